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
	v := verifier{model: m, network: newNetwork(m.Grammar, m.Soft), parsed: map[parseKey]derivation{}}
	names := m.RowNames()
	for i := range m.Groups {
		for range m.Groups[i].Count {
			row := len(v.report.Weights)
			if err := v.checkRow(ctx, &m.Groups[i], names[row], r[row]); err != nil {
				return nil, err
			}
		}
	}
	for i := range m.Demand {
		v.checkDemand(&m.Demand[i], r.Cover(m.Demand[i].Symbol, m.Slots))
	}
	report := &v.report
	report.Cost = plus(v.weight, plus(v.report.Under, v.report.Over))
	if report.Cost > grammar.MaxWeight {
		return nil, errors.New("the roster's cost is too large to add up exactly")
	}
	return report, nil
}

// Cover returns how many rows hold the symbol in each slot.
func (r Roster) Cover(symbol grammar.Symbol, slots int) []int {
	cover := make([]int, slots)
	for _, row := range r {
		for slot, held := range row {
			if held == symbol {
				cover[slot]++
			}
		}
	}
	return cover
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
	network *network
	parsed  map[parseKey]derivation // large teams repeat their rows
}

type parseKey struct {
	start int
	row   string
}

func (v *verifier) checkRow(ctx context.Context, g *Group, name string, row Row) error {
	breaks := func(rule string) { v.report.Broken = append(v.report.Broken, text.Line(name+": "+rule)) }
	d, err := v.derive(ctx, g.Start, row)
	if err != nil {
		return err
	}
	symbols := v.model.Grammar.Symbols
	weight := d.cost
	for slot, symbol := range row {
		weight = plus(weight, v.model.SlotCosts(g, symbol).At(slot))
	}
	for run := range text.Runs(len(row), func(slot int) string { return v.misplaced(g, slot, row[slot]) }) {
		breaks(fmt.Sprintf("%s at %s, but %s", symbols[row[run.First]], v.model.When(run.First, run.Last), run.Value))
	}
	switch rule := v.model.Grammar.Rules[g.Start].Name; {
	case !d.found && d.stuck < len(row):
		when := v.model.When(d.stuck, d.stuck)
		breaks(fmt.Sprintf("the grammar's rule %s cannot go on with %s at %s", rule, symbols[row[d.stuck]], when))
	case !d.found:
		breaks(fmt.Sprintf("the row ends before the grammar's rule %s is complete", rule))
	case weight > v.model.WeightLimit(g) && weight <= grammar.MaxWeight:
		breaks(fmt.Sprintf("the row weighs %v, but max_weight is %v", weight, v.model.WeightLimit(g)))
	}
	v.report.Weights = append(v.report.Weights, weight)
	v.report.Edits = append(v.report.Edits, d.edits)
	v.weight = plus(v.weight, weight)
	return nil
}

func (v *verifier) derive(ctx context.Context, start int, row Row) (derivation, error) {
	letters := make([]rune, len(row))
	for slot, symbol := range row {
		letters[slot] = rune(symbol)
	}
	key := parseKey{start, string(letters)}
	if d, ok := v.parsed[key]; ok {
		return d, nil
	}
	d, err := v.network.parse(ctx, start, row)
	v.parsed[key] = d
	return d, err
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
	if slices.Contains(g.Never, symbol) {
		return "never rules out " + name
	}
	return "only does not allow " + name + " there"
}

func (v *verifier) checkDemand(d *Demand, cover []int) {
	for slot, rows := range cover {
		v.report.Under = plus(v.report.Under, times(d.Rows[slot]-rows, d.Under.At(slot)))
		v.report.Over = plus(v.report.Over, times(rows-d.Rows[slot], d.Over.At(slot)))
	}
	shortfall := func(slot int) string {
		if d.Under != nil || cover[slot] >= d.Rows[slot] {
			return ""
		}
		return fmt.Sprintf("%d needed, %d rostered", d.Rows[slot], cover[slot])
	}
	for run := range text.Runs(v.model.Slots, shortfall) {
		when := v.model.When(run.First, run.Last)
		rule := fmt.Sprintf("demand for %s at %s: %s", v.model.Grammar.Symbols[d.Symbol], when, run.Value)
		v.report.Broken = append(v.report.Broken, text.Line(rule))
	}
}

// times multiplies a rate by a count, if that is positive, and stops at Infinite.
func times(count int, rate Cost) Cost {
	if count <= 0 {
		return 0
	}
	return min(rate, grammar.Infinite/Cost(count)) * Cost(count)
}
