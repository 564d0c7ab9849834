package why

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A View is the DAG of one row under its root domains. Its weights count in its unit.
type View struct {
	model          *roster.Model
	dag            *grammar.DAG
	unit           roster.Cost
	product        bool    // whether the DAG has rules along a row built in
	hasRuns        bool    // whether runs is among them
	lacksRing      bool    // whether some are left out, since they run on across a ring's border
	weights        []int64 // of the leaves
	lower, outside []int64
	limit          int64
	asked          grammar.Node
	// cut is a minimal reason for the loss of the asked leaf or, if there is none, for the root's l. It may be nil.
	cut     *explain.Reason
	nodeCut map[grammar.Node]string // the literals of the OR nodes in it, as lines of a label
}

// NewView shows the row of a value, or with nil the first row.
// Without domains it shows what the row's own rules leave.
func NewView(ctx context.Context, m *roster.Model, domains solver.Domains, v *Value) (*View, error) {
	row := 0
	if v != nil {
		row = v.Row
	}
	who, exists := memberAt(m, row)
	if !exists {
		return nil, errors.New("there is no row to show")
	}
	g := &m.Groups[who.group]
	view := &View{model: m, asked: grammar.None, limit: grammar.MaxWeight}
	if err := view.compile(ctx, who); err != nil {
		return nil, err
	}
	d := view.dag
	view.outside = make([]int64, d.Nodes())
	if limit := m.WeightLimit(g); limit < grammar.MaxWeight {
		view.limit = int64(limit / view.unit)
	}
	e := &explain.Event{
		DAG:       d,
		Limit:     view.limit,
		RootLimit: grammar.MaxWeight,
		Assigned:  slices.Repeat([]grammar.Node{grammar.None}, m.Slots),
		Stopped:   func() bool { return ctx.Err() != nil },
	}
	for leaf := range d.Empty() {
		slot, symbol := d.Slot(leaf), d.Symbol(leaf)
		e.Weights = append(e.Weights, int64(m.SlotCosts(g, symbol).At(slot)/view.unit))
		// What propagation removed counts as later, so the cut falls on the user's own rules if it can.
		if !m.Allows(g, slot, symbol) {
			e.Removed = append(e.Removed, explain.Removal{Leaf: leaf})
		} else if domains != nil && !slices.Contains(domains[row][slot], symbol) {
			e.Removed = append(e.Removed, explain.Removal{Leaf: leaf, Time: 1})
		}
	}
	view.weights = slices.Clone(e.Weights)
	view.lower = e.Lower(nil)
	if v != nil {
		view.asked = d.Leaf(v.Slot, v.Symbol)
	}
	view.findCut(e)
	if err := ctx.Err(); err != nil {
		return nil, err // the cut may not be minimal
	}
	if v != nil && view.cut != nil && m.Allows(g, v.Slot, v.Symbol) {
		// The moment before the pruning shows its cause, l > u.
		view.lower[view.asked] = view.weights[view.asked]
		d.Lower(view.lower)
	}
	d.Outside(view.lower, view.outside)
	return view, nil
}

// compile builds in the hard rules along a row, as the engines do. If they leave no row, the grammar alone is shown.
func (v *View) compile(ctx context.Context, who member) (err error) {
	m := v.model
	along := slices.DeleteFunc(rowStatements(m), func(s Statement) bool {
		return !slices.Contains([]Key{Forbid, Totals, SameStart, Runs}, s.Key) || !s.bearsOn(m, who)
	})
	if len(along) > 0 {
		p, built, err := compileRow(ctx, m, along, who)
		if err != nil {
			return err
		}
		v.lacksRing = len(built) < len(along)
		if !p.Hopeless && len(built) > 0 {
			v.dag, v.unit, v.product = p.Teams[0].DAG, p.Unit, true
			v.hasRuns = slices.ContainsFunc(built, func(s Statement) bool { return s.Key == Runs })
			return nil
		}
	}
	v.unit = 1
	spec := grammar.Spec{Slots: m.Slots, Start: m.Groups[who.group].Start, Soft: m.Soft, Unit: v.unit}
	v.dag, err = grammar.Compile(ctx, m.Grammar, spec)
	return err
}

// compileRow returns a problem with one team and no frame, and the rules that it has. Those that run on across a ring's
// border are left out unless the DAG of one row can say them.
func compileRow(
	ctx context.Context, m *roster.Model, rules []Statement, who member,
) (p *compile.Problem, built []Statement, err error) {
	with := func(kept []Statement) (*compile.Problem, error) {
		return compile.Compile(ctx, staffedBy(keepingWeights(m, kept), who))
	}
	if m.Cycle != roster.Rotate || m.Groups[who.group].Count == 1 {
		if p, err := with(slices.Concat(rules, Background(m))); err != nil || !p.IsFramed() {
			return p, rules, err
		}
	}
	built = withinRow(m, rules)
	p, err = with(built)
	return p, built, err
}

func (v *View) decimal(weight int64) roster.Cost { return roster.Cost(weight) * v.unit }

func (v *View) findCut(e *explain.Event) {
	d := v.dag
	if v.asked == grammar.None {
		e.Limit = min(v.lower[d.Root()]-1, grammar.MaxWeight)
	} else {
		slot := d.Slot(v.asked)
		e.Removed = slices.DeleteFunc(e.Removed, func(r explain.Removal) bool { return d.Slot(r.Leaf) == slot })
		for leaf := d.Leaf(slot, 0); leaf < d.Leaf(slot+1, 0); leaf++ {
			if leaf != v.asked {
				e.Weights[leaf] = grammar.Infinite
			}
		}
	}
	if e.Lower(nil)[d.Root()] > e.Limit {
		v.cut = &explain.Reason{Limit: e.Limit}
		explain.Minimal(explain.Options{}).Explain(e, v.cut)
	}
}

func (v *View) cutInWords() string {
	if v.cut == nil {
		return ""
	}
	m := v.model
	words := ""
	for symbol, name := range m.Grammar.Symbols {
		inCut := func(slot int) bool { return slices.Contains(v.cut.Removed, v.dag.Leaf(slot, grammar.Symbol(symbol))) }
		for run := range text.Runs(m.Slots, inCut) {
			slots := grammar.Ranges{{Min: run.First, Max: run.Last}}
			words += fmt.Sprintf("  needs %s %s, which is gone\n", text.Line(name), at(m, slots))
		}
	}
	if v.cut.Limit < grammar.MaxWeight {
		words += fmt.Sprintf("  weighs at least %v, which is above max_weight\n", v.decimal(v.cut.Limit+1))
	}
	if words == "" {
		return ""
	}
	switch {
	case v.hasRuns:
		words += "  breaks a rule of forbid, totals, runs or same_start\n"
	case v.product:
		words += "  breaks a rule of forbid, totals or same_start\n"
	}
	return "Every row of the grammar that has it does one of these:\n" + words
}
