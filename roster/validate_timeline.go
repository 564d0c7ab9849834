package roster

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

func (m *Model) longestPast() (longest int) {
	for i := range m.Groups {
		for _, past := range m.Groups[i].Past {
			longest = max(longest, len(past))
		}
	}
	return longest
}

func (m *Model) checkPasts() error {
	cells := 0
	for i := range m.Groups {
		g := &m.Groups[i]
		if len(g.Past) > 1 && len(g.Past) != g.Count {
			return fmt.Errorf("group %d has %d of them for a count of %d", i+1, len(g.Past), g.Count)
		}
		for _, past := range g.Past {
			if len(past) > maxSlots {
				return fmt.Errorf("it can have at most %d slots, not %d", maxSlots, len(past))
			}
			if err := m.checkSymbols(past...); err != nil {
				return err
			}
			cells += len(past) * g.Count / len(g.Past)
		}
	}
	if cells > maxCells {
		return fmt.Errorf("%d slots over all the staff is past the limit of %d", cells, maxCells)
	}
	return nil
}

func (m *Model) checkCycle() error {
	switch {
	case m.Cycle > Rotate:
		return fmt.Errorf("there is no cycle numbered %d", m.Cycle)
	case m.Cycle != NoCycle && m.longestPast() > 0:
		return errors.New("a cycle has no past: what comes before a row is the end of a row")
	}
	for i := range m.Groups {
		if g := &m.Groups[i]; g.Continues && (m.Cycle != Rotate || i == 0 || min(g.Count, m.Groups[i-1].Count) == 0) {
			return fmt.Errorf("group %d continues a ring, which needs rotate, and rows in it and the one before", i+1)
		}
	}
	return nil
}

// checkReachingBack is checkSubject for a rule that may name slots of the past, even those that nobody has.
func (m *Model) checkReachingBack(of grammar.Set, during grammar.Ranges) error {
	for _, r := range during {
		if r.Min < 0 && m.Cycle == NoCycle {
			return cmp.Or(m.checkSubject(of, nil), m.checkSlotsFrom(-maxSlots, during))
		}
	}
	return m.checkSubject(of, during)
}

// checkStep sees to it that the periods of a total are the same in each row of a ring.
func (m *Model) checkStep(p Periods) error {
	if step := cmp.Or(p.Step, p.Length); m.Cycle != NoCycle && step > 0 && m.Slots%step != 0 {
		return fmt.Errorf("in a cycle, step (by default per) must divide the row, but %d does not divide %d slots",
			step, m.Slots)
	}
	return nil
}

func (m *Model) checkRuns(r *RunLength) error {
	for _, bound := range []*int{r.Min, r.Max} {
		if bound != nil && (*bound < 0 || *bound > grammar.Unbounded) {
			return fmt.Errorf("min and max must be from 0 to %d", grammar.Unbounded)
		}
	}
	for _, rate := range []*Cost{r.Under, r.Over} {
		if rate != nil && (*rate < 0 || *rate > grammar.MaxWeight) {
			return errors.New("under or over is negative or too large")
		}
	}
	if r.Min != nil && r.Max != nil && *r.Min > *r.Max {
		return fmt.Errorf("min, %d, is above max, %d", *r.Min, *r.Max)
	}
	return cmp.Or(m.checkReachingBack(r.Of, r.During), m.checkUnits(r),
		checkBounds(r.Min != nil, r.Max != nil, r.Under != nil, r.Over != nil))
}

func (m *Model) checkUnits(r *RunLength) error {
	switch {
	case r.Count != Slots && r.Count != Days && r.Count != Occasions:
		return errors.New("it counts slots, days or occasions")
	case (r.Count == Occasions) != (r.During != nil):
		return errors.New("count: occasions needs during, and only it takes during")
	case r.AsTime && (m.Clock == nil || r.Count != Slots):
		return errors.New("a length of time as a bound needs a clock and count: slots")
	case r.Count != Days:
		return nil
	case m.Clock == nil || m.Clock.Minutes > minutesPerDay:
		return errors.New("count: days needs a clock whose slots last at most a day")
	case m.Cycle != NoCycle && m.Slots*m.Clock.Minutes%minutesPerDay != 0:
		return errors.New("in a cycle, count: days needs a row of whole days")
	}
	return nil
}
