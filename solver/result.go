package solver

import (
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Progress is the state of a search at one moment.
type Progress struct {
	Elapsed   time.Duration
	Found     bool        // whether there is a roster yet
	Cost      roster.Cost // of the best roster
	Bound     roster.Cost // proved lower bound
	Conflicts int64       // so far
}

// A Status says how far a search got.
type Status string

// The outcomes of Solve.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unknown    Status = "unknown"
)

// A Result is the best roster found, and what was proved.
type Result struct {
	Status Status
	Roster roster.Roster  // nil if there is none
	Report *roster.Report // what Verify says of Roster; nil if there is none
	Bound  roster.Cost    // no roster costs less
	Stats  Stats
	// Account is nil unless the options ask for it, and a search has begun.
	Account *Account
}

// Stats count the work of a search.
type Stats struct {
	Elapsed                            time.Duration
	Conflicts, Decisions, Propagations int64
}

// Domains holds, for each row and slot, the symbols that root propagation leaves.
// It is nil if propagation proves the model infeasible.
type Domains [][][]grammar.Symbol
