package export

import (
	"bufio"
	"context"
	"fmt"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// An lpWriter prints a flow model in CPLEX's format.
// Readers differ on constants and empty sums, so a variable named one, fixed at 1, stands in for both.
type lpWriter struct {
	out     *bufio.Writer
	problem *compile.Problem
	model   *flow.Model
}

// termsPerLine keeps lines short, as some readers need.
const termsPerLine = 6

func (f *file) writeLP(ctx context.Context) error {
	model, err := flow.Build(ctx, f.problem, f.maxCost)
	if err != nil {
		return err
	}
	f.describeFlows(model.Flows)
	w := lpWriter{out: f.out, problem: f.problem, model: model}
	w.objective()
	if err := w.constraints(ctx); err != nil {
		return err
	}
	w.variables(f.format == MixedLP)
	return nil
}

func (f *file) describeFlows(flows []flow.Flow) {
	f.describe()
	f.comment("the objective is the cost itself; max_cost and max_weight count in units of " + f.problem.Unit.String())
	f.comment("x_F_T_S is how many rows of flow F hold symbol S in slot T; f_F_A is its flow through arc A")
	if f.problem.IsFramed() {
		f.comment("the slots b1, b2, ... before a row and a1, a2, ... after it hold the states of a past or a ring")
	}
	for i := range flows {
		for _, row := range flows[i].Rows {
			f.comment(fmt.Sprintf("flow %d has row %d", i, row))
		}
	}
}

func (w lpWriter) objective() {
	decimal := func(units int64) string { return w.problem.Decimal(units).String() }
	fmt.Fprintf(w.out, "Minimize\n cost: %s one", decimal(w.model.Constant))
	w.sum(w.model.Objective, decimal)
	fmt.Fprintln(w.out)
}

func (w lpWriter) constraints(ctx context.Context) error {
	whole := func(units int64) string { return strconv.FormatInt(units, 10) }
	fmt.Fprint(w.out, "Subject To\n unit: one = 1\n")
	for _, c := range w.model.Constraints {
		if err := ctx.Err(); err != nil {
			return err
		}
		fmt.Fprintf(w.out, " %s:", c.Name)
		if len(c.Terms) == 0 {
			fmt.Fprint(w.out, " 0 one")
		}
		w.sum(c.Terms, whole)
		fmt.Fprintf(w.out, " %s %d\n", c.Relation, c.Bound)
	}
	return nil
}

func (w lpWriter) sum(terms []flow.Term, spell func(int64) string) {
	for i, term := range terms {
		if i > 0 && i%termsPerLine == 0 {
			fmt.Fprint(w.out, "\n ")
		}
		name := w.model.Variables[term.Var].Name
		if term.Coefficient < 0 {
			fmt.Fprintf(w.out, " - %s %s", spell(-term.Coefficient), name)
		} else {
			fmt.Fprintf(w.out, " + %s %s", spell(term.Coefficient), name)
		}
	}
}

func (w lpWriter) variables(mixed bool) {
	fmt.Fprintln(w.out, "Bounds")
	for _, v := range w.model.Variables {
		fmt.Fprintf(w.out, " %s <= %d\n", v.Name, v.Upper)
	}
	fmt.Fprint(w.out, "Generals\n one\n")
	for _, v := range w.model.Variables {
		if v.IsArc || !mixed {
			fmt.Fprintf(w.out, " %s\n", v.Name)
		}
	}
	fmt.Fprintln(w.out, "End")
}
