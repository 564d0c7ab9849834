package export

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// AppendClause appends a clause as a line of DIMACS, which is also a line of a DRAT proof.
func AppendClause(line []byte, lits []lcg.Lit) []byte {
	for _, lit := range lits {
		line = strconv.AppendInt(line, int64(lit.Signed()), 10)
		line = append(line, ' ')
	}
	return append(line, "0\n"...)
}

func (f *file) writeClauses(ctx context.Context) error {
	plan := clauses.New
	if f.format == DIMACS {
		plan = clauses.NewDecision
	}
	e, err := plan(ctx, f.problem, clauses.Options{Limit: f.problem.Limit(f.maxCost)})
	if err != nil {
		return err
	}
	if f.format == OPB || f.format == StrictOPB {
		return f.writeOPB(ctx, e)
	}
	f.describeVariables(e)
	if f.format == DIMACS {
		fmt.Fprintf(f.out, "p cnf %d %d\n", e.Variables, e.Clauses)
		return f.writeHard(ctx, e, "")
	}
	return f.writeWCNF(ctx, e)
}

func (f *file) writeHard(ctx context.Context, e *clauses.Encoding, prefix string) error {
	_, err := e.Emit(ctx, &clauses.Numberer{Clause: func(lits []lcg.Lit) {
		line := append(f.out.AvailableBuffer(), prefix...)
		_, _ = f.out.Write(AppendClause(line, lits))
	}})
	return err
}

func (f *file) writeWCNF(ctx context.Context, e *clauses.Encoding) error {
	soft := e.Objective()
	top, heaviest := int64(1), int64(0)
	for _, term := range soft {
		top += term.Weight
		heaviest = max(heaviest, term.Weight)
	}
	f.noteWidth(heaviest)
	hard := "h "
	if f.format == OldWCNF {
		fmt.Fprintf(f.out, "p wcnf %d %d %d\n", e.Variables, e.Clauses+len(soft), top)
		hard = fmt.Sprint(top, " ")
	}
	if err := f.writeHard(ctx, e, hard); err != nil {
		return err
	}
	for _, term := range soft {
		fmt.Fprintf(f.out, "%d %d 0\n", term.Weight, term.Lit.Not().Signed())
	}
	return nil
}

func (f *file) noteWidth(largest int64) {
	if largest > math.MaxInt32 {
		f.notes = append(f.notes, fmt.Sprintf("a coefficient of %d passes 32 bits, which clasp and some other "+
			"solvers refuse; costs count in units of %v, so round them or lower the penalties",
			largest, f.problem.Unit))
	}
}

func (f *file) describeVariables(e *clauses.Encoding) {
	f.describe()
	f.comment(fmt.Sprintf("costs are scaled: a roster costs its objective times %v", f.problem.Unit))
	f.comment(fmt.Sprintf(SizeComment, e.Variables))
	f.comment("each literal below says that the row holds the symbol in the slot; all count from 0")
	for row, lits := range e.Grid().Unframed(f.problem) {
		for leaf, lit := range lits {
			if lit == lcg.False {
				continue
			}
			if lit == lcg.True {
				lit = e.One()
			}
			symbols := f.problem.Frame.Symbols
			f.comment(fmt.Sprintf(HoldsComment, lit.Signed(), row, leaf/symbols, leaf%symbols))
		}
	}
}
