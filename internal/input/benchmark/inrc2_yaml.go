package benchmark

import (
	"fmt"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

// The weights of INRC-II, which are the same in all instances.
const (
	coverWeight      = 30
	shiftsWeight     = 20
	weekendsWeight   = 30
	incompleteWeight = 30
	requestWeight    = 10
	dayRunWeight     = 30
	shiftRunWeight   = 15
)

// A scenarioWriter has the names that the YAML uses. Its lines come from several files, so none leads back to one.
type scenarioWriter struct {
	*scenario
	out                  *writer
	symbols              []string // by post
	shiftSets, skillSets []string
	work                 string
}

func (s *scenario) write(out *writer) {
	w := &scenarioWriter{scenario: s, out: out}
	out.put(0, "slots: %d", s.days())
	out.put(0, "clock: {day: Mon}")
	w.writeNames()
	out.successions(s.shifts, w.shiftSets)
	var runs []string
	for shift, lengths := range s.shiftRuns {
		inRow := lengths.weighted(shiftRunWeight).within(interval{1, s.days()})
		runs = append(runs, inRow.entries(of(w.shiftSets[shift]))...)
	}
	out.block(0, "", "runs", runs)
	out.put(0, "staff: # each past is made up to end in the runs of the nurse's history")
	for i := range s.staff {
		w.writeNurse(i)
	}
	w.writeCover()
}

func (w *scenarioWriter) writeNames() {
	shifts, skills := w.shiftNames.list, w.skillNames.list
	for _, shift := range shifts {
		w.symbols = append(w.symbols, list.Map(skills, func(skill string) string { return shift + "_" + skill })...)
	}
	w.symbols = w.out.symbols(w.symbols)
	w.out.put(0, "symbols: %s", nameList(slices.Concat(w.symbols, []string{off})))
	w.out.put(0, "sets:")
	for shift, name := range shifts {
		w.shiftSets = append(w.shiftSets, w.out.set(0, name, w.symbols[w.post(shift, 0):w.post(shift+1, 0)]))
	}
	for skill, name := range skills {
		symbol := func(shift int) string { return w.symbols[w.post(shift, skill)] }
		w.skillSets = append(w.skillSets, w.out.set(0, name, list.Map(list.UpTo(len(shifts)), symbol)))
	}
	w.work = w.out.set(0, "work", w.shiftSets)
}

func (w *scenarioWriter) writeNurse(number int) {
	n := &w.staff[number]
	c := &w.contracts[n.contract]
	past := w.past(n)
	var avoid priceList
	if c.completeWeekends {
		avoid.add(fmt.Sprintf("(%s off | off %[1]s) [start Sat]", grammar.Quote(w.work)), incompleteWeight)
	}
	if past == nil {
		w.avoidShortFirstRuns(&avoid, c)
	}
	anyRun := interval{1, math.MaxInt}
	runs := slices.Concat(
		c.workRun.weighted(dayRunWeight).within(anyRun).entries(of(w.work)),
		c.restRun.weighted(dayRunWeight).within(anyRun).entries(of(off)),
		w.mostOfLastShift(n.history))
	w.out.put(0, "  - name: %s", yamltext.Quote(w.staffNames.list[number]))
	w.out.contract(0, w.contractNames.list[n.contract],
		slices.Concat(block("runs", runs), block("totals", w.totals(c, n.history)), block("avoid", avoid.lines())))
	lacks := func(skill int) bool { return !slices.Contains(n.skills, skill) }
	if lacking := list.Only(list.UpTo(len(w.skillSets)), lacks); lacking != nil {
		w.out.put(0, "    never: %s", nameList(pick(w.skillSets, lacking)))
	}
	if past != nil {
		w.out.put(0, "    past: %s", nameList(past))
	}
	w.out.block(0, "    ", "cost", costs(n.refused, w.shiftSets, w.work))
}

// mostOfLastShift is for a most that no row passes by itself, so that only the nurses who could pass it count so far.
func (w *scenarioWriter) mostOfLastShift(h history) []string {
	most := w.shiftRuns[h.lastShift].most
	if most < w.days() || most >= w.days()+h.shiftRun {
		return nil
	}
	return bounds{most: bound{most, shiftRunWeight}}.entries(of(w.shiftSets[h.lastShift]))
}

// past has the history's runs, after a day that marks where they begin: a run at the very start is never too short.
func (w *scenarioWriter) past(n *scenarioNurse) []string {
	h, skill := n.history, 0
	if n.skills != nil {
		skill = n.skills[0]
	}
	days := func(shift, count int) []string {
		return slices.Repeat([]string{w.symbols[w.post(shift, skill)]}, count)
	}
	switch {
	case h.restRun > 0:
		return append(days(0, 1), slices.Repeat([]string{off}, h.restRun)...)
	case h.workRun > 0:
		earlier := days(w.shiftBefore(h.lastShift), h.workRun-h.shiftRun)
		return slices.Concat([]string{off}, earlier, days(h.lastShift, h.shiftRun))
	}
	return nil
}

// shiftBefore returns another shift, if there is one. It prefers one that the given shift may follow.
func (s *scenario) shiftBefore(last int) int {
	others := list.Without(list.UpTo(len(s.shifts)), func(shift int) bool { return shift == last })
	allowed := list.Prefer(others, func(shift int) bool { return !slices.Contains(s.shifts[shift].notBefore, last) })
	return append(allowed, last)[0]
}

// avoidShortFirstRuns is for a history without any run. No past can say that every run begins anew on day 0.
func (w *scenarioWriter) avoidShortFirstRuns(avoid *priceList, c *scenarioContract) {
	add := func(name string, others []string, least, weight int) {
		for length := 1; length < min(least, w.days()); length++ {
			pattern := fmt.Sprintf("%s{%d} %s [start 0]", grammar.Quote(name), length, yamltext.AnyOf(others))
			avoid.add(pattern, weight*(least-length))
		}
	}
	add(w.work, []string{off}, c.workRun.least, dayRunWeight)
	add(off, []string{w.work}, c.restRun.least, dayRunWeight)
	for shift, name := range w.shiftSets {
		add(name, allBut(w.shiftSets, shift), w.shiftRuns[shift].least, shiftRunWeight)
	}
}

// totals takes the history's counts off the contract's. What is over already is charged whatever the row holds.
func (w *scenarioWriter) totals(c *scenarioContract, h history) []string {
	shifts := interval{c.shifts.least - h.shifts, max(c.shifts.most-h.shifts, 0)}
	weekends := interval{0, max(c.weekends-h.weekends, 0)}
	entries := slices.Concat(
		shifts.weighted(shiftsWeight).within(interval{0, w.days()}).entries(of(w.work)),
		weekends.weighted(weekendsWeight).within(interval{0, w.weeks}).
			entries(of(w.work)+", during: Sat..Sun, count: occasions"))
	owed := shiftsWeight*max(h.shifts-c.shifts.most, 0) + weekendsWeight*max(h.weekends-c.weekends, 0)
	if owed > 0 {
		entries = append(entries, fmt.Sprintf("- {of: %s, during: 0, max: 0, over: %d} # the history is over already",
			nameList([]string{w.work, off}), owed))
	}
	return entries
}

func (w *scenarioWriter) writeCover() {
	var demand, cover []string
	for post, symbol := range w.symbols {
		demand = append(demand, amounts(symbol, w.bestCover[post])...)
		if least := w.leastCover[post]; slices.Max(least) > 0 {
			cover = append(cover, fmt.Sprintf("- {%s, min: %s}", of(symbol), perSlot(least, daysPerLine)))
		}
	}
	w.out.block(0, "", "demand", demand)
	if demand != nil {
		w.out.put(0, "penalty: {under: %d}", coverWeight)
	}
	w.out.block(0, "", "cover", cover)
}
