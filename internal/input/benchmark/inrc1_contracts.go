package benchmark

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// A periodContract has a weight of 0 for each rule that is off.
type periodContract struct {
	line                                 int
	shifts, workRun, restRun, weekendRun bounds
	weekendsInFourWeeks                  bound
	weekend                              weekend
	complete, identical, missingSkill    int
	nightBeforeFreeWeekend               int
	severalShiftsADay                    bool
	patterns                             []int
}

type weekend struct {
	first time.Weekday
	days  int
}

var weekendDefinitions = map[string]weekend{
	"SaturdaySunday":             {time.Saturday, 2},
	"FridaySaturdaySunday":       {time.Friday, 3},
	"SaturdaySundayMonday":       {time.Saturday, 3},
	"FridaySaturdaySundayMonday": {time.Friday, 4},
}

// A contractReader remembers the children that it was asked for, so that it can refuse all others.
type contractReader struct {
	*period
	contract *element
	known    []string
}

func (p *period) readContracts() {
	elements := p.someItems(p.root, "Contracts", "Contract", mostStaff)
	p.contractNames = p.declareByID("contract", elements)
	for _, e := range elements {
		r := &contractReader{period: p, contract: e, known: []string{"Description", "UnwantedPatterns"}}
		p.contracts = append(p.contracts, r.read())
	}
}

func (r *contractReader) read() periodContract {
	c := periodContract{
		line:                   r.contract.line,
		shifts:                 r.bounds("NumAssignments"),
		workRun:                r.bounds("ConsecutiveWorkingDays"),
		restRun:                r.bounds("ConsecutiveFreeDays"),
		weekendRun:             r.bounds("ConsecutiveWorkingWeekends"),
		weekendsInFourWeeks:    r.bound("MaxWorkingWeekendsInFourWeeks"),
		complete:               r.weightIfTrue("CompleteWeekends"),
		identical:              r.weightIfTrue("IdenticalShiftTypesDuringWeekend"),
		missingSkill:           r.weightIfTrue("AlternativeSkillCategory"),
		nightBeforeFreeWeekend: r.weightIfTrue("NoNightShiftBeforeFreeWeekend"),
		patterns:               r.unwantedPatterns(),
	}
	if single := r.child("SingleAssignmentPerDay"); !single.absent {
		c.severalShiftsADay = !r.flag(single.line, single.name, single.text())
	}
	const undefined = "TwoFreeDaysAfterNightShifts"
	if r.weightIfTrue(undefined) > 0 {
		r.fail(r.child(undefined).line, "the benchmark does not say how %s is counted; make it false, "+
			"and write what is meant as UnwantedPatterns", undefined)
	}
	definition := r.child("WeekendDefinition")
	r.allow(r.contract, r.known...)
	if !definition.absent || c.countsWeekends() {
		c.weekend = r.weekend(definition.name)
	}
	return c
}

func (c *periodContract) countsWeekends() bool {
	return c.complete+c.identical+c.weekendRun.least.weight+c.weekendRun.most.weight+c.weekendsInFourWeeks.weight > 0
}

func (r *contractReader) child(name string) *element {
	r.known = append(r.known, name)
	return r.optional(r.contract, name)
}

func (r *contractReader) bounds(subject string) bounds {
	return bounds{r.bound("Min" + subject), r.bound("Max" + subject)}
}

func (r *contractReader) bound(name string) bound {
	e := r.child(name)
	if e.absent || !r.flag(e.line, "the attribute on", r.attribute(e, "on")) {
		return bound{}
	}
	return bound{r.number(e.line, name, e.text(), 0, peopleLimit), r.weight(e)}
}

func (r *contractReader) weightIfTrue(name string) int {
	e := r.child(name)
	if e.absent || !r.flag(e.line, name, e.text()) {
		return 0
	}
	return r.weight(e)
}

func (r *contractReader) weekend(name string) weekend {
	line, written := r.value(r.contract, name)
	definition, known := weekendDefinitions[written]
	if !known {
		r.fail(line, "%s must be one of %s, not %.60q",
			name, strings.Join(slices.Sorted(maps.Keys(weekendDefinitions)), ", "), written)
	}
	return definition
}

func (r *contractReader) unwantedPatterns() []int {
	references := list.Map(r.items(r.contract, "UnwantedPatterns", "Pattern"), func(e *element) record {
		return record{e.line, []string{e.text()}}
	})
	r.declare("pattern", references)
	return list.Map(references, func(to record) int { return r.find(to.line, r.patternNames, to.fields[0]) })
}

// An unwanted is a pattern, with an entry for each of some days in a row.
type unwanted struct {
	weight  int
	entries []patternEntry
}

type patternEntry struct {
	shift   int
	weekday *time.Weekday // nil is any
}

func (p *period) readPatterns() {
	const mostEntries = 100
	elements := p.items(p.root, "Patterns", "Pattern")
	p.patternNames = p.declareByID("pattern", elements)
	for _, e := range elements {
		p.allow(e, "PatternEntries")
		entries := p.readEntries(p.someItems(e, "PatternEntries", "PatternEntry", mostEntries))
		if len(entries) == 1 && entries[0].shift == dayWithoutShift {
			p.fail(e.line, "a pattern that starts with %s needs a second entry", noShift)
		}
		p.patterns = append(p.patterns, unwanted{p.weight(e), entries})
	}
}

// readEntries puts them in the order of their indices.
func (p *period) readEntries(elements []*element) []patternEntry {
	entries := make([]patternEntry, len(elements))
	lines := make([]int, len(elements))
	for _, e := range elements {
		p.allow(e, "ShiftType", "Day")
		index := p.number(e.line, "the index", p.attribute(e, "index"), 0, len(elements)-1)
		if lines[index] > 0 {
			p.fail(e.line, "the index %d is also on line %d", index, lines[index])
		}
		lines[index] = e.line
		entries[index].shift = p.patternShift(p.value(e, "ShiftType"))
		if line, day := p.value(e, "Day"); day != "Any" {
			entries[index].weekday = new(p.weekday(line, day))
		}
	}
	return entries
}

func (p *period) patternShift(line int, written string) int {
	switch written {
	case anyShift:
		return someShift
	case noShift:
		return dayWithoutShift
	}
	return p.find(line, p.shiftNames, written)
}
