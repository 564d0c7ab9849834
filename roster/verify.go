package roster

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Verify checks a roster against every statement of the model, and works out its cost.
// A broken rule is not an error; a roster of the wrong shape is.
func Verify(ctx context.Context, m *Model, r Roster) (*Report, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if err := m.checkShape(r); err != nil {
		return nil, err
	}
	derivations, err := m.parseAll(ctx, r)
	if err != nil {
		return nil, err
	}
	v := verifier{
		model:   m,
		report:  Report{Tallies: make([][]Tally, len(r))},
		matcher: newMatcher(m),
		periods: map[periodsKey]rowPeriods{},
		amounts: make([]Cost, len(m.Grammar.Symbols)),
	}
	names := m.RowNames()
	for i := range m.Groups {
		g := &m.Groups[i]
		for _, line := range m.timelines(i, len(v.report.Weights), r, names) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for own := range line.ownRows() {
				row := line.firstRow + own
				v.checkRow(g, names[row], r[row], derivations[row])
			}
			v.checkRules(&m.Terms, line)
			v.checkRules(&g.Terms, line)
		}
	}
	for i := range m.Demand {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v.checkDemand(&m.Demand[i], r.Cover(m.Demand[i].Symbol, m.Slots))
	}
	for i := range m.Cover {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v.checkCover(&m.Cover[i], m.Covered(&m.Cover[i], r))
	}
	for i := range m.Together {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v.checkTogether(&m.Together[i], r)
	}
	report := new(v.report)
	for _, part := range []Cost{
		v.weight, report.Under, report.Over, report.Avoid, report.Totals, report.Cover, report.Runs, report.Together,
	} {
		report.Cost = plus(report.Cost, part)
	}
	if report.Cost > grammar.MaxWeight {
		return nil, errors.New("the roster's cost is too large to add up exactly")
	}
	return report, nil
}

func (m *Model) checkShape(r Roster) error {
	if len(r) != m.Staff() {
		return fmt.Errorf("the roster has %s, but the staff is %d", text.Count(len(r), "row"), m.Staff())
	}
	for i, row := range r {
		if len(row) != m.Slots {
			return fmt.Errorf("row %d has %s, not %d", i+1, text.Count(len(row), "slot"), m.Slots)
		}
		if err := m.checkSymbols(row...); err != nil {
			return fmt.Errorf("row %d: %w", i+1, err)
		}
	}
	return nil
}

type verifier struct {
	model   *Model
	report  Report
	weight  Cost // of the rows so far
	matcher *matcher
	periods map[periodsKey]rowPeriods
	amounts []Cost // scratch: what each symbol adds to a total
}

func (v *verifier) breaks(rule string) { v.report.Broken = append(v.report.Broken, text.Line(rule)) }

func (v *verifier) charges(kind RuleKind, row int, slots grammar.Range, cost Cost, rule string) {
	if cost == 0 {
		return
	}
	charged := Charge{Kind: kind, Row: row, Text: text.Line(rule), Cost: cost, Slots: slots}
	v.report.Charges = append(v.report.Charges, charged)
	switch kind {
	case AvoidRule:
		v.report.Avoid = plus(v.report.Avoid, cost)
	case TotalsRule:
		v.report.Totals = plus(v.report.Totals, cost)
	case CoverRule:
		v.report.Cover = plus(v.report.Cover, cost)
	case RunsRule:
		v.report.Runs = plus(v.report.Runs, cost)
	case TogetherRule:
		v.report.Together = plus(v.report.Together, cost)
	}
}

func (v *verifier) checkRow(g *Group, name string, row Row, d *derivation) {
	breaks := func(rule string) { v.breaks(name + ": " + rule) }
	symbols := v.model.Grammar.Symbols
	weight := d.cost
	for slot, symbol := range row {
		weight = plus(weight, v.model.SlotCosts(g, symbol).At(slot))
	}
	for run := range text.Runs(len(row), func(slot int) string { return v.misplaced(g, slot, row[slot]) }) {
		breaks(fmt.Sprintf("%s %s, but %s", symbols[row[run.First]], v.model.at(run.First, run.Last), run.Value))
	}
	switch rule := v.model.Grammar.Rules[g.Start].Name; {
	case !d.found && d.stuck < len(row):
		when := v.model.at(d.stuck, d.stuck)
		breaks(fmt.Sprintf("the grammar's rule %s cannot go on with %s %s", rule, symbols[row[d.stuck]], when))
	case !d.found:
		breaks(fmt.Sprintf("the row ends before the grammar's rule %s is complete", rule))
	case weight > v.model.WeightLimit(g) && weight <= grammar.MaxWeight:
		breaks(fmt.Sprintf("the row weighs %v, but max_weight is %v", weight, v.model.WeightLimit(g)))
	}
	v.report.Weights = append(v.report.Weights, weight)
	v.report.Edits = append(v.report.Edits, d.edits)
	v.weight = plus(v.weight, weight)
}

// misplaced says which statement keeps the symbol out of the slot, if one does.
func (v *verifier) misplaced(g *Group, slot int, symbol grammar.Symbol) string {
	if v.model.Allows(g, slot, symbol) {
		return ""
	}
	name := v.model.Grammar.Symbols[symbol]
	for _, fixed := range slices.Concat(v.model.Fixed, g.Fixed) {
		if fixed.Symbol != symbol && fixed.Slots.Has(slot) {
			return fmt.Sprintf("fixed asks for %s in place of %s", v.model.Grammar.Symbols[fixed.Symbol], name)
		}
	}
	for _, fixed := range slices.Concat(v.model.FixedAny, g.FixedAny) {
		if !fixed.Of.Has(symbol) && fixed.Slots.Has(slot) {
			return fmt.Sprintf("fixed asks for %s in place of %s", v.model.SetName(fixed.Of), name)
		}
	}
	for _, never := range g.NeverAt {
		if never.Symbol == symbol && never.Slots.Has(slot) {
			return "never rules out " + name + " there"
		}
	}
	if slices.Contains(g.Never, symbol) {
		return "never rules out " + name
	}
	return "only does not allow " + name + " there"
}
