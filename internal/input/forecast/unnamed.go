package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// The names for an activity that has none.
const (
	usualActivity = "crew"
	usualForCalls = "phones"
)

// unnamedColumn returns a table's one column of demand if its heading, such as "required", names no activity, or -1.
func (r *reader) unnamedColumn() int {
	if r.turned {
		return r.valueColumn
	}
	if r.hasWantedColumn() || r.pick.Columns != nil && !r.isWanted(r.part.name) {
		return -1
	}
	if r.pick.Value != "" {
		column, err := r.column(r.pick.Value)
		if err != nil {
			return -1
		}
		return column
	}
	columns := r.chooseColumns(r.amountColumns())
	if len(columns) != 1 {
		return -1
	}
	heading := r.header.Cell(columns[0])
	if isCalls(heading) && r.pick.Queue == nil && r.symbols != nil {
		return -1
	}
	if heading == "" || genericWords.has(heading) || sheet.Fold(heading) == sheet.Fold(r.part.name) {
		return columns[0]
	}
	return -1
}

// readUnnamed reads a column as the table's only activity.
func (r *reader) readUnnamed(column int) error {
	r.table.unnamed = true
	symbol, err := r.nameUnnamed(column)
	if err != nil {
		return err
	}
	r.taken[column] = true
	activity := r.activity(symbol)
	for i := range r.rows {
		if err := r.add(i, column, activity); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) nameUnnamed(column int) (string, error) {
	heading := r.header.Cell(column)
	if r.turned {
		heading = ""
		r.table.mayBeCalls = r.table.mayBeCalls || r.titledCalls()
	}
	switch {
	case r.isWanted(r.part.name):
		return r.symbolFor(r.part.name), nil
	case r.wanted() != nil:
		return r.onlySymbol()
	case r.part.isActivity:
		return r.part.name, nil
	case heading != "":
		return heading, nil
	case r.pick.Queue != nil:
		return usualForCalls, nil
	}
	r.table.notes.add("the table names no activity, so it is called " + quoted(usualActivity))
	return usualActivity, nil
}

// titledCalls is true of a table whose title, corner or sheet speaks of calls, and none of them of people.
func (r *reader) titledCalls() bool {
	titles := append([]string{r.part.name}, r.header.Cells[:r.valueColumn]...)
	for _, row := range r.title {
		titles = append(titles, row.Cells...)
	}
	return slices.ContainsFunc(titles, isCalls) && !slices.ContainsFunc(titles, peopleWords.has)
}

// onlySymbol returns the one symbol that a table without names can be for.
func (r *reader) onlySymbol() (string, error) {
	if len(r.pick.Columns) == 1 {
		return r.pick.Columns[0].Symbol, nil
	}
	if r.pick.Columns != nil {
		return "", fault(r.header.Number, "the table has one activity, without a name").
			remedy("give one symbol with", "columns")
	}
	working := without(r.symbols, restWords.has)
	if len(working) != 1 {
		return "", fault(r.header.Number, "the table does not say which symbol it is for (%s)", some(r.symbols)).
			remedy("name one with", "columns")
	}
	if working[0] != usualActivity && working[0] != usualForCalls {
		r.table.notes.add("the table names no activity, so it is read for " + quoted(working[0]))
	}
	return working[0], nil
}
