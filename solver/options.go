package solver

import (
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// An Engine is a way to solve a model.
type Engine string

// The engines.
const (
	Auto   Engine = "auto"   // the fastest way known; the default
	Native Engine = "native" // pure clause learning over the WCFG propagator
)

// Engines lists the engines that Solve accepts.
func Engines() []Engine { return []Engine{Auto, Native} }

// Options steer Solve and Propagate. The zero value asks for the defaults.
type Options struct {
	Engine Engine
	// Explain makes the strategy by which the WCFG propagator explains itself.
	// It is called once for each thread.
	Explain func() explain.Strategy
	Threads int          // the most to use; 0 is all cores
	Seed    uint64       // with one thread, the same seed gives the same result
	MaxCost *roster.Cost // admits only rosters that cost at most this
	// Progress is called, by one goroutine at a time, whenever the cost or the bound improves.
	Progress func(Progress)
}

// Progress is the state of a search at one moment.
type Progress struct {
	Elapsed time.Duration
	Found   bool        // whether there is a roster yet
	Cost    roster.Cost // of the best roster
	Bound   roster.Cost // proved lower bound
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
}

// Stats count the work of a search.
type Stats struct {
	Elapsed                            time.Duration
	Conflicts, Decisions, Propagations int64
}

// Domains holds, for each row and slot, the symbols that root propagation leaves.
// It is nil if propagation proves the model infeasible.
type Domains [][][]grammar.Symbol
