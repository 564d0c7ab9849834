package roster

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A person is a row under inspection.
type person struct {
	index int
	name  string
	row   Row
}

// checkRules checks the rules along a row.
func (v *verifier) checkRules(t *Terms, p person) {
	for _, pattern := range t.Forbid {
		for _, found := range joinMatches(v.matcher.matches(pattern, p.row)) {
			v.breaks(v.matchText(p, pattern, found) + ", which forbid rules out")
		}
	}
	for _, avoid := range t.Avoid {
		for _, found := range joinMatches(v.matcher.matches(avoid.Pattern, p.row)) {
			slots := grammar.Range{Min: found.first, Max: found.last}
			v.charges(AvoidRule, p.index, slots, times(found.count, avoid.Cost), v.matchText(p, avoid.Pattern, found))
		}
	}
	for i := range t.Totals {
		v.checkTotal(&t.Totals[i], p)
	}
	for i := range t.SameStart {
		v.checkSameStart(&t.SameStart[i], p)
	}
}

// A cluster is some overlapping matches, which are worded once.
type cluster struct{ first, last, count int }

func joinMatches(matches []reach) (clusters []cluster) {
	for _, match := range matches {
		c := cluster{first: int(match.from), last: int(match.at) - 1, count: 1}
		if n := len(clusters) - 1; n >= 0 && c.first <= clusters[n].last && c.last == clusters[n].last+1 {
			c.first = min(c.first, clusters[n].first)
			c.count += clusters[n].count
			clusters = clusters[:n]
		}
		clusters = append(clusters, c)
	}
	return clusters
}

func (v *verifier) matchText(p person, pattern grammar.Pattern, c cluster) string {
	often := ""
	if c.count > 1 {
		often = fmt.Sprintf(" %d times", c.count)
	}
	return p.name + ` has "` + pattern.Text + `"` + often + " " + v.model.at(c.first, c.last)
}

func (v *verifier) checkTotal(t *Total, p person) {
	tally := Tally{Total: t, Periods: v.periodsOf(t.Periods)}
	tally.Sums = make([]Cost, len(tally.Periods))
	during := v.model.stretches(t.During)
	if t.Periods.Length == 0 {
		v.count(t, during, p.row, func(_ int, amount Cost) { tally.Sums[0] += amount })
	} else {
		clear(v.before)
		v.count(t, during, p.row, func(slot int, amount Cost) { v.before[slot+1] = amount })
		for slot := range p.row {
			v.before[slot+1] += v.before[slot]
		}
		for i, period := range tally.Periods {
			tally.Sums[i] = v.before[period.Max+1] - v.before[period.Min]
		}
	}
	for i, period := range tally.Periods {
		v.checkSum(t, p, period, tally.Sums[i])
	}
	v.report.Tallies[p.index] = append(v.report.Tallies[p.index], tally)
}

func (v *verifier) periodsOf(p Periods) grammar.Ranges {
	if v.periods[p] == nil {
		v.periods[p] = v.model.periods(p)
	}
	return v.periods[p]
}

// count calls add for each slot that adds to a total.
func (v *verifier) count(t *Total, during grammar.Ranges, row Row, add func(slot int, amount Cost)) {
	amounts := v.amounts
	clear(amounts)
	for i, symbol := range t.Of.Symbols {
		amounts[symbol] = grammar.One
		if t.Amounts != nil {
			amounts[symbol] = t.Amounts[i]
		}
	}
	for _, stretch := range during {
		for slot := stretch.Min; slot <= stretch.Max; slot++ {
			amount := amounts[row[slot]]
			if amount == 0 {
				continue
			}
			if t.Count == Occasions {
				add(stretch.Min, amount)
				break
			}
			if t.Count == Slots || slot == 0 || amounts[row[slot-1]] == 0 {
				add(slot, amount)
			}
		}
	}
}

func (v *verifier) checkSum(t *Total, p person, period grammar.Range, sum Cost) {
	var distance Cost
	var rate *Cost
	var bound string
	cutShort := period.Max-period.Min+1 < t.Periods.Length
	switch {
	case t.Max != nil && sum > *t.Max:
		distance, rate = sum-*t.Max, t.Over
		bound = "the most is " + v.model.Amount(t, *t.Max)
	case t.Min != nil && sum < *t.Min && !cutShort:
		distance, rate = *t.Min-sum, t.Under
		bound = "the least is " + v.model.Amount(t, *t.Min)
	default:
		return
	}
	rule := p.name + " " + v.model.sumText(t, sum) + v.model.scope(t.Periods, period, t.During) + "; " + bound
	if rate == nil {
		v.breaks(rule)
		return
	}
	cost, _ := charge(*rate, distance, t.Squared) // Validate has seen to it that it is exact
	v.charges(TotalsRule, p.index, period, cost, rule)
}

func (v *verifier) checkSameStart(s *SameStart, p person) {
	m := v.model
	var starts []int
	for slot := range slotsOf(m.stretches(s.During)) {
		if s.Of.Has(p.row[slot]) && (slot == 0 || !s.Of.Has(p.row[slot-1])) {
			starts = append(starts, slot)
		}
	}
	for _, period := range v.periodsOf(s.Periods) {
		count, _ := slices.BinarySearch(starts, period.Max+1)
		own := starts[:count]
		starts = starts[count:]
		other := slices.IndexFunc(own, func(slot int) bool { return (slot-own[0])*m.Clock.Minutes%minutesPerDay != 0 })
		if other >= 0 {
			v.breaks(fmt.Sprintf("%s starts %s at %s and at %s; same_start asks for one time of day%s",
				p.name, m.SetName(s.Of), m.Time(own[0]), m.Time(own[other]), m.scope(s.Periods, period, nil)))
		}
	}
}
