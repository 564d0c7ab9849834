package why

// A rule with periods is narrowed to one of them. In a row that stands alone, that is the rule without periods, during
// those slots. But only periods reach into a past or round a ring, so there it keeps them, and they lie further apart.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func standsAlone(m *roster.Model) bool { return m.Cycle == roster.NoCycle && longestPast(m) == 0 }

// total returns what the statement adds up, without bounds.
func (s Statement) total(m *roster.Model) roster.Total {
	t := s.terms(m).Totals[s.Entry]
	t.Min, t.Max, t.Under, t.Over = nil, nil, nil, nil
	t.Squared = false
	switch {
	case s.Slots == nil:
	case standsAlone(m):
		t.During = s.counted(m, t.During, t.Count)
		t.Periods = roster.Periods{}
	default:
		t.Periods = compile.OnePeriod(m, s.Slots[0])
	}
	return t
}

func (s Statement) sameStart(m *roster.Model) roster.SameStart {
	rule := s.terms(m).SameStart[s.Entry]
	if s.Slots == nil {
		return rule
	}
	rule.During = s.counted(m, rule.During, roster.Runs)
	if longestPast(m) == 0 {
		rule.Periods = roster.Periods{}
	}
	return rule
}

// counted returns the stretches of a rule's during that the statement counts.
func (s Statement) counted(m *roster.Model, during grammar.Ranges, count roster.Counting) grammar.Ranges {
	switch {
	case s.Slots == nil || s.wraps(m):
		return stretches(0, m.Slots, during)
	case count == roster.Occasions: // a stretch counts where it begins, however far it runs
		all := stretches(-longestPast(m), m.Slots, during)
		return slices.DeleteFunc(all, func(r grammar.Range) bool { return !s.Slots.Has(r.Min) })
	}
	return stretches(-longestPast(m), m.Slots, during, s.Slots)
}

// wraps reports whether the statement is narrowed to a period that runs on round a ring.
func (s Statement) wraps(m *roster.Model) bool {
	return m.Cycle != roster.NoCycle && s.Key == Totals && s.Slots != nil && s.Slots[0].Max >= m.Slots
}

// shownSlots cuts the statement's slots to those that are known.
func (s Statement) shownSlots(m *roster.Model) (shown grammar.Ranges) {
	if s.wraps(m) {
		return s.Slots
	}
	for _, r := range s.Slots {
		shown = append(shown, grammar.Range{Min: max(r.Min, -longestPast(m)), Max: min(r.Max, m.Slots-1)})
	}
	return shown
}

// scope words where a rule holds.
func (s Statement) scope(m *roster.Model, periods roster.Periods, during grammar.Ranges, count roster.Counting) string {
	words := ""
	switch step := cmp.Or(periods.Step, periods.Length); {
	case s.wraps(m):
		words = fmt.Sprintf(" in the period of %s that begins %s", length(m, periods.Length), at(m, oneSlot(s.slot())))
	case s.Slots != nil && during == nil:
		return " " + at(m, s.shownSlots(m))
	case s.Slots != nil || periods.Length == 0:
	case step == periods.Length:
		words = " in each period of " + length(m, periods.Length)
	default:
		words = fmt.Sprintf(" in each period of %s (one begins every %s)", length(m, periods.Length), length(m, step))
	}
	if during == nil {
		return words
	}
	const mostNamed = 4
	counted := s.counted(m, during, count)
	words += " during " + when(m, counted[:min(len(counted), mostNamed)])
	if len(counted) > mostNamed {
		words += fmt.Sprintf(" and %d more", len(counted)-mostNamed)
	}
	return words
}

// stretches returns the unbroken stretches from first up to end that lie in each of some ranges, where nil has every
// slot. The result is never nil.
func stretches(first, end int, each ...grammar.Ranges) grammar.Ranges {
	inEach := func(i int) bool {
		return !slices.ContainsFunc(each, func(r grammar.Ranges) bool { return r != nil && !r.Has(first+i) })
	}
	found := grammar.Ranges{}
	for run := range text.Runs(end-first, inEach) {
		found = append(found, grammar.Range{Min: first + run.First, Max: first + run.Last})
	}
	return found
}
