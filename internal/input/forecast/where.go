package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// keep drops the lines that do not match. A row's day answers to its column's name and to "date", in any spelling.
func (r *reader) keep(lines []line, match Match) ([]line, error) {
	column, err := r.column(match.Column)
	inTime := err == nil && column == r.timeColumn || err != nil && sheet.Fold(match.Column) == "date"
	if err != nil && !inTime {
		return nil, err
	}
	ofDay := inTime || slices.Contains(r.dayColumns, column)
	if !inTime {
		r.taken[column] = true
	}
	wanted, wantedDay := sheet.Fold(match.Value), spell(match.Value)
	isWantedDay := func(day string) bool { return sameDay(spell(day), wantedDay, nil) }
	var kept []line
	var others []string
	for _, l := range lines {
		value := l.period.date
		if !inTime {
			value = l.row.Cell(column)
		}
		if err := checkComputed(l.row, value); err != nil {
			return nil, err
		}
		switch {
		case sheet.Fold(value) == wanted, ofDay && sameDay(r.spellings[l.period.date], wantedDay, r.table.days.orders):
			kept = append(kept, l)
		case ofDay && slices.ContainsFunc(daysIn(l.period.date), isWantedDay):
			l.period.date = match.Value
			kept = append(kept, l)
		case value == "" && l.timed && !inTime && !slices.ContainsFunc(l.row.Cells, totalWords.has):
			if slices.Contains(r.blanked, column) {
				return nil, fault(l.row.Number, "the cell in the column %s is empty, though a label to its left "+
					"has changed; fill it in", r.heading(column))
			}
			r.skip(l.row, "it has nothing in the column "+r.heading(column))
		case len(others) < 100 && !slices.Contains(others, quoted(value)):
			others = append(others, quoted(value))
		}
	}
	if kept == nil {
		err := fault(0, "no row has %s under %s; there is %s", quoted(match.Value), quoted(match.Column), some(others))
		err.unmatched = true
		return nil, err
	}
	return kept, nil
}

func checkComputed(row sheet.Row, cells ...string) error {
	for _, cell := range cells {
		if err := sheet.CheckComputed(cell); err != nil {
			return fault(row.Number, "%v", err)
		}
	}
	return nil
}
