// Package certificate writes a proof of a bound on the flow model in VIPR's format (Cheung, Gleixner, Steffy 2017).
//
// A proof assumes that the cost is at most a limit, and derives an absurdity.
//   - A Lagrangian bound is one linear combination. The prices multiply the charges, the l values multiply the
//     nodes' balances, and the variables' bounds take up the reduced costs.
//   - Pruning rounds such a combination down to "these variables are 0", and derives the constraints without them.
//   - A branch is an assumption, and a nogood an absurdity under some. Resolving two nogoods unsplits a branch.
package certificate

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Proof shows that no solution of a flow model costs Limit or less.
type Proof struct {
	Limit   int64
	pruning *Pruning      // nil if all variables are live
	counts  [][]flow.Term // on which it branches
	steps   []step        // the last is the nogood without bounds
}

// Duals are multipliers in fixed point.
type Duals struct {
	Places  uint
	Charges []int64 // in the order of the model's Charges
	Bounds  []int64 // for each bound of a nogood; that of an upper one is negative
}

// Direct returns the proof by duals that need neither pruning nor branches.
func Direct(limit int64, duals Duals) *Proof {
	return &Proof{Limit: limit, steps: []step{{duals: &duals}}}
}

// A Claim is what a certificate says of a model.
type Claim struct {
	Model  *flow.Model
	Title  string
	Roster roster.Roster // nil if there is none
	Bound  int64
	// Infeasible needs a proof up to the model's CostLimit, or without one up to its Ceiling.
	Infeasible bool
	Proof      *Proof // nil for a model without flows
}

// Write checks each Lagrangian bound as it goes, and fails if one does not hold.
func Write(out io.Writer, claim Claim) error {
	// The number of derivations stands before them, so a first run only counts.
	dry := newWriter(bufio.NewWriter(io.Discard), claim)
	dry.counting = true
	dry.derivations()

	w := newWriter(bufio.NewWriterSize(out, 1<<16), claim)
	w.problem()
	fmt.Fprintln(w.out, "DER", dry.next-w.next)
	w.derivations()
	return errors.Join(w.fault, w.out.Flush())
}

func (w *writer) derivations() {
	m := w.Model
	switch {
	case w.Proof == nil:
		w.derive(absurdity, multiple{w.constraintLine(0), 1})
	case w.Infeasible && m.CostLimit != nil:
		absurd := w.refute(w.constraintLine(len(m.Constraints)-1), m.CostLimit.Bound)
		w.derive(absurdity, multiple{absurd, 1})
	case w.Infeasible:
		absurd := w.refute(w.ceiling())
		w.derive(absurdity, multiple{absurd, 1})
	default:
		w.proveBound()
	}
}

// proveBound splits on the cost in units, which is whole, and then turns that into the objective.
func (w *writer) proveBound() {
	least := w.Bound - w.Model.Constant
	cheaper := w.assume(statement{w.Model.Objective, atMost, least - 1})
	absurd := w.refute(cheaper, least-1)
	goal := statement{w.Model.Objective, atLeast, least}
	dearer := w.assume(goal)
	proved := w.unsplit(goal, absurd, cheaper, dearer, dearer)
	fmt.Fprintf(w.out, "bound G %s OBJ { lin 2 %d %s %d %s } -1\n",
		w.decimal(w.Bound), proved, w.decimal(1), w.unitLine(), w.decimal(w.Model.Constant))
	w.next++
}

// ceiling derives the most that any solution can cost, less the constant.
func (w *writer) ceiling() (line, int64) {
	c := dearest(w.Model, w.system)
	most := c.limit().Int64()
	return w.combined(statement{w.Model.Objective, atMost, most}, c), most
}

// Ceiling returns a cost that no solution exceeds, for a reason that a certificate can give.
func Ceiling(m *flow.Model) (int64, error) {
	most := dearest(m, newSystem(m)).limit()
	most.Add(most, big.NewInt(m.Constant))
	if most.Cmp(big.NewInt(int64(grammar.Infinite/m.Problem.Unit)-1)) >= 0 {
		return 0, errors.New("the costs are too high for a certificate; their sum could overflow")
	}
	return most.Int64(), nil
}

func dearest(m *flow.Model, s *system) *combination {
	c := newCombination(s)
	c.aim(m.Objective, 1)
	c.settle()
	return c
}
