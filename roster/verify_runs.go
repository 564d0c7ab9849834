package roster

import (
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// A unit is a slot, a day or an occasion, as a RunLength sees it.
type unit struct {
	slots   grammar.Range
	inRun   bool
	settled int // the first slot that makes it hold, or else its last
}

// units reads a timeline as the rule does. Those of the past come first.
func (l *timeline) units(rule *RunLength) (units []unit) {
	holds := func(slot int) bool { return rule.Of.Has(l.symbol(slot)) }
	var spans grammar.Ranges
	switch {
	case rule.Count == Occasions:
		spans = l.stretches(rule.During)
	case rule.Count == Days && l.model.Clock.Minutes < minutesPerDay:
		spans = l.days()
		holds = func(slot int) bool { return l.begins(rule.Of, slot) }
	default:
		for slot := -l.past; slot < l.end(); slot++ {
			spans = append(spans, grammar.Range{Min: slot, Max: slot})
		}
	}
	for _, span := range spans {
		first := span.Min
		for first <= span.Max && !holds(first) {
			first++
		}
		held := first <= span.Max
		units = append(units, unit{slots: span, inRun: held != rule.Without, settled: min(first, span.Max)})
	}
	return units
}

// days returns the slots that begin on each day. In a ring, the last day takes in the small hours of the first row.
func (l *timeline) days() (days grammar.Ranges) {
	day := func(slot int) int { return number.Floor(l.model.minute(slot), minutesPerDay) }
	for slot := -l.past; slot < l.end(); slot++ {
		if len(days) == 0 || day(slot) != day(slot-1) {
			days = append(days, grammar.Range{Min: slot})
		}
		days[len(days)-1].Max = slot
	}
	if l.ring && day(-1) == day(0) {
		days[len(days)-1].Max += size(days[0])
		return days[1:]
	}
	return days
}

// A run is some units in a row, with none of their kind before or after them.
type run struct {
	slots      grammar.Range
	length     int
	beyond     int // its units beyond the max that the rule answers for
	mayBeShort bool
	endless    bool // it fills a ring
}

// runs returns none if the row has no unit.
func (l *timeline) runs(rule *RunLength) []run {
	units := l.units(rule)
	if !slices.ContainsFunc(units, func(u unit) bool { return u.settled >= 0 }) {
		return nil
	}
	binds := func(u unit) bool {
		_, slot := l.place(u.settled)
		return u.settled >= 0 && l.judges(u.settled) && (rule.At == nil || rule.At.Has(slot))
	}
	if l.ring {
		gap := slices.IndexFunc(units, func(u unit) bool { return !u.inRun })
		if gap < 0 {
			whole := grammar.Range{Max: l.end() - 1}
			return []run{{slots: whole, length: len(units), beyond: list.Count(units, binds), endless: true}}
		}
		// From a gap to the same gap a lap later, each run is met once and whole.
		for _, u := range units[:gap+1] {
			u.slots = grammar.Range{Min: u.slots.Min + l.end(), Max: u.slots.Max + l.end()}
			units = append(units, u)
		}
		units = units[gap:]
	}
	var runs []run
	for first, end := range runsIn(units) {
		r := run{slots: grammar.Range{Min: units[first].slots.Min, Max: units[end-1].slots.Max}, length: end - first}
		if rule.Max != nil && r.length > *rule.Max {
			r.beyond = list.Count(units[first+*rule.Max:end], binds)
		}
		if end < len(units) {
			r.mayBeShort = (rule.Closed || first > 0) && binds(units[end])
		} else {
			r.mayBeShort = rule.Closed && binds(unit{settled: l.end()})
		}
		runs = append(runs, r)
	}
	return runs
}

// runsIn yields the index of each run's first unit, and the one after its last.
func runsIn(units []unit) iter.Seq2[int, int] {
	return func(yield func(first, end int) bool) {
		first := 0
		for end := range len(units) + 1 {
			if end < len(units) && units[end].inRun {
				continue
			}
			if first < end && !yield(first, end) {
				return
			}
			first = end + 1
		}
	}
}

func (v *verifier) checkRuns(rule *RunLength, l *timeline) {
	for _, r := range l.runs(rule) {
		var distance int
		var rate *Cost
		var bound string
		switch {
		case rule.Max != nil && r.beyond > 0:
			distance, rate = r.beyond, rule.Over
			bound = "the most is " + v.model.runBound(rule, *rule.Max)
		case rule.Min != nil && r.length < *rule.Min && r.mayBeShort:
			distance, rate = *rule.Min-r.length, rule.Under
			bound = "the least is " + v.model.runBound(rule, *rule.Min)
		}
		switch {
		case distance == 0:
		case rate == nil:
			v.breaks(l.runText(rule, r) + "; " + bound)
		default:
			v.chargesAlong(RunsRule, l, r.slots, times(distance, *rate), l.runText(rule, r)+"; "+bound)
		}
	}
}
