package forecast

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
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
	switch found := r.names.Find(name); {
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
	column, err := r.activityColumn()
	if err == nil && column >= 0 {
		err = r.readLong(column)
	} else if err == nil {
		err = r.readWide()
	}
	if err != nil {
		return err
	}
	for _, c := range r.pick.Columns {
		if !slices.Contains(r.table.Activities, c.Symbol) {
			return fault(r.header.Number, "the table has no demand for %s%s",
				quoted(c.Heading), text.Suggest(c.Heading, r.unread))
		}
	}
	if r.table.Activities == nil && r.symbols != nil {
		return fault(r.header.Number, "nothing in the table is named like a symbol (%s)", some(r.symbols)).
			remedy("map each symbol to its heading with", "columns")
	} else if r.table.Activities == nil {
		return fault(r.header.Number, "no column holds demand").remedy("name the activities with", "columns")
	}
	return r.checkSlips(column >= 0)
}

// checkSlips refuses to leave out what looks like a misspelt symbol:
// in any row, or atop a column if the symbol has none.
func (r *reader) checkSlips(inRows bool) error {
	if r.pick.Columns != nil {
		return nil
	}
	for _, name := range r.unread[:min(len(r.unread), 100)] {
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

func (r *reader) add(row sheet.Row, column int, p period, activity int) error {
	if err := checkComputed(row, row.Cell(column)); err != nil {
		return err
	}
	rows, err := r.demand(row.Cell(column))
	if err != nil {
		heading := r.heading(column)
		if r.valueColumn >= 0 {
			heading = r.table.when(p)
		}
		return fault(row.Number, "%s in the column %s %v", quoted(row.Cell(column)), heading, err)
	}
	r.table.entries = append(r.table.entries, entry{period: p, row: row.Number, activity: activity, rows: rows})
	if len(r.table.entries) > maxValues || activity >= maxActivities {
		return fault(0, "the table is past the limit of %d values or %d activities", maxValues, maxActivities)
	}
	return nil
}

// readWide reads a column for each activity.
func (r *reader) readWide() error {
	for _, row := range r.rows {
		extra := row.Cell(len(row.Cells) - 1)
		if len(row.Cells) > len(r.header.Cells) && r.separator == ',' && isNumber(extra) {
			return fault(row.Number,
				"the row has more cells than the header; a decimal comma needs quotes, or semicolons between the cells")
		}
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
		for i, row := range r.rows {
			if err := r.add(row, column, r.periods[i], activity); err != nil {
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
		amounts = r.amountColumns()
	}
	for column := range symbols {
		switch heading := r.header.Cell(column); {
		case r.taken[column]:
		case r.isWanted(heading):
			symbols[column] = r.symbolFor(heading)
		case heading != "" && slices.Contains(amounts, column):
			symbols[column] = heading
		default:
			r.unread = append(r.unread, heading)
		}
	}
	return symbols
}

// readLong reads a row for each time and activity.
func (r *reader) readLong(column int) error {
	r.taken[column] = true
	value, err := r.findValueColumn()
	if err != nil {
		return err
	}
	r.taken[value] = true
	skipped := map[string]bool{}
	for i, row := range r.rows {
		name := row.Cell(column)
		if err := checkComputed(row, name); err != nil {
			return err
		}
		symbol := r.symbolFor(name)
		if r.wanted() == nil && !totalWords.has(name) {
			symbol = name
		}
		switch {
		case symbol != "":
			if err := r.add(row, value, r.periods[i], r.activity(symbol)); err != nil {
				return err
			}
		case name == "" && !slices.ContainsFunc(row.Cells, totalWords.has):
			return fault(row.Number, "the row names no activity in the column %s", r.heading(column))
		case !skipped[name]:
			skipped[name] = true
			r.unread = append(r.unread, name)
		}
	}
	if r.pick.Columns == nil && r.unread != nil {
		names := slices.Clone(r.unread)
		for i, name := range names {
			names[i] = quoted(name)
		}
		r.table.Partial = true
		r.table.notes.add("skipped the rows for " + some(names) + ", which are not for an activity of the instance")
	}
	return nil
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
