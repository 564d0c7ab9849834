package roster

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// checkRules checks the rules along a row.
func (v *verifier) checkRules(t *Terms, l *timeline) {
	for _, pattern := range t.Forbid {
		for _, found := range v.clusters(pattern, l) {
			v.breaks(l.matchText(pattern, found) + ", which forbid rules out")
		}
	}
	for _, avoid := range t.Avoid {
		for _, found := range v.clusters(avoid.Pattern, l) {
			cost := times(found.count, avoid.Cost)
			v.chargesAlong(AvoidRule, l, found.slots(), cost, l.matchText(avoid.Pattern, found))
		}
	}
	for i := range t.Totals {
		v.checkTotal(&t.Totals[i], l)
	}
	for i := range t.SameStart {
		v.checkSameStart(&t.SameStart[i], l)
	}
	for i := range t.Runs {
		v.checkRuns(&t.Runs[i], l)
	}
}

// chargesAlong charges the row in which some slots of a timeline begin.
func (v *verifier) chargesAlong(kind RuleKind, l *timeline, slots grammar.Range, cost Cost, rule string) {
	row, inRow := l.owner(slots)
	v.charges(kind, row, inRow, cost, rule)
}

// A cluster is some overlapping matches, which are worded once.
type cluster struct{ first, last, count int }

func (c cluster) slots() grammar.Range { return grammar.Range{Min: c.first, Max: c.last} }

func (v *verifier) clusters(pattern grammar.Pattern, l *timeline) (clusters []cluster) {
	for _, match := range v.matcher.matches(pattern, l) {
		if !l.judges(int(match.at) - 1) {
			continue
		}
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

func (l *timeline) matchText(pattern grammar.Pattern, c cluster) string {
	often := ""
	if c.count > 1 {
		often = fmt.Sprintf(" %d times", c.count)
	}
	return l.name(c.first) + ` has "` + pattern.Text + `"` + often + " " + l.at(c.slots())
}

func (v *verifier) checkSameStart(s *SameStart, l *timeline) {
	if l.ring {
		for _, row := range l.rowsAlone() {
			v.checkSameStart(s, row)
		}
		return
	}
	m := v.model
	var starts []int
	for slot := range slotsOf(l.stretches(s.During)) {
		if l.begins(s.Of, slot) {
			starts = append(starts, slot)
		}
	}
	for _, period := range m.periods(s.Periods, l.past) {
		first, _ := slices.BinarySearch(starts, period.Min)
		end, _ := slices.BinarySearch(starts, period.Max+1)
		if odd, found := m.oddStart(starts[first:end]); found {
			v.breaks(fmt.Sprintf("%s starts %s at %s and at %s; same_start asks for one time of day%s",
				l.names[0], m.SetName(s.Of), m.Time(starts[first]), m.Time(odd), l.scope(s.Periods, period, nil)))
		}
	}
}

// oddStart finds a start at another time of day than those of the past or, if it has none, than the first.
func (m *Model) oddStart(starts []int) (slot int, found bool) {
	var allowed [minutesPerDay]bool
	for i, slot := range starts {
		minute := number.Mod(m.minute(slot), minutesPerDay)
		if i == 0 || slot < 0 {
			allowed[minute] = true
		} else if !allowed[minute] {
			return slot, true
		}
	}
	return 0, false
}
