package encode

import (
	"bufio"
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const maxFlowVariables = 20_000_000

// A flow sends one unit for each of its rows down a team's DAG. An integer flow always splits into rows.
// A max_weight holds row by row, so each row under one has a flow of its own.
type flow struct {
	*compile.Team
	rows []int
}

// A flowWriter writes the model of Côté, Gendron and Rousseau (2011).
type flowWriter struct {
	*bufio.Writer
	*compile.Problem
	flows []flow
	terms int // on the present line
}

func exportFlow(ctx context.Context, out *bufio.Writer, m *roster.Model, _ Format, maxCost *roster.Cost) error {
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return err
	}
	w := &flowWriter{Writer: out, Problem: p}
	if err := w.listFlows(); err != nil {
		return err
	}
	w.comments(maxCost)
	fmt.Fprint(w, "Minimize\n cost: 0 one")
	w.cost(func(units int64) string { return p.Decimal(units).String() })
	fmt.Fprint(w, "\nSubject To\n unit: one = 1\n")
	if p.Hopeless {
		fmt.Fprint(w, " no_legal_row: one = 0\n")
	}
	for f := range w.flows {
		if err := ctx.Err(); err != nil {
			return err
		}
		w.conserve(f)
	}
	for _, c := range p.Cells {
		w.demand(c)
	}
	if maxCost != nil {
		fmt.Fprint(w, " max_cost: 0 one")
		w.cost(whole)
		fmt.Fprintf(w, " <= %d\n", p.Limit(maxCost))
	}
	w.integers()
	return nil
}

func (w *flowWriter) listFlows() error {
	variables := 0
	for i := 0; i < len(w.Teams) && !w.Hopeless; i++ {
		team := &w.Teams[i]
		size := len(team.Rows)
		if team.Capped {
			size = 1
		}
		for first := 0; first < len(team.Rows); first += size {
			w.flows = append(w.flows, flow{team, team.Rows[first : first+size]})
			variables += team.DAG.Size()
		}
	}
	if variables > maxFlowVariables {
		return fmt.Errorf("the flow model is too large: %d distinct or capped rows would take %d variables, past the limit of %d; use --engine auto",
			len(w.flows), variables, maxFlowVariables)
	}
	return nil
}

func (w *flowWriter) comments(maxCost *roster.Cost) {
	comment := func(line string) { fmt.Fprintln(w, `\`, line) }
	describe(comment, w.Problem, LP, maxCost)
	comment(fmt.Sprintf("the objective is the cost itself; max_cost and max_weight count in units of %v", w.Unit))
	comment("x_F_T_S is how many rows of flow F hold symbol S in slot T; f_F_A is its flow through AND node A")
	for f, flow := range w.flows {
		for _, row := range flow.rows {
			comment(fmt.Sprintf("flow %d has row %d", f, row))
		}
	}
}

func whole(units int64) string { return fmt.Sprint(units) }

// term keeps lines short, as some readers need.
func (w *flowWriter) term(text string) {
	const perLine = 6
	if w.terms++; w.terms%perLine == 0 {
		fmt.Fprint(w, "\n ")
	}
	fmt.Fprint(w, " ", text)
}

func (w *flowWriter) cellName(leaf grammar.Node) string {
	slot, symbol := w.Split(leaf)
	return fmt.Sprintf("%d_%d", slot, symbol)
}

func (w *flowWriter) holds(f int, leaf grammar.Node) string {
	return fmt.Sprintf("x_%d_%s", f, w.cellName(leaf))
}

func through(f, and int) string { return fmt.Sprintf("f_%d_%d", f, and) }

func (w *flowWriter) cost(spell func(units int64) string) {
	for f := range w.flows {
		w.weight(f, spell)
	}
	for _, c := range w.Cells {
		for k, piece := range c.Shortfall() {
			w.term(fmt.Sprintf("+ %s short_%s_%d", spell(piece.Rate), w.cellName(c.Leaf), k))
		}
		for k, piece := range c.Excess() {
			w.term(fmt.Sprintf("+ %s over_%s_%d", spell(piece.Rate), w.cellName(c.Leaf), k))
		}
	}
}

func (w *flowWriter) weight(f int, spell func(units int64) string) {
	team := w.flows[f]
	d := team.DAG
	for n := range d.Root() + 1 {
		if n < d.Empty() && team.Has(n) && team.Weights[n] > 0 {
			w.term("+ " + spell(team.Weights[n]) + " " + w.holds(f, n))
		}
		for i, and := range d.Ands(n) {
			if and.Weight > 0 {
				w.term("+ " + spell(and.Weight) + " " + through(f, d.FirstAnd(n)+i))
			}
		}
	}
}

// conserve says that what flows into a node flows out through its Ands, or for a leaf into the slot.
func (w *flowWriter) conserve(f int) {
	team := w.flows[f]
	d := team.DAG
	inflows := make([][]int, d.Nodes())
	for n := range d.Root() + 1 {
		for i, and := range d.Ands(n) {
			inflows[and.Left] = append(inflows[and.Left], d.FirstAnd(n)+i)
			inflows[and.Right] = append(inflows[and.Right], d.FirstAnd(n)+i)
		}
	}
	for n := range d.Root() + 1 {
		if n == d.Empty() || n < d.Empty() && inflows[n] == nil {
			continue
		}
		fmt.Fprintf(w, " node_%d_%d:", f, n)
		if n < d.Empty() && team.Has(n) {
			w.term("+ " + w.holds(f, n))
		}
		for i := range d.Ands(n) {
			w.term("+ " + through(f, d.FirstAnd(n)+i))
		}
		for _, and := range inflows[n] {
			w.term("- " + through(f, and))
		}
		if n == d.Root() {
			fmt.Fprintf(w, " = %d\n", len(team.rows))
		} else {
			fmt.Fprint(w, " = 0\n")
		}
	}
	if team.Capped {
		fmt.Fprintf(w, " max_weight_%d: 0 one", f)
		w.weight(f, whole)
		fmt.Fprintf(w, " <= %d\n", team.Limit)
	}
}

func (w *flowWriter) demand(c compile.Cell) {
	name := w.cellName(c.Leaf)
	fmt.Fprintf(w, " cover_%s: 0 one", name)
	for f, flow := range w.flows {
		if flow.Has(c.Leaf) {
			w.term("+ " + w.holds(f, c.Leaf))
		}
	}
	for k := range c.Shortfall() {
		w.term(fmt.Sprintf("+ short_%s_%d", name, k))
	}
	for k := range c.Excess() {
		w.term(fmt.Sprintf("- over_%s_%d", name, k))
	}
	fmt.Fprintf(w, " = %d\n", c.Need())
}

func (w *flowWriter) integers() {
	fmt.Fprint(w, "Generals\n one")
	for f, flow := range w.flows {
		for and := range flow.DAG.Size() {
			w.term(through(f, and))
		}
		for leaf := range flow.DAG.Empty() {
			if flow.Has(leaf) {
				w.term(w.holds(f, leaf))
			}
		}
	}
	fmt.Fprint(w, "\nEnd\n")
}
