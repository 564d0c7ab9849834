package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// An Engine is a way to solve a model.
type Engine string

// The engines. Only Auto uses more than one thread.
const (
	Auto          Engine = "auto"          // the fastest way known; the default
	Native        Engine = "native"        // pure clause learning over the WCFG propagator
	Decomposition Engine = "decomposition" // the paper's decomposition, as clauses in the same core
	// Gophersat solves those clauses with gophersat. It starts the running program again as a child
	// process, which becomes the solver before main begins.
	Gophersat Engine = "gophersat"
)

// Engines lists the engines that Solve accepts.
func Engines() []Engine { return []Engine{Auto, Native, Decomposition, Gophersat} }

// Options steer Solve and Propagate. The zero value asks for the defaults.
type Options struct {
	Engine  Engine
	Threads int          // the most to use; 0 is all cores
	Seed    uint64       // with one thread, the same seed gives the same result
	MaxCost *roster.Cost // admits only rosters that cost at most this
	Gap     float64      // stops once (cost - bound) / cost is at most this
	// Start is a roster to improve on. The result is no dearer, and identical employees keep their rows of it
	// where they can. One that breaks a rule or passes MaxCost serves only for that order.
	Start roster.Roster
	// Incumbent is called like Progress, with the best roster so far. It is unverified, and must not be changed.
	Incumbent func(roster.Roster)
	// Progress is called, by one goroutine at a time, whenever the cost or the bound improves.
	Progress func(Progress)
	// Certificate receives a VIPR proof of the result's bound, or of infeasibility, for the model that package encode
	// exports as LP under the same MaxCost. It needs Auto. Only a bound that it proves is then reported.
	// It is written after the search, even if the context has ended, unless that was before the model was built.
	// If writing fails, Solve returns the result along with the error.
	Certificate io.Writer
	// Warn, if not nil, is told before or after the search why a certificate falls short of what Auto can prove.
	Warn func(string)
	// Account asks for the result's Account.
	Account bool

	// NoLearning makes Native and Decomposition backtrack chronologically in a fixed order, as in the paper.
	// The exact searches of Auto then backtrack chronologically too, and branch as they always do.
	NoLearning bool
	// NoEntailment makes Decomposition keep waking the nodes whose l is above their u.
	NoEntailment bool
	// TotalsInDAG makes Native build every total into the DAG, in place of linear propagators beside it.
	// A total that does not fit is an error.
	TotalsInDAG bool
	// FlatCost makes the native search sum the cost without subtotals, and branch on slots only.
	FlatCost bool
	// NoProbing makes it always seek a roster just cheaper than its best, and never one near the bound.
	NoProbing bool

	// Explain makes the strategy by which the WCFG propagator explains itself. Each search calls it once.
	Explain func() explain.Strategy
	// EagerReasons explains each inference as it is made, not when conflict analysis asks.
	EagerReasons bool
	// DiscardReasons drops explanations with the branch that needed them. Otherwise they are kept as clauses.
	DiscardReasons bool
	// CheckExplanations tests each explanation against the paper's Algorithm 1. The first bad one is Solve's error.
	// With it, or with Trace, Auto is Native.
	CheckExplanations bool
	// Trace receives a line of JSON for each explanation and each nogood; see docs/explanations.md.
	Trace io.Writer
}

// Validate says what is wrong with the options.
func (o *Options) Validate() error {
	switch {
	case o.Threads < 0:
		return errors.New("the number of threads cannot be negative")
	case !(o.Gap >= 0 && o.Gap <= 1):
		return errors.New("the gap must be from 0 to 1, such as 0.01 for 1%")
	case o.Engine != "" && !slices.Contains(Engines(), o.Engine):
		return fmt.Errorf("unknown engine %q; choose from %v", o.Engine, Engines())
	case o.NoLearning && o.Engine == Gophersat:
		return errors.New("no-learning needs the engine auto, native or decomposition")
	case o.NoLearning && o.Certificate != nil:
		return errors.New("a certificate is made of nogoods, so it cannot go with no-learning")
	case o.NoEntailment && o.Engine != Decomposition:
		return errors.New("no-entailment needs the engine decomposition")
	case o.TotalsInDAG && o.Engine != Native && !o.audited():
		return errors.New("totals-in-dag needs the engine native")
	case o.Certificate != nil && (o.Engine != "" && o.Engine != Auto || o.audited()):
		return errors.New("a certificate needs the engine auto; the decomposition has --proof")
	case o.audited() && (o.Engine == Decomposition || o.Engine == Gophersat):
		return errors.New("only the engine native has explanations to check or trace")
	}
	return nil
}

func (o *Options) engine() Engine {
	if o.audited() {
		return Native
	}
	return cmp.Or(o.Engine, Auto)
}

func (o *Options) audited() bool { return o.CheckExplanations || o.Trace != nil }

// compile returns the problem that the engine works on.
func (o *Options) compile(ctx context.Context, m *roster.Model) (*compile.Problem, error) {
	p, err := compile.Compile(ctx, m)
	if err != nil || p.Hopeless || !o.TotalsInDAG {
		return p, err
	}
	return p.FoldAll(ctx)
}

func (o *Options) config() lcg.Config {
	return lcg.Config{
		Seed: o.Seed, NoLearning: o.NoLearning, EagerReasons: o.EagerReasons, DiscardReasons: o.DiscardReasons,
	}
}

func (o *Options) native() native.Options {
	strategy := explain.Minimal(explain.Options{})
	if o.Explain != nil {
		strategy = o.Explain()
	}
	return native.Options{Config: o.config(), Strategy: strategy, FlatCost: o.FlatCost, NoProbing: o.NoProbing}
}
