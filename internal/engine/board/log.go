package board

import (
	"slices"
	"sync"
	"time"
)

// Work is what one kind of search has done and given.
type Work struct {
	Name                     string
	Time                     time.Duration // on all threads together
	Pivots, Nodes, Conflicts int64
	Rosters, Bounds          int64 // those that were better than any before
}

// A log has the work of each search on a board, and on the boards within it.
type log struct {
	mutex   sync.Mutex
	work    []Work
	reasons []string
}

// For returns the same board, on which all is credited to a search.
func (b *Board) For(search string) *Board { return &Board{b.shared, b.log, search} }

// Inner returns a new board that has the same log.
func (b *Board) Inner(limit int64, changed func(Standing)) *Board {
	inner := New(limit, changed)
	inner.log = b.log
	return inner
}

// Credit changes the work of the board's search, if it has one.
func (b *Board) Credit(change func(*Work)) {
	if b.search == "" {
		return
	}
	l := b.log
	l.mutex.Lock()
	defer l.mutex.Unlock()
	at := slices.IndexFunc(l.work, func(w Work) bool { return w.Name == b.search })
	if at < 0 {
		at = len(l.work)
		l.work = append(l.work, Work{Name: b.search})
	}
	change(&l.work[at])
}

// Explain records why the searches were chosen.
func (b *Board) Explain(reasons ...string) {
	b.log.mutex.Lock()
	defer b.log.mutex.Unlock()
	b.log.reasons = append(b.log.reasons, reasons...)
}

// Log returns the work of each search in the order in which they began, and why they were chosen.
func (b *Board) Log() (work []Work, reasons []string) {
	b.log.mutex.Lock()
	defer b.log.mutex.Unlock()
	return slices.Clone(b.log.work), slices.Clone(b.log.reasons)
}
