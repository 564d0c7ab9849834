package forecast

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// findDayColumns returns the columns whose cells together name a row's day, with the main one last.
func (r *reader) findDayColumns() []int {
	date, weekday, week, other := -1, -1, -1, -1
	symbols := sheet.NewNames(r.symbols)
	for column := range r.width() {
		heading, values := r.header.Cell(column), r.values(column)
		if r.taken[column] || column == r.valueColumn || values == nil || r.isNamed(column) ||
			r.isDayShift(column) || slices.ContainsFunc(values, r.isWanted) {
			continue
		}
		if (r.isWanted(heading) || symbols.Find(heading) != nil) && !slices.ContainsFunc(values, isDay) {
			continue
		}
		headed := dayWords.has(heading)
		mostly := func(kind dayKind) bool {
			sample := slices.DeleteFunc(slices.Clone(values[:min(len(values), lookAhead)]), totalWords.has)
			isKind := func(cell string) bool { return (headed || isDay(cell)) && spell(cell).kind == kind }
			return 2*count(sample, isKind) > len(sample)
		}
		switch {
		case weekWords.has(heading) && count(values, isNumber) == len(values),
			count(values, weekLabels.has) == len(values):
			week = column
		case !headed && (labelWords.has(heading) || activityWords.has(heading)) && !weekWords.has(heading):
		case mostly(byDate):
			if date < 0 || len(values) > len(r.values(date)) {
				date = column
			}
		case mostly(byWeekday):
			weekday = column
		case headed || mostly(byCount) || mostly(byWeekAndName):
			other = column
		}
	}
	switch {
	case date >= 0 && weekday >= 0 && (len(r.values(date)) > 1 || len(r.values(weekday)) == 1):
		return []int{weekday, date}
	case weekday >= 0 && week >= 0 && len(r.values(week)) > 1:
		return []int{week, weekday}
	case weekday >= 0:
		return []int{weekday}
	case date >= 0 && (other < 0 || len(r.values(date)) > 1):
		return []int{date}
	case other >= 0:
		return []int{other}
	}
	return nil
}

// isNamed is true of a column that the user has given another job.
func (r *reader) isNamed(column int) bool {
	heading := sheet.Fold(r.header.Cell(column))
	return heading != "" && (heading == sheet.Fold(r.pick.Activity) || heading == sheet.Fold(r.pick.Value))
}

// labelDays gives each period its day: the one before its time, in the day columns, or on a line of its own above.
// It keeps the orders of day and month that the whole table allows.
func (r *reader) labelDays(lines []line) {
	withDate := func(l line) bool { return l.timed && l.period.date != "" }
	timesHaveDates := slices.ContainsFunc(lines, withDate)
	section := r.part.day
	for i := range lines {
		l := &lines[i]
		if r.table.Timed && !l.timed && isDay(l.row.Cell(r.timeColumn)) {
			l.period = period{date: l.row.Cell(r.timeColumn)}
			l.timed = timesHaveDates // some programs leave out the time at midnight
			l.headsDay = !l.timed
			section = l.period.date
		}
		if l.period.date == "" {
			l.period.date = r.dayOf(l.row, section)
		}
		if timesHaveDates && withDate(*l) {
			section = l.period.date
		}
		if _, known := r.spellings[l.period.date]; !known {
			r.spellings[l.period.date] = spell(l.period.date)
		}
	}
	r.table.days.orders = r.possibleOrders()
}

func (r *reader) dayOf(row sheet.Row, otherwise string) string {
	if r.dayColumns == nil {
		return otherwise
	}
	var parts []string
	for _, column := range r.dayColumns {
		if weekWords.has(r.header.Cell(column)) && isNumber(row.Cell(column)) {
			parts = append(parts, "week")
		}
		parts = append(parts, row.Cell(column))
	}
	return strings.TrimSpace(strings.Join(parts, " "))
}

func (r *reader) possibleOrders() []order {
	orders := []order{dayFirst, monthFirst, yearFirst}
	for _, s := range r.spellings {
		if s.openOrder && (s.possible(dayFirst) || s.possible(monthFirst)) {
			orders = slices.DeleteFunc(orders, func(o order) bool {
				return !s.possible(o) || o == yearFirst && !s.hasYear
			})
		}
	}
	if len(orders) == 0 {
		return []order{dayFirst, monthFirst} // the rows that are read may yet agree
	}
	return orders
}

// listDays fills the calendar. A day counts even if its rows are all for other activities.
func (r *reader) listDays() {
	f := &r.table
	seen := map[string]bool{}
	for i, p := range r.periods {
		if !seen[p.date] {
			seen[p.date] = true
			label := dayLabel{text: p.date, spelling: r.spellings[p.date], row: r.rows[i].Number}
			f.days.labels = append(f.days.labels, label)
		}
	}
	f.days.addClosed(r.closed)
	switch {
	case r.daysAcross:
		f.days.place = "in the header"
	case r.dayColumns != nil:
		f.days.place = "in the column " + r.heading(r.dayColumns[len(r.dayColumns)-1])
	case r.part.day != "":
		f.days.place = "over a table"
	case r.timeColumn >= 0:
		f.days.place = "in the column " + r.heading(r.timeColumn)
	}
	if len(f.days.labels) == 1 {
		return
	}
	for _, column := range r.dayColumns {
		r.taken[column] = true
	}
	if r.timeColumn < 0 {
		r.numberRows()
	}
}
