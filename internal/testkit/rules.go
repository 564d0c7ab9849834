package testkit

// The rules for weeks are judged straight from their definitions, slot by slot and period by period.
// Nothing here is shared with Verify or the compiler.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Penalty returns what the rules along a row charge the group's first member for it, or None if it breaks a hard one.
// In a rotating group these are only the rules that see each row alone.
func Penalty(m *roster.Model, g *roster.Group, row roster.Row) roster.Cost {
	return rowPenalty(m, g, g.PastOf(0), row)
}

func rowPenalty(m *roster.Model, g *roster.Group, past, row roster.Row) (sum roster.Cost) {
	for _, s := range slices.Concat(m.SameStart, g.SameStart) {
		if !startsAgree(s, m.Clock, rowAfter(past, row)) {
			return None
		}
	}
	for _, t := range slices.Concat(m.Totals, g.Totals) {
		if t.Periods.Length == 0 {
			sum = plus(sum, totalPenalty(t, rowAfter(nil, row)))
		}
	}
	switch m.Cycle {
	case roster.NoCycle:
		sum = plus(sum, linePenalty(m, g, rowAfter(past, row)))
	case roster.Repeat:
		sum = plus(sum, linePenalty(m, g, ringOf(row)))
	}
	return sum
}

// linePenalty returns what the rules that look beyond a row charge, or None.
func linePenalty(m *roster.Model, g *roster.Group, l line) (sum roster.Cost) {
	for _, t := range slices.Concat(m.Totals, g.Totals) {
		if t.Periods.Length > 0 {
			sum = plus(sum, totalPenalty(t, l))
		}
	}
	for _, r := range slices.Concat(m.Runs, g.Runs) {
		sum = plus(sum, runsPenalty(r, m.Clock, l))
	}
	for _, pattern := range slices.Concat(m.Forbid, g.Forbid) {
		if sum == None || matchEnds(pattern, l) > 0 {
			return None
		}
	}
	for _, avoid := range slices.Concat(m.Avoid, g.Avoid) {
		sum = plus(sum, roster.Cost(matchEnds(avoid.Pattern, l))*avoid.Cost)
	}
	return sum
}

func plus(a, b roster.Cost) roster.Cost { return min(a+b, None) }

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

// A period is the slots from first up to end that the line has.
type period struct {
	first, end int
	cutShort   bool
}

func periods(p roster.Periods, l line) (kept []period) {
	if p.Length == 0 {
		return []period{{first: 0, end: l.end()}}
	}
	begins := func(slot int) bool { return (l.number(slot)-p.From)%cmp.Or(p.Step, p.Length) == 0 }
	var all []period
	if l.isRing {
		for first := range l.end() {
			if begins(first) {
				all = append(all, period{first: first, end: first + p.Length})
			}
		}
		return all
	}
	for begin := 1 - p.Length; begin < l.end(); begin++ {
		first, end := max(begin, l.first()), min(begin+p.Length, l.end())
		next := period{first: first, end: end, cutShort: end-first < p.Length}
		if begins(begin) && !slices.Contains(all, next) {
			all = append(all, next)
		}
	}
	for _, own := range all {
		contains := func(other period) bool { return other != own && other.first <= own.first && own.end <= other.end }
		if !slices.ContainsFunc(all, contains) {
			kept = append(kept, own)
		}
	}
	return kept
}

// added returns what a slot adds to a total.
func added(t roster.Total, l line, slot int) roster.Cost {
	holds := func(slot int) bool { return l.holds(t.Of, slot) }
	counts := false
	switch {
	case !l.isDuring(t.During, slot):
	case t.Count == roster.Runs:
		counts = l.runBegins(t.Of, slot)
	case t.Count == roster.Occasions:
		counts = slices.ContainsFunc(l.occasionAt(t.During, slot), holds)
	default:
		counts = holds(slot)
	}
	switch {
	case !counts:
		return 0
	case t.Amounts != nil:
		return t.Amounts[slices.Index(t.Of.Symbols, l.at(slot))]
	}
	return grammar.One
}

func sumIn(t roster.Total, l line, p period) (sum roster.Cost) {
	for slot := p.first; slot < p.end; slot++ {
		sum += added(t, l, slot)
	}
	return sum
}

func totalPenalty(t roster.Total, l line) (penalty roster.Cost) {
	for _, p := range periods(t.Periods, l) {
		sum := sumIn(t, l, p)
		if t.Min != nil && sum < *t.Min && !p.cutShort {
			penalty = plus(penalty, price(t.Under, *t.Min-sum, t.Squared))
		}
		if t.Max == nil {
			continue
		}
		if most := max(*t.Max, sumIn(t, l.pastAlone(), p)); sum > most {
			penalty = plus(penalty, price(t.Over, sum-most, t.Squared))
		}
	}
	return penalty
}

// priceOfEach returns the cost of so many things too few or too many, if there are any.
func priceOfEach(rate *roster.Cost, count int) roster.Cost {
	switch {
	case count <= 0:
		return 0
	case rate == nil:
		return None
	}
	return roster.Cost(count) * *rate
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

// startsAgree lets a period have one time of day, or else only those that it has in the past.
func startsAgree(s roster.SameStart, clock *grammar.Clock, l line) bool {
	times := func(l line, p period) (minutes []int) {
		for slot := p.first; slot < p.end; slot++ {
			if l.isDuring(s.During, slot) && l.runBegins(s.Of, slot) {
				minutes = including(minutes, minuteOfDay(clock, slot))
			}
		}
		return minutes
	}
	for _, p := range periods(s.Periods, l) {
		if len(times(l, p)) > max(1, len(times(l.pastAlone(), p))) {
			return false
		}
	}
	return true
}

func isNamed(g *roster.Group, names []string) bool {
	for _, name := range append([]string{g.Name}, g.Tags...) {
		if slices.Contains(names, name) {
			return true
		}
	}
	return false
}

// togetherPenalty returns what an entry charges if so many more rows of who than of with hold a symbol, or None.
func togetherPenalty(t roster.Together, slot, more int) roster.Cost {
	if t.Under == nil {
		return priceOfEach(nil, more)
	}
	return priceOfEach(new(t.Under.At(slot)), more)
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
