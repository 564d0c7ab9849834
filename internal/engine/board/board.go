// Package board is where the searches on one problem share rosters, bounds and time.
package board

import (
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Board is where the searches on one problem share the best roster and the best bound.
// It is safe for concurrent use.
type Board struct {
	*shared
	log    *log
	search string // that gets the credit, if any
}

type shared struct {
	mutex    sync.Mutex
	standing Standing
	changed  func(Standing)
}

// A Standing is a Board at one moment.
type Standing struct {
	Best roster.Roster // never changed once it is here
	Cost int64         // of Best; -1 if there is none
	// Limit is the most that a roster may cost and still be wanted.
	Limit int64
	// Bound is proved: no roster costs less. It is at most Limit + 1, where the search is over.
	Bound int64
	Work  lcg.Stats // of all searches
}

// Found reports whether there is a roster.
func (s Standing) Found() bool { return s.Cost >= 0 }

// Closed reports whether it is proved that no roster is within the limit.
func (s Standing) Closed() bool { return s.Bound > s.Limit }

// Status is the word for how far the search has come.
func (s Standing) Status() string {
	switch {
	case s.Found() && s.Closed():
		return "optimal"
	case s.Found():
		return "feasible"
	case s.Closed():
		return "infeasible"
	}
	return "unknown"
}

// New returns a board that wants rosters up to a limit, and tells changed of each improvement, one at a time.
func New(limit int64, changed func(Standing)) *Board {
	return &Board{shared: &shared{standing: Standing{Cost: -1, Limit: limit}, changed: changed}, log: &log{}}
}

// Standing returns the present state.
func (b *Board) Standing() Standing {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.standing
}

// Limit returns the most that a roster may cost and still be wanted.
func (b *Board) Limit() int64 { return b.Standing().Limit }

// Offer hands over a roster with its exact cost.
func (b *Board) Offer(r roster.Roster, cost int64) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if cost > b.standing.Limit {
		return
	}
	b.standing.Best = r
	b.standing.Cost = cost
	b.standing.Limit = cost - 1
	b.Credit(func(w *Work) { w.Rosters++ })
	b.changed(b.standing)
}

// Prove records that no roster within the limit costs less than the bound.
func (b *Board) Prove(bound int64) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	bound = min(bound, b.standing.Limit+1)
	if bound > b.standing.Bound {
		b.standing.Bound = bound
		b.Credit(func(w *Work) { w.Bounds++ })
		b.changed(b.standing)
	}
}

// Silence stops all calls of changed, and waits for one that is under way.
func (b *Board) Silence() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.changed = func(Standing) {}
}

// Account adds the work that a solver has done between two of its counts.
func (b *Board) Account(before, after lcg.Stats) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	work := &b.standing.Work
	work.Conflicts += after.Conflicts - before.Conflicts
	work.Decisions += after.Decisions - before.Decisions
	work.Propagations += after.Propagations - before.Propagations
	b.Credit(func(w *Work) {
		w.Nodes += after.Decisions - before.Decisions
		w.Conflicts += after.Conflicts - before.Conflicts
	})
}
