package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// turn makes a table with its times across the top into one with a row for each time and activity.
func (r *reader) turn(title []sheet.Row, header sheet.Row, rows []sheet.Row) error {
	if err := checkComputed(header, header.Cells...); err != nil {
		return err
	}
	times := timeColumns(header)
	width := widest(header, rows)
	title, bands := bandsOverTimes(title, header, times)
	r.title = title
	if (width-len(times)+2)*len(times)*len(rows) > 5*maxValues {
		return fault(0, "the table is past the limit of %d values", maxValues)
	}
	others := func(row sheet.Row) (cells []string) {
		for column := range width {
			if _, isTime := slices.BinarySearch(times, column); !isTime {
				cells = append(cells, row.Cell(column))
			}
		}
		return cells
	}
	for column := times[0]; column < times[len(times)-1]; column++ {
		if heading := header.Cell(column); !slices.Contains(times, column) && !totalWords.has(heading) &&
			slices.ContainsFunc(rows, func(row sheet.Row) bool { return row.Cell(column) != "" }) {
			return fault(header.Number, "%s stands among the times, but is none", quoted(heading))
		}
	}
	r.header = sheet.Row{Number: header.Number, Cells: others(header)}
	for _, b := range bands {
		r.header.Cells = append(r.header.Cells, b.heading)
	}
	r.header.Cells = append(r.header.Cells, "time of day", "demand")
	r.pick.Time = "time of day"
	r.valueColumn = len(r.header.Cells) - 1
	r.turned = true
	for _, row := range rows {
		labels := others(row)
		if !slices.ContainsFunc(row.Cells, isAmount) && !slices.ContainsFunc(row.Cells, r.isWanted) {
			if i := slices.IndexFunc(row.Cells, closedWords.has); i >= 0 {
				labels = append(labels, make([]string, len(bands)+1)...)
				labels = append(labels, row.Cell(i))
			}
			r.rows = append(r.rows, sheet.Row{Number: row.Number, Cells: labels}) // it may label the rows below
			continue
		}
		for _, column := range times {
			cells := slices.Clone(labels)
			for _, b := range bands {
				cells = append(cells, b.labels[column])
			}
			cells = append(cells, header.Cell(column), row.Cell(column))
			r.rows = append(r.rows, sheet.Row{Number: row.Number, Cells: cells})
		}
	}
	return nil
}
