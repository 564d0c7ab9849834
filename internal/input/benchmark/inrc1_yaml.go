package benchmark

// A period's requests and missing skills become costs, and its rules on weekends and its patterns become avoid.

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

// A periodWriter has the names that the YAML uses.
type periodWriter struct {
	*period
	out           *writer
	symbols       []string
	work, anyDay  string
	complements   []string         // for each shift, the set of all other symbols
	contractLines map[int][]string // by contract
}

func (p *period) write(out *writer) {
	w := &periodWriter{period: p, out: out, symbols: out.symbols(p.shiftNames.list), contractLines: map[int][]string{}}
	line := p.root.line
	out.put(line, "slots: %d", p.days)
	out.put(line, "clock: {day: %s}", p.start.Format(time.DateOnly))
	out.put(line, "symbols: %s", nameList(slices.Concat(w.symbols, []string{off})))
	w.writeSets()
	var hours []string
	for i, s := range p.shifts {
		if s.hours != "" {
			hours = append(hours, fmt.Sprintf("%s: %q", yamltext.Quote(w.symbols[i]), s.hours))
		}
	}
	out.block(line, "", "shifts", hours)
	out.put(line, "staff:")
	for i := range p.staff {
		w.writeEmployee(i)
	}
	out.put(line, "cover:")
	for i, s := range p.shifts {
		out.exactCover(s.line, w.symbols[i], p.cover[i])
	}
	if p.coverByDate {
		out.note("a DateSpecificCover replaces the weekday's cover of the shifts that it names")
	}
}

// writeSets leaves out those that no pattern needs.
func (w *periodWriter) writeSets() {
	line := w.root.line
	w.out.put(line, "sets:")
	w.work = w.out.set(line, "work", w.symbols)
	if slices.ContainsFunc(w.patterns, unwanted.needsOnlyOneMore) {
		w.anyDay = w.out.set(line, "any", []string{w.work, off})
	}
	if slices.ContainsFunc(w.contracts, func(c periodContract) bool { return c.identical > 0 }) {
		for shift, symbol := range w.symbols {
			w.complements = append(w.complements, w.out.set(line, "not_"+symbol, allBut(w.symbols, shift)))
		}
	}
}

func (w *periodWriter) writeEmployee(number int) {
	e := &w.staff[number]
	c := &w.contracts[e.contract]
	if _, done := w.contractLines[e.contract]; !done {
		w.contractLines[e.contract] = w.rules(c)
	}
	w.out.put(e.line, "  - name: %s", yamltext.Quote(w.staffNames.list[number]))
	w.out.contract(c.line, "contract_"+w.contractNames.list[e.contract], w.contractLines[e.contract])
	byShift, whenOff := table(len(w.shifts), w.days), make([]int, w.days)
	for wished, weight := range e.requests {
		for shift, days := range byShift {
			if named := wished.shift == shift || wished.shift == someShift; named != wished.toWork {
				days[wished.day] += weight
			}
		}
		if wished.toWork {
			whenOff[wished.day] += weight
		}
	}
	lacks := func(skill string) bool { return !slices.Contains(e.skills, skill) }
	for shift, days := range byShift {
		if slices.ContainsFunc(w.shifts[shift].skills, lacks) {
			byShift[shift] = list.Map(days, func(cost int) int { return cost + c.missingSkill })
		}
	}
	w.out.block(e.line, "    ", "cost", append(costs(byShift, w.symbols, w.work), amounts(off, whenOff)...))
}

func (w *periodWriter) rules(c *periodContract) []string {
	const closed = "closed: true"
	if c.nightBeforeFreeWeekend > 0 {
		w.out.note("NoNightShiftBeforeFreeWeekend is not charged, as in the official evaluator")
	}
	if c.severalShiftsADay {
		w.out.note("nobody works two shifts on a day, even where SingleAssignmentPerDay is false")
	}
	totals := c.shifts.within(interval{0, w.days}).entries(of(w.work))
	runs := slices.Concat(
		c.workRun.within(interval{1, w.days}).entries(of(w.work), closed),
		c.restRun.within(interval{1, w.days}).entries(of(off), closed))
	var avoid priceList
	if weekends := w.weekends(c.weekend); c.countsWeekends() && weekends != nil {
		last := (c.weekend.first + time.Weekday(c.weekend.days-1)) % daysPerWeek
		worked := fmt.Sprintf("%s, during: %s..%s, count: occasions", of(w.work), short(c.weekend.first), short(last))
		runs = append(runs, c.weekendRun.within(interval{1, len(weekends)}).entries(worked, closed)...)
		totals = append(totals, w.weekendsInFourWeeks(c, worked)...)
		w.avoidWeekends(&avoid, c, weekends)
	}
	for _, number := range c.patterns {
		if pattern := w.pattern(w.patterns[number]); pattern != "" {
			avoid.add(pattern, w.patterns[number].weight)
		} else {
			w.out.note("the pattern %.60q matches nowhere, since its weekdays do not follow each other",
				w.patternNames.list[number])
		}
	}
	return slices.Concat(block("runs", runs), block("totals", totals), block("avoid", avoid.lines()))
}

func (w *periodWriter) weekendsInFourWeeks(c *periodContract, worked string) []string {
	if c.weekendsInFourWeeks.weight == 0 {
		return nil
	}
	w.out.note("MaxWorkingWeekendsInFourWeeks is charged for each weekend too many in the 28 days from the start " +
		"of each week; no published cost has this rule")
	if w.days > 4*daysPerWeek {
		worked += ", per: 28d, step: week"
	}
	return bounds{most: c.weekendsInFourWeeks}.entries(worked)
}

// A span is some days in a row.
type span struct{ first, days int }

// weekends returns their days that lie in the period.
func (p *period) weekends(definition weekend) (spans []span) {
	for first := daysFrom(p.start.Weekday(), definition.first) - daysPerWeek; first < p.days; first += daysPerWeek {
		if start, end := max(first, 0), min(first+definition.days, p.days); start < end {
			spans = append(spans, span{start, end - start})
		}
	}
	return spans
}

// avoidWeekends finds the whole weekends by their weekday, and one that an end of the period cuts by its slot.
func (w *periodWriter) avoidWeekends(avoid *priceList, c *periodContract, weekends []span) {
	isWhole := func(s span) bool { return s.days == c.weekend.days }
	add := func(days int, start string) {
		avoid.addParts(days, start, w.work, off, func(held uint) int {
			runs := bits.OnesCount(held &^ (held << 1))
			return c.complete * (days*runs - bits.OnesCount(held))
		})
		for shift, others := range w.complements {
			avoid.addParts(days, start, w.symbols[shift], others, func(held uint) int {
				return c.identical * (days - bits.OnesCount(held))
			})
		}
	}
	if slices.ContainsFunc(weekends, isWhole) {
		add(c.weekend.days, short(c.weekend.first))
	}
	for _, cut := range list.Without(weekends, isWhole) {
		add(cut.days, fmt.Sprint(cut.first))
		w.out.note("a weekend that StartDate or EndDate cuts short counts as one of fewer days")
	}
}

// addParts prices each way to hold a set on some, but not none, of a few days. The bits of held are those days.
func (p *priceList) addParts(days int, start, set, complement string, cost func(held uint) int) {
	byCost := map[int][]string{}
	for held := uint(1); held < 1<<days; held++ {
		names := slices.Repeat([]string{complement}, days)
		for day := range names {
			if held>>day&1 == 1 {
				names[day] = set
			}
		}
		byCost[cost(held)] = append(byCost[cost(held)], sequence(names))
	}
	for _, price := range slices.Sorted(maps.Keys(byCost)) {
		p.add(fmt.Sprintf("(%s) [start %s]", strings.Join(byCost[price], " | "), start), price)
	}
}

// needsOnlyOneMore reports whether the pattern matches once its first entry and any other one do.
func (u unwanted) needsOnlyOneMore() bool { return u.entries[0].shift == dayWithoutShift }

// pattern is empty if the weekdays rule out every match.
func (w *periodWriter) pattern(u unwanted) string {
	ways := [][]int{list.UpTo(len(u.entries))}
	if u.needsOnlyOneMore() {
		ways = list.Map(ways[0][1:], func(other int) []int { return []int{0, other} })
	}
	alternatives := list.Map(ways, func(needed []int) string { return w.alternative(u, needed) })
	return strings.Join(list.Without(alternatives, func(written string) bool { return written == "" }), " | ")
}

// alternative matches where some of the entries do, whatever the other days hold.
func (w *periodWriter) alternative(u unwanted, needed []int) string {
	names := slices.Repeat([]string{w.anyDay}, len(u.entries))
	var starts []time.Weekday
	for _, index := range needed {
		entry := u.entries[index]
		names[index] = w.nameOf(entry.shift)
		if entry.weekday != nil {
			starts = append(starts, time.Weekday(daysFrom(time.Weekday(index%daysPerWeek), *entry.weekday)))
		}
	}
	switch starts = list.Distinct(starts); len(starts) {
	case 0:
		return sequence(names)
	case 1:
		return fmt.Sprintf("%s [start %s]", sequence(names), short(starts[0]))
	}
	return ""
}

func (w *periodWriter) nameOf(shift int) string {
	switch shift {
	case someShift:
		return w.work
	case dayWithoutShift:
		return off
	}
	return w.symbols[shift]
}
