package roster

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// A sum is what a period of a total adds up to.
type sum struct {
	period         grammar.Range
	all, pastAlone Cost
}

func (v *verifier) checkTotal(t *Total, l *timeline) {
	if t.Periods.Length > 0 {
		v.checkPeriods(t, l)
		return
	}
	periods := v.periodsOf(t.Periods, 0).inRow
	for _, row := range l.rowsAlone() {
		s := sum{period: periods[0]}
		v.count(t, row, wholeTimeline, func(_ int, amount Cost) { s.all += amount })
		v.checkSum(t, row, s)
		v.tally(row.firstRow, Tally{Total: t, Periods: periods, Sums: []Cost{s.all}})
	}
}

func (v *verifier) tally(row int, t Tally) { v.report.Tallies[row] = append(v.report.Tallies[row], t) }

func (v *verifier) checkPeriods(t *Total, l *timeline) {
	periods := v.periodsOf(t.Periods, l.past)
	all, pastAlone := v.ledger(t, l, wholeTimeline), v.ledger(t, l, 0)
	for row := range l.ownRows() {
		border := row * v.model.Slots
		sums := make([]Cost, len(periods.whole))
		for i, period := range periods.whole {
			s := sum{period: grammar.Range{Min: border + period.Min, Max: border + period.Max}}
			s.all = all.over(s.period)
			if period.Min < 0 {
				s.pastAlone = pastAlone.over(grammar.Range{Min: period.Min, Max: -1})
			}
			v.checkSum(t, l, s)
			sums[i] = s.all
		}
		v.tally(l.firstRow+row, Tally{Total: t, Periods: periods.inRow, Sums: sums})
	}
}

// A ledger has a total's sum before each boundary of a timeline. Those may overflow: their differences do not.
type ledger struct {
	past   int
	before []Cost
}

// ledger adds up what the slots before a boundary give.
func (v *verifier) ledger(t *Total, l *timeline, until int) ledger {
	before := make([]Cost, l.past+min(until, l.end())+1)
	if len(before) == 1 {
		return ledger{}
	}
	v.count(t, l, until, func(slot int, amount Cost) { before[number.Mod(l.past+slot, len(l.symbols))+1] = amount })
	for i := 1; i < len(before); i++ {
		before[i] += before[i-1]
	}
	return ledger{past: l.past, before: before}
}

// over returns the sum of a period, which in a ring may go round any number of times.
func (g ledger) over(period grammar.Range) Cost {
	lap := len(g.before) - 1
	upTo := func(boundary int) Cost { return Cost(boundary/lap)*g.before[lap] + g.before[boundary%lap] }
	return upTo(g.past+period.Max+1) - upTo(g.past+period.Min)
}

// wholeTimeline is a boundary after every slot.
const wholeTimeline = grammar.Unbounded

// count calls add for each slot that adds to a total. It sees only the slots before a boundary.
func (v *verifier) count(t *Total, l *timeline, until int, add func(slot int, amount Cost)) {
	amounts := v.amounts
	clear(amounts)
	for i, symbol := range t.Of.Symbols {
		amounts[symbol] = grammar.One
		if t.Amounts != nil {
			amounts[symbol] = t.Amounts[i]
		}
	}
	for _, stretch := range l.stretches(t.During) {
		for slot := stretch.Min; slot <= min(stretch.Max, until-1); slot++ {
			amount := amounts[l.symbol(slot)]
			if amount == 0 {
				continue
			}
			if t.Count == Occasions {
				add(stretch.Min, amount)
				break
			}
			if t.Count == Slots || !l.continues(t.Of, slot) {
				add(slot, amount)
			}
		}
	}
}

func (v *verifier) checkSum(t *Total, l *timeline, s sum) {
	m := v.model
	var distance Cost
	var rate *Cost
	var bound string
	cutShort := size(s.period) < t.Periods.Length
	switch {
	case t.Max != nil && s.all > max(*t.Max, s.pastAlone):
		distance, rate = s.all-max(*t.Max, s.pastAlone), t.Over
		bound = "the most is " + m.Amount(t, *t.Max)
		if s.pastAlone > *t.Max {
			bound += ", and the past has " + m.Amount(t, s.pastAlone) + " already"
		}
	case t.Min != nil && s.all < *t.Min && !cutShort:
		distance, rate = *t.Min-s.all, t.Under
		bound = "the least is " + m.Amount(t, *t.Min)
	default:
		return
	}
	rule := l.name(s.period.Min) + " " + m.sumText(t, s.all) + l.scope(t.Periods, s.period, t.During) + "; " + bound
	if rate == nil {
		v.breaks(rule)
		return
	}
	cost, _ := charge(*rate, distance, t.Squared) // Validate has seen to it that it is exact
	v.chargesAlong(TotalsRule, l, s.period, cost, rule)
}
