package testkit

// The rules for weeks are judged straight from their definitions, slot by slot and period by period.
// Nothing here is shared with Verify or the compiler.

import (
	"math/big"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Penalty returns what the rules along a row charge for it, or None if it breaks a hard one.
func Penalty(m *roster.Model, g *roster.Group, row roster.Row) (sum roster.Cost) {
	for _, s := range slices.Concat(m.SameStart, g.SameStart) {
		if !startsAgree(s, m.Clock, row) {
			return None
		}
	}
	for _, t := range slices.Concat(m.Totals, g.Totals) {
		sum = min(sum+totalPenalty(t, row), None)
	}
	for _, pattern := range slices.Concat(m.Forbid, g.Forbid) {
		if sum == None || matchEnds(pattern, row) > 0 {
			return None
		}
	}
	for _, avoid := range slices.Concat(m.Avoid, g.Avoid) {
		sum += roster.Cost(matchEnds(avoid.Pattern, row)) * avoid.Cost
	}
	return min(sum, None)
}

func allowed(m *roster.Model, g *roster.Group, slot int, symbol grammar.Symbol) bool {
	ok := !slices.Contains(g.Never, symbol)
	for _, never := range g.NeverAt {
		ok = ok && (never.Symbol != symbol || !never.Slots.Has(slot))
	}
	for _, only := range slices.Concat(m.Only, g.Only) {
		ok = ok && (only.Symbol != symbol || only.Slots.Has(slot))
	}
	for _, fixed := range slices.Concat(m.Fixed, g.Fixed) {
		ok = ok && (fixed.Symbol == symbol || !fixed.Slots.Has(slot))
	}
	for _, fixed := range slices.Concat(m.FixedAny, g.FixedAny) {
		ok = ok && (fixed.Of.Has(symbol) || !fixed.Slots.Has(slot))
	}
	return ok
}

// matchEnds counts the slots in which a match ends.
func matchEnds(pattern grammar.Pattern, row roster.Row) (count int) {
	spans := newDeriver(row, grammar.Soft{}).choice(pattern.Alternatives)
	for end := 1; end <= len(row); end++ {
		for begin := range end {
			if spans.at(begin, end) != None {
				count++
				break
			}
		}
	}
	return count
}

// A period is the slots from first up to end that lie in the row.
type period struct {
	first, end int
	cutShort   bool
}

func periods(p roster.Periods, slots int) []period {
	if p.Length == 0 {
		return []period{{first: 0, end: slots}}
	}
	step := p.Step
	if step == 0 {
		step = p.Length
	}
	var all, kept []period
	for begin := 1 - p.Length; begin < slots; begin++ {
		first, end := max(begin, 0), min(begin+p.Length, slots)
		next := period{first: first, end: end, cutShort: end-first < p.Length}
		if (begin-p.From)%step == 0 && !slices.Contains(all, next) {
			all = append(all, next)
		}
	}
	for _, own := range all {
		contains := func(other period) bool { return other != own && other.first <= own.first && own.end <= other.end }
		if !own.cutShort || !slices.ContainsFunc(all, contains) {
			kept = append(kept, own)
		}
	}
	return kept
}

func during(slots grammar.Ranges, slot int) bool { return slots == nil || slots.Has(slot) }

func runBegins(of grammar.Set, row roster.Row, slot int) bool {
	return of.Has(row[slot]) && (slot == 0 || !of.Has(row[slot-1]))
}

// added returns what a slot adds to a total.
func added(t roster.Total, row roster.Row, slot int) roster.Cost {
	counts := false
	switch {
	case !during(t.During, slot):
	case t.Count == roster.Runs:
		counts = runBegins(t.Of, row, slot)
	case t.Count == roster.Occasions && slot > 0 && during(t.During, slot-1):
	case t.Count == roster.Occasions:
		for later := slot; later < len(row) && during(t.During, later); later++ {
			counts = counts || t.Of.Has(row[later])
		}
	default:
		counts = t.Of.Has(row[slot])
	}
	switch {
	case !counts:
		return 0
	case t.Amounts != nil:
		return t.Amounts[slices.Index(t.Of.Symbols, row[slot])]
	}
	return grammar.One
}

func totalPenalty(t roster.Total, row roster.Row) (penalty roster.Cost) {
	for _, p := range periods(t.Periods, len(row)) {
		var sum roster.Cost
		for slot := p.first; slot < p.end; slot++ {
			sum += added(t, row, slot)
		}
		if t.Min != nil && sum < *t.Min && !p.cutShort {
			penalty = min(penalty+price(t.Under, *t.Min-sum, t.Squared), None)
		}
		if t.Max != nil && sum > *t.Max {
			penalty = min(penalty+price(t.Over, sum-*t.Max, t.Squared), None)
		}
	}
	return penalty
}

// price returns the cost of missing a bound, which is None without a rate.
func price(rate *roster.Cost, distance roster.Cost, squared bool) roster.Cost {
	if rate == nil {
		return None
	}
	units := big.NewRat(int64(distance), int64(grammar.One))
	if squared {
		units.Mul(units, units)
	}
	cost := units.Mul(units, big.NewRat(int64(*rate), 1))
	if !cost.IsInt() {
		panic("Validate has let through a charge of more than 6 decimal places")
	}
	return roster.Cost(cost.Num().Int64())
}

func startsAgree(s roster.SameStart, clock *grammar.Clock, row roster.Row) bool {
	for _, p := range periods(s.Periods, len(row)) {
		times := map[string]bool{}
		for slot := p.first; slot < p.end; slot++ {
			if during(s.During, slot) && runBegins(s.Of, row, slot) {
				times[clock.Time(slot)] = true
			}
		}
		if len(times) > 1 {
			return false
		}
	}
	return true
}

func isCounted(c roster.Cover, g *roster.Group) bool {
	for _, name := range append([]string{g.Name}, g.Tags...) {
		if slices.Contains(c.By, name) {
			return true
		}
	}
	return c.By == nil
}

// coverPenalty returns what a cover charges for that many rows in a slot, or None.
func coverPenalty(c roster.Cover, slot, rows int) roster.Cost {
	miss := func(rates roster.PerSlot, distance int) roster.Cost {
		if rates == nil {
			return None
		}
		return price(new(rates.At(slot)), roster.Cost(distance)*grammar.One, c.Squared)
	}
	switch {
	case !during(c.During, slot):
		return 0
	case c.Min != nil && rows < c.Min.At(slot):
		return miss(c.Under, c.Min.At(slot)-rows)
	case c.Max != nil && rows > c.Max.At(slot):
		return miss(c.Over, rows-c.Max.At(slot))
	}
	return 0
}
