package solver

import (
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// An Account says which searches ran, why, and what each did. Its words are for people, and may change.
type Account struct {
	Plan     []string // each choice of Auto, with its reason
	Searches []Search
}

// A Search is the work of one of an engine's searches, on all threads together.
type Search struct {
	Name                     string
	Time                     time.Duration
	Pivots, Nodes, Conflicts int64
	// Rosters and Bounds count those that were better than any before, in the part of the staff that it worked on.
	Rosters, Bounds int64
}

func (r *run) account() *Account {
	if !r.Account {
		return nil
	}
	work, plan := r.board.Log()
	return &Account{Plan: plan, Searches: list.Map(work, func(w board.Work) Search { return Search(w) })}
}
