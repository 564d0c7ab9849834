package benchmark

// A file of rotating workforce scheduling becomes one group whose rows form a ring. All its rules are hard.

import (
	"math"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

// opensRotation matches the number of days, with which no instance file can begin.
var opensRotation = text.Pattern(`^\d+$`)

// dayOff stands for a day off in a forbidden sequence.
const dayOff = "-"

func rotationFields(line string) []string {
	if isComment(line) {
		return nil
	}
	return strings.Fields(line)
}

// hasRotationHead looks for three single numbers and then a longer line, which no column of numbers has.
func hasRotationHead(source string) bool {
	const counts = 3
	records := readLines(source, rotationFields).unread
	isCount := func(r record) bool { return opensRotation().MatchString(r.text()) }
	return len(records) > counts && list.All(records[:counts], isCount) && len(records[counts].fields) > 1
}

func translateRotation(source string, out *writer) *Error {
	f := readLines(source, rotationFields)
	days, daysLine := f.count("the number of days", mostDays)
	staff, staffLine := f.count("the number of employees", mostStaff)
	shiftCount, shiftsLine := f.count("the number of shifts", mostShifts)
	needs := f.several(shiftCount, func() record { return f.next(days, "a shift's need on each day") })
	shifts := f.several(shiftCount, func() record {
		return f.next(5, "a shift's name, start, length, and least and most run")
	})
	if f.fault != nil {
		return f.fault
	}
	shiftNames := f.declare("shift", shifts)
	symbols := out.symbols(shiftNames.list)
	out.put(daysLine, "slots: %d", days)
	if days%daysPerWeek == 0 {
		out.put(daysLine, "clock: {day: Mon}")
	}
	out.put(daysLine, "cycle: rotate")
	out.put(staffLine, "staff: %d", staff)
	out.put(shiftsLine, "symbols: %s", nameList(slices.Concat(symbols, []string{off})))
	out.put(shiftsLine, "sets:")
	work := out.set(shiftsLine, "work", symbols)
	out.put(shiftsLine, "runs:")
	for i, r := range shifts {
		f.checkShift(r)
		f.translateBlocks(out, symbols[i], r, "the least and most run of the shift")
	}
	const daysOff, daysOn = "the least and most run of days off", "the least and most run of work"
	f.translateBlocks(out, off, f.next(2, daysOff), daysOff)
	f.translateBlocks(out, work, f.next(2, daysOn), daysOn)
	f.translateSequences(out, shiftNames, symbols)
	out.put(shiftsLine, "cover:")
	for i, r := range needs {
		need := func(day int) int { return f.people(r, day, "a need") }
		out.exactCover(r.line, symbols[i], list.Map(list.UpTo(days), need))
	}
	return f.fault
}

// count reads a line that holds one positive number.
func (f *lineFile) count(what string, most int) (value, line int) {
	r := f.next(1, what)
	return f.number(r.line, what, r.fields[0], 1, most), r.line
}

func (f *lineFile) checkShift(r record) {
	if r.fields[0] == dayOff {
		f.fail(r.line, "a shift cannot be called %s, which stands for a day off", dayOff)
	}
	f.amount(r, 1, "the shift's start")
	f.amount(r, 2, "the shift's length")
}

// translateBlocks reads the last two fields. In a ring a run can be endless, so its most always stays.
func (f *lineFile) translateBlocks(out *writer, name string, r record, what string) {
	last := len(r.fields) - 1
	lengths := f.interval(r.line, what, r.fields[last-1], r.fields[last])
	for _, entry := range lengths.weighted(hard).within(interval{1, math.MaxInt}).entries(of(name)) {
		out.put(r.line, "  %s", entry)
	}
}

func (f *lineFile) translateSequences(out *writer, shiftNames names, symbols []string) {
	const what = "the numbers of forbidden sequences of two and of three"
	counts := f.next(2, what)
	left := map[int]int{2: f.people(counts, 0, what), 3: f.people(counts, 1, what)} // by length
	sequences := f.several(left[2]+left[3], func() record { return f.atLeast(2, "a forbidden sequence") })
	f.end(text.Count(len(sequences), "forbidden sequence"))
	if sequences != nil {
		out.put(counts.line, "forbid:")
	}
	for _, r := range sequences {
		if left[len(r.fields)]--; left[len(r.fields)] < 0 {
			f.fail(r.line, "%.60q is one sequence of %d more than line %d announces",
				r.text(), len(r.fields), counts.line)
		}
		symbol := func(name string) string {
			if name == dayOff {
				return off
			}
			return symbols[f.find(r.line, shiftNames, name)]
		}
		out.put(r.line, "  - %s", yamltext.Quote(sequence(list.Map(r.fields, symbol))))
	}
}
