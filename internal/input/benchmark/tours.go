package benchmark

// A file of tours has only the staff's hours and the cover. The rules of a tour are the same in all.

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

const (
	minutesPerDay = 24 * 60
	tourStart     = 6 * 60 // minutes after the midnight of day 1
	tourMinutes   = 15
	slotsPerDay   = minutesPerDay / tourMinutes
)

const tourRules = `grammar: |
  Tour  -> off* (Shift off{56,})* Shift? off*
  Shift -> Tasks [start 06:00..10:00] | Tasks [start 14:00..18:00] | Tasks [start 20:00..00:00]
  Tasks -> (%s{4,})+ [len 6h..10h]
totals:
  - {of: work, count: runs, per: day, from: "00:00", max: 1}
  - {of: work, count: runs, per: 6d, step: day, from: "00:00", max: 5}`

// The numbers of a line of cover.
const (
	leastPeople = iota
	mostPeople
)

func translateTours(f *file, out *writer) {
	const mostDays, mostTasks = 1_000, 999
	if !f.expect([]string{horizonSection, tasksSection, staffSection, coverSection}) {
		return
	}
	days, daysLine := f.single(horizonSection, "the number of days", mostDays)
	taskCount, tasksLine := f.single(tasksSection, "the number of tasks", mostTasks)
	tasks := list.Map(list.UpTo(taskCount), func(task int) string { return fmt.Sprint("t", task+1) })
	out.put(daysLine, "slots: %d", days*slotsPerDay)
	out.put(daysLine, `clock: {start: "06:00", minutes: %d}`, tourMinutes)
	out.put(tasksLine, "symbols: [%s, off]", strings.Join(tasks, ", "))
	out.put(tasksLine, "sets: {work: %s}", yamltext.List(tasks))
	out.put(tasksLine, tourRules, strings.Join(tasks, "{4,} | "))
	translateTourStaff(f, out)
	cover := readTourCover(f, days, taskCount)
	if f.fault != nil {
		return
	}
	line := f.sections[coverSection].line
	out.put(line, "cover:")
	const perLine = slotsPerDay / 3
	for task, name := range tasks {
		out.put(line, "  - {of: %s, min: %s}", name, perSlot(cover.column(task, leastPeople), perLine))
		out.put(line, "  - {of: %s, over: 1, squared: true, max: %s}",
			name, perSlot(cover.column(task, mostPeople), perLine))
	}
}

func translateTourStaff(f *file, out *writer) {
	staff := f.records(staffSection, "ID", "MinTotalMinutes", "MaxTotalMinutes")
	f.declare("employee", staff)
	out.put(f.sections[staffSection].line, "staff:")
	for _, r := range staff {
		least, most := f.minutes(r, 1, 2)
		out.put(r.line, "  - {name: %q, totals: [{of: work, min: %dm, max: %dm}]}", r.fields[0], least, most)
	}
}

// minutes reads the bounds on someone's work from two fields.
func (f *file) minutes(r record, leastField, mostField int) (least, most int) {
	least = f.amount(r, leastField, "MinTotalMinutes")
	most = f.amount(r, mostField, "MaxTotalMinutes")
	if least > most {
		f.fail(r.line, "MinTotalMinutes, %d, is above MaxTotalMinutes, %d", least, most)
	}
	return least, most
}

func readTourCover(f *file, days, tasks int) *coverTable {
	clock := grammar.Clock{Start: tourStart, Minutes: tourMinutes}
	cover := &coverTable{slots: days * slotsPerDay, symbols: tasks, entries: map[cell]coverEntry{}}
	cover.describe = func(c cell) string {
		day := 1 + (tourStart+c.slot*tourMinutes)/minutesPerDay
		return fmt.Sprintf("task %d on day %d at %s", c.symbol+1, day, clock.Time(c.slot))
	}
	for _, r := range f.records(coverSection, "Day", "Time", "TaskID", "Min", "Max") {
		slot := f.tourSlot(r, days)
		task := f.number(r.line, "the task", r.fields[2], 1, tasks)
		least, most := f.people(r, 3, "Min"), f.people(r, 4, "Max")
		if least > most {
			f.fail(r.line, "Min, %d, is above Max, %d", least, most)
		}
		f.addCover(cover, cell{slot, task - 1}, coverEntry{r.line, []int{leastPeople: least, mostPeople: most}})
	}
	f.checkComplete(cover)
	return cover
}

// tourSlot reads a day and a quarter of an hour. The day changes at midnight.
func (f *file) tourSlot(r record, days int) int {
	day := f.number(r.line, "the day", r.fields[0], 1, days+1)
	first, second, _ := strings.Cut(r.fields[1], "-")
	from, fromErr := grammar.ParseTime(strings.TrimSpace(first))
	to, toErr := grammar.ParseTime(strings.TrimSpace(second))
	if fromErr != nil || toErr != nil || from%tourMinutes != 0 || (to-from+minutesPerDay)%minutesPerDay != tourMinutes {
		f.fail(r.line, "%.60q is not a quarter of an hour such as 06:00-06:15", r.fields[1])
	}
	slot := ((day-1)*minutesPerDay + from - tourStart) / tourMinutes
	if slot < 0 || slot >= days*slotsPerDay {
		f.fail(r.line, "%.60s on day %d is outside the horizon, which runs from 06:00 on day 1 to 06:00 on day %d",
			r.fields[1], day, days+1)
	}
	return slot
}
