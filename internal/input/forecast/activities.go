package forecast

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// wanted returns what the table is expected to call the activities, or nil if that is to be inferred.
func (r *reader) wanted() (names []string) {
	if r.pick.Columns == nil {
		return r.symbols
	}
	for _, c := range r.pick.Columns {
		names = append(names, c.Heading)
	}
	return names
}

// symbolFor returns the symbol that a name in the table stands for, or "".
func (r *reader) symbolFor(name string) string {
	found := r.names.Find(name)
	if found == nil && r.wanted() != nil {
		found = r.names.Find(r.shortName(name))
	}
	switch {
	case len(found) != 1:
		return ""
	case r.pick.Columns != nil:
		return r.pick.Columns[found[0]].Symbol
	default:
		return r.symbols[found[0]]
	}
}

func (r *reader) isWanted(name string) bool { return r.symbolFor(name) != "" }

func (r *reader) readActivities() error {
	r.table.headerRow = r.header.Number
	column, err := r.activityColumn()
	if err != nil {
		return err
	}
	r.nameColumn = column
	if column >= 0 {
		err = r.readLong(column)
	} else {
		err = r.readWide()
	}
	if err != nil {
		return err
	}
	if r.table.Activities == nil && r.pick.Columns != nil {
		return r.table.lacks(r.pick.Columns[0].Heading)
	}
	if r.table.Activities == nil && r.symbols != nil {
		return fault(r.header.Number, "nothing in the table is named like a symbol (%s)", some(r.symbols)).
			remedy("map each symbol to its heading with", "columns")
	} else if r.table.Activities == nil {
		err := fault(r.header.Number, "no column holds demand").remedy("name the activities with", "columns")
		for _, name := range only(r.table.unread, isStatistic) {
			meaning := "the numbers under " + quoted(name) + " are people"
			err = err.readings(Reading{meaning, withColumns(r.asked, []string{name})})
		}
		return err
	}
	return r.checkSlips(column >= 0)
}

// checkSlips refuses to leave out what looks like a misspelt symbol:
// in any row, or atop a column if the symbol has none.
func (r *reader) checkSlips(inRows bool) error {
	if r.pick.Columns != nil {
		return nil
	}
	for _, name := range r.table.unread[:min(len(r.table.unread), 100)] {
		for _, symbol := range r.symbols {
			if len(name) >= 64 || labelWords.has(name) || !inRows && slices.Contains(r.table.Activities, symbol) {
				continue
			}
			if 4*levenshtein.ComputeDistance(sheet.Fold(name), sheet.Fold(symbol)) <= min(len(symbol), len(name)) {
				return fault(r.header.Number, "%s is not a symbol; did you mean %q?", quoted(name), symbol).
					remedy("correct it, or pick with", "columns")
			}
		}
	}
	return nil
}

// activity returns the number of a symbol among the activities.
func (r *reader) activity(symbol string) int {
	key := symbol
	if r.wanted() == nil {
		key = sheet.Fold(symbol)
	}
	if _, known := r.numbers[key]; !known {
		r.numbers[key] = len(r.table.Activities)
		r.table.Activities = append(r.table.Activities, symbol)
	}
	return r.numbers[key]
}

// add reads a cell of one of the rows.
func (r *reader) add(line, column, activity int) error {
	row, p := r.rows[line], r.periods[line]
	if err := checkComputed(row, row.Cell(column)); err != nil {
		return err
	}
	rows, err := r.demand(row.Cell(column))
	if err != nil {
		heading := r.heading(column)
		if r.turned && r.daysAcross {
			heading = quoted(p.date)
		} else if r.turned {
			heading = r.table.when(p)
		}
		return fault(row.Number, "%s in the column %s %v", quoted(row.Cell(column)), heading, err)
	}
	e := entry{period: p, row: row.Number, line: line, activity: activity, rows: rows}
	r.table.entries = append(r.table.entries, e)
	if len(r.table.entries) > maxValues || activity >= maxActivities {
		return errTooLarge()
	}
	return nil
}

func errTooLarge() error {
	return fault(0, "the table is past the limit of %d values or %d activities", maxValues, maxActivities)
}

// readWide reads a column for each activity.
func (r *reader) readWide() error {
	for _, row := range r.rows {
		extra := row.Cell(len(row.Cells) - 1)
		if len(row.Cells) > len(r.header.Cells) && r.part.separator == ',' && isNumber(extra) {
			return fault(row.Number,
				"the row has more cells than the header; a decimal comma needs quotes, or semicolons between the cells")
		}
	}
	if column := r.unnamedColumn(); column >= 0 {
		return r.readUnnamed(column)
	}
	for column, symbol := range r.activityColumns() {
		if symbol == "" {
			continue
		}
		known := len(r.table.Activities)
		activity := r.activity(symbol)
		r.taken[column] = true
		if activity < known {
			return fault(r.header.Number, "several columns are for %s", quoted(symbol))
		}
		r.noteShift(r.header.Cell(column), activity)
		for i := range r.rows {
			if err := r.add(i, column, activity); err != nil {
				return err
			}
		}
	}
	return nil
}

// activityColumns returns for each column its symbol, or "".
func (r *reader) activityColumns() []string {
	symbols := make([]string, r.width())
	var amounts []int
	if r.wanted() == nil {
		amounts = r.chooseColumns(r.amountColumns())
	}
	for column := range symbols {
		switch heading := r.header.Cell(column); {
		case r.taken[column], r.holdsDays(column):
		case r.isWanted(heading):
			symbols[column] = r.symbolFor(heading)
		case heading != "" && slices.Contains(amounts, column):
			symbols[column] = r.shortName(heading)
		default:
			r.table.unread = append(r.table.unread, heading)
		}
	}
	return symbols
}

// noteUnread names the columns that were left out, unless the user has picked, and those that were filled in.
func (r *reader) noteUnread() {
	var headings []string
	for column := range r.width() {
		if r.taken[column] && r.filled[column] {
			r.table.notes.add("an empty cell in the column " + r.heading(column) + " is read as the label above it")
		}
		if !r.taken[column] && (r.header.Cell(column) != "" || r.values(column) != nil) {
			headings = append(headings, r.heading(column))
		}
	}
	if headings != nil && r.pick.Columns == nil {
		r.table.Partial = true
		r.table.notes.advise("left out these columns: "+strings.Join(headings, ", "),
			"pick what to read with", "columns")
	}
}
