package forecast

import (
	"fmt"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

func isPeriod(cell string) bool {
	_, ok := parsePeriod(cell)
	return ok
}

// findTiming returns the column that says when each row holds, or -1 if the rows are just the slots in order.
func (r *reader) findTiming() (column int, read timing, err error) {
	columns := r.clockColumns()
	if r.pick.Time != "" {
		column, err = r.column(r.pick.Time)
		if err != nil {
			return 0, nil, err
		}
		columns = []int{column}
		if count(r.values(column), isPeriod) == 0 {
			return column, r.byNumber(column), nil
		}
	}
	switch len(columns) {
	case 0:
		column = slices.IndexFunc(r.header.Cells, func(heading string) bool {
			return !r.isWanted(heading) && !r.isLength(heading) &&
				(timeWords.has(heading) || hourWords.has(heading) || slotWords.has(heading))
		})
		if column < 0 {
			return -1, func(sheet.Row) (period, bool) { return period{}, true }, nil
		}
		return column, r.byNumber(column), nil
	case 1, 2:
		return columns[0], r.byClock(columns), nil
	}
	return 0, nil, fault(r.header.Number, "several columns hold times").remedy("say which one to read with", "time")
}

// isLength is true of a heading such as "handle time", whose cells look like times of day.
func (r *reader) isLength(heading string) bool {
	return r.isHandle(heading) || lengthWords.has(heading)
}

// clockColumns lists the columns with the most times. Dates at midnight are times only if no others are.
func (r *reader) clockColumns() (columns []int) {
	var midnights []int
	most := 0
	for column := range r.width() {
		values := r.values(column)
		times := count(values, isPeriod)
		switch {
		case times == 0, r.isLength(r.header.Cell(column)):
		case times == count(values, func(cell string) bool { return isPeriod(cell) && isDay(cell) }):
			midnights = append(midnights, column)
		case times > most:
			columns = []int{column}
			most = times
		case times == most:
			columns = append(columns, column)
		}
	}
	if columns == nil {
		return midnights
	}
	return columns
}

// byClock reads a column of starts, and perhaps one of ends.
func (r *reader) byClock(columns []int) timing {
	r.table.Timed = true
	for _, column := range columns {
		r.taken[column] = true
	}
	return func(row sheet.Row) (period, bool) {
		p, ok := parsePeriod(row.Cell(columns[0]))
		if len(columns) == 2 {
			end, hasEnd := parsePeriod(row.Cell(columns[1]))
			p.length = lengthTo(p.start, end.start)
			ok = ok && hasEnd
		}
		return p, ok
	}
}

// byNumber reads a column that gives its times as bare numbers, and notes how.
func (r *reader) byNumber(column int) timing {
	least, most, whole := math.Inf(1), 0.0, true
	for _, cell := range r.values(column) {
		if value := valueOf(cell); !math.IsNaN(value) {
			least = min(least, value)
			most = max(most, value)
			whole = whole && value == math.Trunc(value)
		}
	}
	heading, as := r.header.Cell(column), "slots"
	start := func(value float64) float64 { return value }
	r.taken[column] = true
	r.table.Timed = true
	r.table.numbered = true
	switch {
	case slotWords.has(heading) && least == 1:
		r.table.Timed = false
		as = "slots that count from 1"
		start = func(value float64) float64 { return value - 1 }
	case slotWords.has(heading) || whole && least == 0 && most > 24 && most < 500:
		r.table.Timed = false
	case !whole && (most <= 1 || least > 10_000):
		as = "a spreadsheet's fractions of a day"
		start = func(value float64) float64 { return math.Round(value * day) }
	case most <= 24 && (whole || hourWords.has(heading)):
		as = "hours"
		start = func(value float64) float64 { return 60 * value }
	default:
		scale := 1.0
		if !whole {
			scale = 100
		}
		as = "hours and minutes"
		start = func(value float64) float64 {
			digits := math.Round(value * scale)
			if math.Mod(digits, 100) >= 60 || digits > 2400 {
				return math.NaN()
			}
			return 60*math.Floor(digits/100) + math.Mod(digits, 100)
		}
	}
	if as != "slots" {
		r.table.notes.add(fmt.Sprintf("the numbers in the column %s are read as %s", r.heading(column), as))
	}
	return func(row sheet.Row) (p period, ok bool) {
		at := start(valueOf(row.Cell(column)))
		if !(at >= 0 && at < 1e9 && at == math.Trunc(at)) {
			return p, false
		}
		p.start = int(at)
		if r.table.Timed {
			p.start %= day
			p.pastMidnight = at >= day && at <= 2*day
			if at > 2*day {
				p.date = fmt.Sprint(int(at) / day)
			}
		}
		return p, true
	}
}
