package forecast

// An export holds more than head counts: calls, their length, service levels, takings, who is rostered already.
// When the user has not picked, this file tells them apart by their names and sizes.

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

func isStatistic(name string) bool {
	return handleWords.In(name) || statisticWords.In(name) && !peopleWords.In(name)
}

func isCalls(name string) bool {
	return callWords.In(name) && !isStatistic(name) && !peopleWords.In(name)
}

func isShift(name string) bool { return table.ShiftWords.In(name) && !spanWords.In(name) }

func isOfPeople(name string) bool {
	return peopleWords.In(name) || isShift(name) || usualActivities.In(name) && !isCalls(name)
}

// numbersBy lists the numbers that have each name of a field.
func (r *roles) numbersBy(f *table.Field) map[string][]float64 {
	numbers := map[string][]float64{}
	for _, at := range r.facts {
		isRead := f == r.headings || r.nameOf(r.headings, at) == r.value
		if value := sheet.Value(r.t.Cell(at.Record)); isRead && !math.IsNaN(value) {
			numbers[r.nameOf(f, at)] = append(numbers[r.nameOf(f, at)], value)
		}
	}
	return numbers
}

func peak(numbers []float64) (most float64) {
	for _, number := range numbers {
		most = max(most, number)
	}
	return most
}

// amountHeadings leaves out the columns of numbers that are codes, row numbers, totals or takings.
func (r *roles) amountHeadings() []string {
	if r.headings == nil {
		return []string{""}
	}
	numbers := r.numbersBy(r.headings)
	headings := list.Without(r.namesIn(r.headings), func(heading string) bool {
		return !r.isHandle(heading) && (numbers[heading] == nil || r.holdsCodes(heading, numbers[heading]))
	})
	onlyCalls := list.Count(headings, isCalls) == 1
	headings = list.Prefer(headings, func(heading string) bool {
		isTotal := table.TotalWords.In(heading) && !r.isHandle(heading) && (!onlyCalls || !isCalls(heading))
		if isTotal && peopleWords.In(heading) && len(headings) == 2 { // all staff, beside some of them
			return !slices.Equal(numbers[headings[0]], numbers[headings[1]])
		}
		return !isTotal && !table.HoursWords.Is(heading)
	})
	// Sales are money and no activity if they dwarf another column.
	const ratio, least = 20, 200
	return list.Without(headings, func(heading string) bool {
		isSales := salesWords.In(heading) && !peopleWords.In(heading) && !isCalls(heading) && r.pick.Queue == nil
		dwarfs := func(other string) bool { return peak(numbers[heading]) > ratio*peak(numbers[other]) }
		return isSales && peak(numbers[heading]) >= least && slices.ContainsFunc(headings, dwarfs)
	})
}

const crowd = 100 // people; so many are more likely something else

// isSteady is true of one large number throughout.
func isSteady(numbers []float64) bool {
	return len(numbers) > 1 && slices.Min(numbers) == peak(numbers) && numbers[0] >= crowd
}

func (r *roles) holdsCodes(heading string, numbers []float64) bool {
	first := r.t.Columns[0]
	mayBeDepartment := shopWords.Is(heading) && first.Kind != table.Numbers && r.end == nil
	if isCalls(heading) || peopleWords.In(heading) ||
		mayBeDepartment && slices.Min(numbers) < peak(numbers) && !r.timesRepeat() {
		return false
	}
	numbersRows := first.Heading == heading && first.NumbersRows()
	looksSo := numbersRows || isSteady(numbers) && r.pick.Queue == nil
	return table.IsCodeHeading(heading) || looksSo && !isOfPeople(heading)
}

// callSigns is what the names of a table say about calls.
type callSigns struct {
	likely bool     // whether the demand may be calls
	unread []string // the calls that stand beside the head counts
	handle string   // the name under which it gives the length of a call
}

// chooseDemand returns those of a table's measures that are demand, and records whether they may be calls.
func (r *roles) chooseDemand(names []string) []string {
	hasHandle := slices.ContainsFunc(names, r.isHandle)
	names = list.Without(names, func(name string) bool { return isStatistic(name) || r.isHandle(name) })
	if r.pick.Queue != nil || slices.ContainsFunc(names, isCalls) {
		names = list.Prefer(names, func(name string) bool { return !shareWords.In(name) })
	}
	if r.pick.Queue != nil && r.forecast.Timed {
		names = list.Without(names, spanWords.In)
	}
	names = withoutSupply(names)
	calls := list.Only(names, isCalls)
	if calls == nil && hasHandle {
		calls = list.Without(names, peopleWords.In)
	}
	others := list.Without(names, func(name string) bool { return slices.Contains(calls, name) })
	switch {
	case calls != nil && r.pick.Queue != nil:
		return calls
	case slices.ContainsFunc(others, peopleWords.In):
		r.calls.unread = calls
		return list.Without(others, func(name string) bool {
			return doubtfulWords.In(name) && !isOfPeople(name) && (len(others) == 2 || !deskWords.In(name))
		})
	}
	r.calls.likely = r.calls.likely || calls != nil
	return names
}

// subjectOf returns what a name is about, without its version: "till" for "till max", and "" for "staff required".
// One or two letters are a code, such as N or DE, and no word.
func subjectOf(name string) string {
	subject := versionWords.Without(name)
	if len(subject) > len("DE") && genericWords.Without(vagueWords.Without(subject)) == "" {
		return ""
	}
	return subject
}

func isVersion(name string) bool { return versionWords.In(needWords.Without(name)) }

// withoutSupply leaves out who is rostered already, where another name has the need for the same subject.
func withoutSupply(names []string) []string {
	isSupply := func(name string) bool { return supplyWords.In(name) && !needWords.In(name) }
	needs := list.Without(names, isSupply)
	subjects := list.Map(needs, subjectOf)
	isNeedPlain := len(needs) > 1 || len(needs) == 1 && (subjects[0] == "" || isOfPeople(needs[0]))
	return list.Without(names, func(name string) bool {
		subject := subjectOf(name)
		return isSupply(name) && (subject == "" && isNeedPlain || slices.Contains(subjects, subject))
	})
}

// titledCalls is true of a table whose title, corner or sheet speaks of calls, and none of them of people.
func (r *roles) titledCalls() bool {
	corner := r.t.Columns[:slices.Min(append([]int{len(r.t.Columns)}, r.t.Values...))]
	titles := append(list.Map(corner, func(f *table.Field) string { return f.Heading }), r.t.Name)
	for _, row := range r.t.Title {
		titles = append(titles, row.Cells...)
	}
	return slices.ContainsFunc(titles, isCalls) && !slices.ContainsFunc(titles, peopleWords.In)
}
