package roster

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

const (
	maxSquaredCover = 100_000 // the min of a squared cover, whose charge has a piece for each row short
	maxNesting      = 1_000   // of a pattern's groups, which a program could tie into a loop
)

// about puts the key at fault before an error.
func about(key string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", key, err)
}

func checkDay(day *grammar.Day) error {
	switch {
	case day == nil:
		return nil
	case day.Weekday < time.Sunday || day.Weekday > time.Saturday:
		return fmt.Errorf("the clock's day has no weekday %d", day.Weekday)
	case day.Date.IsZero():
		return nil
	case !day.Date.Equal(day.Date.Truncate(24 * time.Hour)):
		return errors.New("the clock's date must be a midnight in UTC")
	case day.Date.UTC().Weekday() != day.Weekday:
		return fmt.Errorf("the clock's date, %s, is not a %v", day.Date.UTC().Format(time.DateOnly), day.Weekday)
	}
	return nil
}

// checkRules returns the first fault of the rules along a row.
func (m *Model) checkRules(t *Terms) (fault error) {
	for _, fixed := range t.FixedAny {
		fault = cmp.Or(fault, about("fixed", m.checkSubject(fixed.Of, fixed.Slots)))
	}
	for _, pattern := range t.Forbid {
		fault = cmp.Or(fault, about("forbid", m.checkPattern(pattern)))
	}
	for _, avoid := range t.Avoid {
		fault = cmp.Or(fault, about("avoid", m.checkPattern(avoid.Pattern)), m.checkCosts("avoid", PerSlot{avoid.Cost}))
	}
	for i := range t.Totals {
		fault = cmp.Or(fault, about("totals", m.CheckTotal(&t.Totals[i])))
	}
	for i := range t.SameStart {
		fault = cmp.Or(fault, about("same_start", m.checkSameStart(&t.SameStart[i])))
	}
	for i := range t.Runs {
		fault = cmp.Or(fault, about("runs", m.checkRuns(&t.Runs[i])))
	}
	return fault
}

func (m *Model) checkSubject(of grammar.Set, during grammar.Ranges) error {
	if len(of.Symbols) == 0 {
		return errors.New("it names no symbol")
	}
	return cmp.Or(m.checkSet(of), m.checkSlots(during))
}

func (m *Model) checkSet(set grammar.Set) error {
	if err := m.checkSymbols(set.Symbols...); err != nil {
		return err
	}
	for i, symbol := range set.Symbols {
		if slices.Contains(set.Symbols[:i], symbol) {
			return fmt.Errorf("it names %s twice", m.Grammar.Symbols[symbol])
		}
	}
	return nil
}

func (m *Model) checkSlots(slots grammar.Ranges) error { return m.checkSlotsFrom(0, slots) }

func (m *Model) checkSlotsFrom(first int, slots grammar.Ranges) error {
	for _, r := range slots {
		if r.Min < first || r.Min > r.Max || r.Max >= m.Slots {
			return fmt.Errorf("%d..%d is not a range of the slots from %d to %d", r.Min, r.Max, first, m.Slots-1)
		}
	}
	return nil
}

func (m *Model) checkPattern(p grammar.Pattern) error {
	if len(p.Alternatives) == 0 {
		return fmt.Errorf("the pattern %q has no alternatives", p.Text)
	}
	if err := m.checkAlternatives(p.Alternatives, 0); err != nil {
		return fmt.Errorf("the pattern %q: %w", p.Text, err)
	}
	if m.derivesEmpty(p.Alternatives) {
		return fmt.Errorf("the pattern %q derives the empty word", p.Text)
	}
	return nil
}

func (m *Model) checkAlternatives(alternatives []grammar.Alternative, depth int) error {
	if depth > maxNesting {
		return fmt.Errorf("its groups nest more than %d deep", maxNesting)
	}
	for _, a := range alternatives {
		switch {
		case a.Weight != 0:
			return errors.New("it cannot have a weight")
		case a.Len != nil && !isRange(*a.Len):
			return errors.New("its len is negative or empty")
		case a.Len != nil && m.Cycle != NoCycle && largestNumber(*a.Len) > maxSlots:
			return fmt.Errorf("in a cycle, a len can be at most %d", maxSlots)
		}
		for _, item := range a.Items {
			if err := m.checkItem(item, depth); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *Model) checkItem(item grammar.Item, depth int) error {
	switch {
	case !isRange(grammar.Range{Min: item.Min, Max: item.Max}):
		return fmt.Errorf("nothing repeats from %d to %d times", item.Min, item.Max)
	case m.Cycle != NoCycle && item.Min > maxSlots:
		return fmt.Errorf("in a cycle, a count can be at most %d", maxSlots)
	case item.Kind == grammar.Terminal:
		return m.checkSymbols(item.Symbol)
	case item.Kind == grammar.Group:
		return m.checkAlternatives(item.Group, depth+1)
	}
	return errors.New("it can hold symbols and groups, but no rules")
}

func isRange(r grammar.Range) bool { return 0 <= r.Min && r.Min <= r.Max && r.Max <= grammar.Unbounded }

// derivesEmpty reports whether a pattern matches nothing at some boundary of a timeline.
func (m *Model) derivesEmpty(alternatives []grammar.Alternative) bool {
	if !canBeEmpty(alternatives, func(*grammar.Alternative) bool { return true }) {
		return false
	}
	for boundary := -m.longestPast(); boundary <= m.Slots; boundary++ {
		start, end := boundary, boundary
		if m.Cycle != NoCycle && boundary%m.Slots == 0 {
			start, end = 0, m.Slots
		}
		fits := func(a *grammar.Alternative) bool {
			return (a.Start == nil || a.Start.Has(start)) && (a.End == nil || a.End.Has(end))
		}
		if canBeEmpty(alternatives, fits) {
			return true
		}
	}
	return false
}

// canBeEmpty uses only the alternatives whose start and end fit.
func canBeEmpty(alternatives []grammar.Alternative, fits func(*grammar.Alternative) bool) bool {
	needsSlot := func(item grammar.Item) bool {
		return item.Min > 0 && (item.Kind != grammar.Group || !canBeEmpty(item.Group, fits))
	}
	return slices.ContainsFunc(alternatives, func(a grammar.Alternative) bool {
		return (a.Len == nil || a.Len.Has(0)) && fits(&a) && !slices.ContainsFunc(a.Items, needsSlot)
	})
}

// CheckTotal says what is wrong with a total. Of the model it needs the slots, the clock, the cycle and the
// grammar's symbols. It also looks at the pasts of the groups that there are.
func (m *Model) CheckTotal(t *Total) error {
	for _, given := range []*Cost{t.Min, t.Max, t.Under, t.Over} {
		if given != nil && (*given < 0 || *given > grammar.MaxWeight) {
			return errors.New("min, max, under or over is negative or too large")
		}
	}
	switch {
	case t.Count == Days:
		return errors.New("only runs can count days")
	case t.Count > Occasions:
		return fmt.Errorf("there is no way to count numbered %d", t.Count)
	case t.Min != nil && t.Max != nil && *t.Min > *t.Max:
		return fmt.Errorf("min, %s, is above max, %s", m.Amount(t, *t.Min), m.Amount(t, *t.Max))
	case t.AsTime && (m.Clock == nil || t.Count != Slots || t.Amounts != nil):
		return errors.New("a length of time as a bound needs a clock, count: slots, and no mapping in of")
	}
	checkSubject := m.checkSubject
	if t.Periods.Length > 0 {
		checkSubject = m.checkReachingBack
	}
	err := cmp.Or(checkSubject(t.Of, t.During), checkPeriods(t.Periods), m.checkStep(t.Periods), m.checkAmounts(t),
		checkBounds(t.Min != nil, t.Max != nil, t.Under != nil, t.Over != nil))
	if err != nil {
		return err
	}
	return checkDecimals(t)
}

func checkBounds(hasMin, hasMax, hasUnder, hasOver bool) error {
	switch {
	case !hasMin && !hasMax:
		return errors.New("it needs a min or a max")
	case hasUnder && !hasMin:
		return errors.New("under needs a min")
	case hasOver && !hasMax:
		return errors.New("over needs a max")
	}
	return nil
}

func (m *Model) checkAmounts(t *Total) error {
	switch {
	case t.Amounts == nil:
		return nil
	case t.Count != Slots:
		return errors.New("amounts in of need count: slots")
	case len(t.Amounts) != len(t.Of.Symbols):
		return fmt.Errorf("of has %d amounts for %d symbols", len(t.Amounts), len(t.Of.Symbols))
	case slices.ContainsFunc(t.Amounts, func(a Cost) bool { return a < 0 || !m.addsUp(a, t.Periods) }):
		return errors.New("of has an amount that is negative or too large")
	}
	return nil
}

// addsUp reports whether an amount in every slot of the row, or of a longer period, stays within MaxWeight.
func (m *Model) addsUp(amount Cost, p Periods) bool {
	fits := func(slots int) bool { return amount <= grammar.MaxWeight/Cost(max(slots, m.Slots)) }
	return fits(p.Length) || m.Cycle == NoCycle && fits(min(p.Length, m.longestPast()+m.Slots))
}

func checkPeriods(p Periods) error {
	switch {
	case min(p.Length, p.Step) < 0 || max(p.Length, p.Step) > grammar.Unbounded:
		return fmt.Errorf("per and step must be from 0 to %d slots", grammar.Unbounded)
	case p.From < 0 || p.From > grammar.Unbounded:
		return fmt.Errorf("from must be from 0 to %d", grammar.Unbounded)
	case p.Length == 0 && p != Periods{}:
		return errors.New("step and from need per")
	}
	return nil
}

// checkDecimals refuses a charge that is not whole millionths. Every sum is a multiple of the amounts' divisor,
// and the charge is of degree 2 at most, so it is whole for all multiples if it is for three in a row.
// It is then whole at the multiples themselves too, which are the distances where a past has become the max.
func checkDecimals(t *Total) error {
	var unit Cost
	for _, amount := range t.Amounts {
		unit = number.GCD(unit, amount)
	}
	unit = cmp.Or(unit, grammar.One)
	check := func(key string, rate, nearest Cost) error {
		for _, distance := range []Cost{nearest, nearest + unit, nearest + 2*unit} {
			if _, exact := charge(rate, distance, t.Squared); !exact {
				return fmt.Errorf("%s: %v at a distance of %v needs more than 6 decimal places", key, rate, distance)
			}
		}
		return nil
	}
	var under, over error
	if t.Under != nil {
		under = check("under", *t.Under, cmp.Or(*t.Min%unit, unit))
	}
	if t.Over != nil {
		over = check("over", *t.Over, unit-*t.Max%unit)
	}
	return cmp.Or(under, over)
}

func (m *Model) checkSameStart(s *SameStart) error {
	switch {
	case m.Clock == nil:
		return errors.New("it needs a clock")
	case s.Periods.Step != 0 && s.Periods.Step != s.Periods.Length:
		return errors.New("it takes no step")
	}
	return cmp.Or(m.checkReachingBack(s.Of, s.During), checkPeriods(s.Periods))
}

// CheckCover says what is wrong with a cover. Of the model it needs what CheckTotal does, and the groups.
func (m *Model) CheckCover(c *Cover) error {
	err := cmp.Or(m.checkSubject(c.Of, c.During), m.checkNames("by", c.By),
		checkBounds(c.Min != nil, c.Max != nil, c.Under != nil, c.Over != nil),
		m.checkCounts("min", c.Min), m.checkCounts("max", c.Max),
		m.checkCosts("under", c.Under), m.checkCosts("over", c.Over))
	if err != nil || c.Min == nil {
		return err
	}
	if c.Squared && slices.Max(c.Min) > maxSquaredCover {
		return fmt.Errorf("with squared, min can be at most %d", maxSquaredCover)
	}
	for slot := range slotsOf(m.stretches(c.During)) {
		if c.Max != nil && c.Min.At(slot) > c.Max.At(slot) {
			return fmt.Errorf("min, %d, is above max, %d, %s", c.Min.At(slot), c.Max.At(slot), m.at(slot, slot))
		}
	}
	return nil
}

func (m *Model) checkNames(key string, names []string) error {
	if names != nil && len(names) == 0 {
		return errors.New(key + " names nobody")
	}
	for _, name := range names {
		named := func(g Group) bool { return g.Name == name || slices.Contains(g.Tags, name) }
		if name == "" || !slices.ContainsFunc(m.Groups, named) {
			return fmt.Errorf("%s: no group has the name or tag %q", key, name)
		}
	}
	return nil
}

func (m *Model) checkTogether(t *Together) error {
	if t.Who == nil || t.With == nil {
		return errors.New("it needs who and with")
	}
	return cmp.Or(m.checkSubject(t.Of, t.During), m.checkNames("who", t.Who), m.checkNames("with", t.With),
		m.checkCosts("under", t.Under))
}

func (m *Model) checkCounts(key string, counts Counts) error {
	switch {
	case counts == nil:
		return nil
	case len(counts) != 1 && len(counts) != m.Slots:
		return fmt.Errorf("%s has %d numbers for %d slots", key, len(counts), m.Slots)
	case slices.Min(counts) < 0 || slices.Max(counts) > grammar.Unbounded:
		return fmt.Errorf("%s needs numbers from 0 to %d", key, grammar.Unbounded)
	}
	return nil
}
