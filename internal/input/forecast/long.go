package forecast

import "slices"

// readLong reads a row for each time and activity.
func (r *reader) readLong(column int) error {
	r.taken[column] = true
	value, err := r.findValueColumn()
	if err != nil {
		return err
	}
	r.taken[value] = true
	r.valueColumn = value
	inferred := r.inferredNames(column)
	skipped := map[string]bool{}
	for i, row := range r.rows {
		name := row.Cell(column)
		if err := checkComputed(row, name); err != nil {
			return err
		}
		symbol := r.symbolFor(name)
		if slices.Contains(inferred, name) {
			symbol = r.shortName(name)
		}
		switch {
		case symbol != "":
			r.noteShift(name, r.activity(symbol))
			if err := r.add(i, value, r.activity(symbol)); err != nil {
				return err
			}
		case name == "" && slices.ContainsFunc(row.Cells, closedWords.has):
		case name == "" && !slices.ContainsFunc(row.Cells, totalWords.has):
			return fault(row.Number, "the row names no activity in the column %s", r.heading(column))
		case !skipped[name]:
			skipped[name] = true
			r.table.unread = append(r.table.unread, name)
		}
	}
	if r.pick.Columns == nil && r.table.unread != nil {
		r.table.Partial = true
		r.table.notes.add("skipped the rows for " + someQuoted(r.table.unread) +
			", which are not for an activity of the instance")
	}
	return nil
}

// inferredNames returns the activities in a column of names. Its heading may say that all of them are.
func (r *reader) inferredNames(column int) []string {
	if r.wanted() != nil {
		return nil
	}
	names := without(r.values(column), totalWords.has)
	if r.turned && r.titledCalls() {
		r.table.mayBeCalls = true
	}
	if activityWords.has(r.header.Cell(column)) {
		return names
	}
	return r.chooseDemand(names)
}
