package forecast

// An export holds more than head counts: calls, their length, service levels, takings.
// When the user has not picked, this file tells them apart by their names.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

func isStatistic(name string) bool {
	return handleWords.has(name) || statisticWords.has(name) && !peopleWords.has(name)
}

func isCalls(name string) bool {
	return callWords.has(name) && !isStatistic(name) && !peopleWords.has(name)
}

// chooseDemand returns those of a table's measures that are demand, and records whether they may be calls.
func (r *reader) chooseDemand(names []string) []string {
	hasHandle := slices.ContainsFunc(names, r.isHandle)
	names = without(names, func(name string) bool { return isStatistic(name) || r.isHandle(name) })
	calls := only(names, isCalls)
	if calls == nil && hasHandle {
		calls = without(names, peopleWords.has)
	}
	others := without(names, func(name string) bool { return slices.Contains(calls, name) })
	switch {
	case calls == nil:
		return names
	case r.pick.Queue != nil:
		return calls
	case slices.ContainsFunc(others, peopleWords.has):
		r.table.unreadCalls = calls
		return others
	}
	r.table.mayBeCalls = true
	return names
}

// chooseColumns is chooseDemand for columns.
func (r *reader) chooseColumns(columns []int) []int {
	names := only(r.header.Cells, r.isHandle) // a length such as 3:05 is no amount
	for _, column := range without(columns, func(column int) bool { return r.isTakings(column, columns) }) {
		names = append(names, r.header.Cell(column))
	}
	names = r.chooseDemand(names)
	return only(columns, func(column int) bool { return slices.Contains(names, r.header.Cell(column)) })
}

// isTakings tells sales as money from sales as an activity: they dwarf another column, and are not calls.
func (r *reader) isTakings(column int, amounts []int) bool {
	const ratio = 20
	heading := r.header.Cell(column)
	if !salesWords.has(heading) || peopleWords.has(heading) || isCalls(heading) || r.pick.Queue != nil {
		return false
	}
	peak := func(column int) (most float64) {
		for _, cell := range only(r.values(column), isNumber) {
			most = max(most, valueOf(cell))
		}
		return most
	}
	return peak(column) >= 200 && slices.ContainsFunc(amounts, func(other int) bool {
		return peak(column) > ratio*peak(other)
	})
}

// checkMeaning refuses to take for people what may be calls, and notes the calls that were passed over.
func (f *Forecast) checkMeaning(pick Pick) error {
	if pick.Queue != nil || pick.Columns != nil {
		return nil
	}
	if f.mayBeCalls {
		return fault(0, "it is unclear whether the numbers are calls or people").
			readings(f.asCalls(pick), Reading{"as people", withColumns(pick, f.Activities)})
	}
	const crowd = 100 * grammar.One
	isCrowd := func(e entry) bool { return e.rows > crowd }
	if f.unnamed && f.Timed && !peopleWords.has(f.Activities[0]) && slices.ContainsFunc(f.entries, isCrowd) {
		f.notes = append(f.notes, Remark{
			Text:     "the numbers are read as people, though some are large enough to be calls",
			Readings: []Reading{f.asCalls(pick)},
		})
	}
	if f.unreadCalls != nil {
		f.notes = append(f.notes, Remark{
			Text:     "the demand is the table's head count, and is not worked out from " + someQuoted(f.unreadCalls),
			Readings: []Reading{f.asCalls(pick)},
		})
	}
	return nil
}

func (f *Forecast) asCalls(pick Pick) Reading {
	queue := usualQueue
	queue.Handle = cmp.Or(f.handleName, queue.Handle)
	pick.Queue = &queue
	meaning := fmt.Sprintf("as calls, of which %s are answered within %s, with a shrinkage of %s",
		queue.Level, queue.Answer, queue.Shrinkage)
	return Reading{meaning, pick}
}

func withColumns(pick Pick, names []string) Pick {
	pick.Columns = nil
	for _, name := range names {
		pick.Columns = append(pick.Columns, Rename{Symbol: name, Heading: name})
	}
	return pick
}

// areActivities is true of names among which is a usual activity, and no version such as "last year".
func areActivities(names []string) bool {
	return slices.ContainsFunc(names, knownActivities.has) && !slices.ContainsFunc(names, versionWords.has)
}
