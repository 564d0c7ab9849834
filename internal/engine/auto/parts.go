package auto

// People who share no cell with the others are a problem of their own. Solved apart, their trees add up instead of
// multiplying, each bound is rounded up, and each part keeps its best roster whatever the others do.

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A part has a board of its own, unless it is the only one.
type part struct {
	compile.Part
	name     string // empty if it is the only one
	board    *board.Board
	standing board.Standing // as the whole knows it
}

// A whole passes on what its parts have together.
type whole struct {
	board *board.Board
	staff int
	mutex sync.Mutex
	parts []*part
}

func split(ctx context.Context, p *compile.Problem, shared *board.Board) *whole {
	w := &whole{board: shared, staff: p.Staff}
	parts := p.Parts(tuning.Of(ctx).Plan.Parts)
	if parts == nil {
		w.parts = []*part{{Part: compile.Part{Problem: p}, board: shared}}
		return w
	}
	shared.Explain(fmt.Sprintf("the staff fall into %d parts that share no demand, which are solved apart", len(parts)))
	start := shared.Standing()
	for i, compiled := range parts {
		own := &part{Part: compiled, name: fmt.Sprintf("part %d: ", i+1)}
		own.board = shared.Inner(min(compiled.Ceiling, start.Limit+1), func(s board.Standing) { w.relay(own, s) })
		own.standing = own.board.Standing()
		w.parts = append(w.parts, own)
	}
	for _, own := range w.parts {
		if start.Found() {
			rows := own.Of(start.Best)
			own.board.Offer(rows, own.Cost(rows))
		}
	}
	return w
}

// relayAll passes on the work that has improved nothing.
func (w *whole) relayAll() {
	for _, own := range w.parts {
		if own.board != w.board {
			w.relay(own, own.board.Standing())
		}
	}
}

func (w *whole) relay(changed *part, now board.Standing) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.board.Account(changed.standing.Work, now.Work)
	changed.standing = now
	var cost, bound int64
	for _, own := range w.parts {
		cost += own.standing.Cost
		bound = min(bound+own.standing.Bound, grammar.Infinite)
	}
	if now.Closed() && !now.Found() {
		bound = grammar.Infinite
	}
	if !slices.ContainsFunc(w.parts, func(own *part) bool { return !own.standing.Found() }) && cost <= w.board.Limit() {
		w.board.Offer(w.roster(), cost)
	}
	w.board.Prove(bound)
}

func (w *whole) roster() roster.Roster {
	rows := make(roster.Roster, w.staff)
	for _, own := range w.parts {
		for i, row := range own.Rows {
			rows[row] = own.standing.Best[i]
		}
	}
	return rows
}
