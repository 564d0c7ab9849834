package forecast

import (
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// Some labels are days or times only in a series: M T W T F, 04.01 05.01, 9 10 11, 9-10 10-11.
// This file writes them out, so that each can be read alone.

// spellOut rewrites the series in the header and in the first columns.
func (r *reader) spellOut(rows []sheet.Row) []sheet.Row {
	rows = slices.Clone(rows)
	for i, row := range rows[:min(len(rows)-1, lookAhead)] {
		if len(row.Cells) < 3 {
			continue
		}
		if !slices.ContainsFunc(row.Cells, r.isWanted) {
			rows[i].Cells = r.spellOutHeader(row, rows[i+1])
		}
		if hasNumber(row) {
			break
		}
	}
	const labelColumns = 4
	for column := range labelColumns {
		var cells []string
		for _, row := range rows {
			cells = append(cells, row.Cell(column))
		}
		for i, cell := range spellOutRanges(cells) {
			if cell != cells[i] {
				rows[i].Cells = slices.Clone(rows[i].Cells)
				rows[i].Cells[column] = cell
			}
		}
	}
	return rows
}

func (r *reader) spellOutHeader(row, next sheet.Row) []string {
	cells := make([]string, len(row.Cells))
	for column := range cells {
		cells[column] = row.Cell(column)
	}
	if isDay(cells[0]) || isPeriod(cells[0]) || isNumber(cells[0]) {
		return row.Cells
	}
	if times := only(cells, isPeriod); len(times) > 1 && count(times, isDay) == len(times) && !hasNumber(row) {
		return rewrite(cells, isPeriod, func(cell string) string { // 2024-04-22 00:00:00
			return midnightTail().ReplaceAllString(sheet.Fold(cell), "")
		})
	}
	if areShortDates(only(cells, shortDate().MatchString)) {
		return rewrite(cells, shortDate().MatchString, func(cell string) string {
			return strings.Replace(cell+".", "-", "/", 1)
		})
	}
	if slices.ContainsFunc(next.Cells, isDay) && areHours(only(cells, isNumber)) {
		r.table.notes.add("the numbers in the header are read as times")
		return rewrite(cells, isNumber, withColon)
	}
	return spellOutRanges(spellOutInitials(cells))
}

func rewrite(cells []string, test func(string) bool, change func(string) string) []string {
	for i, cell := range cells {
		if test(cell) {
			cells[i] = change(cell)
		}
	}
	return cells
}

const shortestSeries = 4

var shortDate = pattern(`^(\d\d?)[.-](\d\d?)$`)

// areShortDates is true of days that follow one another, with day or month first.
func areShortDates(cells []string) bool {
	follow := func(o order, year int) bool {
		first, _ := spell(cells[0]).date(o, year)
		for i, cell := range cells {
			date, exists := spell(cell).date(o, first.AddDate(0, 0, i).Year())
			if !exists || !date.Equal(first.AddDate(0, 0, i)) {
				return false
			}
		}
		return true
	}
	const leap, common = 2000, 2001
	return len(cells) >= shortestSeries &&
		(follow(dayFirst, leap) || follow(dayFirst, common) || follow(monthFirst, leap) || follow(monthFirst, common))
}

// areHours is true of numbers such as 9 or 0930 that rise in even steps of up to an hour. From 1 they only count.
func areHours(cells []string) bool {
	var steps []int
	var before period
	for i, cell := range cells {
		p, ok := parsePeriod(withColon(cell))
		if !ok {
			return false
		}
		if i > 0 {
			steps = append(steps, lengthBetween(before.start, p.start))
		}
		before = p
	}
	return len(cells) >= shortestSeries && len(slices.Compact(steps)) == 1 && steps[0] <= 60 && valueOf(cells[0]) != 1
}

// spellOutInitials names at least five weekdays that are given by their first letters, from Monday or Sunday.
func spellOutInitials(cells []string) []string {
	isLetter := func(cell string) bool { return len(cell) == 1 && !isNumber(cell) }
	letters := strings.ToLower(strings.Join(only(cells, isLetter), ""))
	for _, l := range languages {
		week := ""
		for name := range strings.FieldsSeq(l.weekdays) {
			week += name[:1]
		}
		for weekday, initials := range []string{time.Sunday: week[6:] + week[:6], time.Monday: week} {
			if len(letters) < 5 || !strings.HasPrefix(strings.Repeat(initials, len(letters)/7+1), letters) {
				continue
			}
			return rewrite(cells, isLetter, func(string) string {
				weekday++
				return time.Weekday((weekday - 1) % 7).String()
			})
		}
	}
	return cells
}

var bareRange = pattern(`^(\d\d?(?:\.?[0-5][05])?) ?[-–] ?(\d\d?(?:\.?[0-5][05])?)$`)

// spellOutRanges rewrites ranges such as 9-10 or 0900-0930, if most of them begin where the one before ends.
// On a 12-hour clock, those that follow 12 are in the afternoon.
func spellOutRanges(cells []string) []string {
	spelled := slices.Clone(cells)
	ranges, joined, end := 0, 0, ""
	endMinute := 0
	for i, cell := range cells {
		found := bareRange().FindStringSubmatch(cell)
		if found == nil {
			continue
		}
		p, ok := parsePeriod(withColon(found[1]) + "-" + withColon(found[2]))
		if !ok {
			return cells
		}
		if found[1] == end {
			joined++
			p.start = endMinute
		}
		if p.length > day/2 && valueOf(found[1]) < 13 {
			p.length -= day / 2
		}
		ranges++
		end, endMinute = found[2], (p.start+p.length)%day
		clock := grammar.Clock{Start: p.start, Minutes: p.length}
		spelled[i] = clock.Time(0) + "-" + clock.Time(1)
	}
	if 2*joined < ranges {
		return cells
	}
	return spelled
}
