package forecast

import (
	"slices"
)

// activityColumn returns the column that names each row's activity, or -1 if each activity has a column.
func (r *reader) activityColumn() (int, error) {
	if r.pick.Activity != "" {
		return r.column(r.pick.Activity)
	}
	if r.wanted() != nil {
		return r.wantedColumn(), nil
	}
	candidates := r.nameColumns()
	amounts := len(r.chooseColumns(r.amountColumns()))
	if i := slices.IndexFunc(candidates, r.namesShifts); i >= 0 && (!r.table.Timed || amounts == 1) {
		return candidates[i], nil
	}
	for _, column := range candidates {
		if activityWords.has(r.header.Cell(column)) && (r.turned || amounts == 1 || r.timesRepeat()) {
			return column, nil
		}
	}
	if len(candidates) > 1 {
		candidates = without(candidates, func(column int) bool { return len(r.values(column)) == 1 })
	}
	switch {
	case len(candidates) == 1 && r.turned && len(r.values(candidates[0])) == 1:
		return candidates[0], nil
	case candidates == nil || !r.timesRepeat() || !r.turned && amounts != 1:
		return -1, nil
	case len(candidates) == 1:
		return candidates[0], r.checkNamesActivities(candidates[0])
	}
	err := fault(r.header.Number, "it is unclear which column names the activities").remedy("say so with", "activity")
	for _, column := range candidates {
		err = err.readings(r.asActivities(column))
	}
	return 0, err
}

// checkNamesActivities refuses a column that may as well name branches. One without a heading cannot be picked from.
func (r *reader) checkNamesActivities(column int) error {
	values := r.values(column)
	if r.header.Cell(column) == "" || areActivities(values) ||
		slices.ContainsFunc(values, isStatistic) || slices.ContainsFunc(values, peopleWords.has) {
		return nil
	}
	return fault(r.header.Number, "it is unclear whether %s in the column %s are activities, or branches or versions",
		someQuoted(values), r.heading(column)).
		pickOne(r.header.Cell(column), values[0]).readings(r.asActivities(column)).readings(r.oneEach(column)...)
}

// wantedColumn returns the column that has the symbols in its rows, or -1.
// If a turned table has none, it returns one with other names, lest they pass for a single activity.
func (r *reader) wantedColumn() int {
	if r.hasWantedColumn() {
		return -1
	}
	column := r.findColumn(func(values []string) bool { return slices.ContainsFunc(values, r.isWanted) })
	if column >= 0 || !r.turned {
		return column
	}
	for _, column := range r.nameColumns() {
		if len(r.values(column)) == 1 || r.timesRepeat() {
			return column
		}
	}
	return -1
}

func (r *reader) hasWantedColumn() bool {
	return !r.turned && slices.ContainsFunc(r.allColumns(), func(column int) bool {
		return r.isWanted(r.header.Cell(column)) && !r.holdsDays(column)
	})
}

func (r *reader) holdsDays(column int) bool { return slices.Contains(r.dayColumns, column) }

// nameColumns lists the columns of text that may name activities.
func (r *reader) nameColumns() []int {
	return without(r.allColumns(), func(column int) bool {
		heading, values := r.header.Cell(column), without(r.values(column), isBlank)
		isOther := labelWords.has(heading) || noteWords.has(heading) || isStatistic(heading) || r.isHandle(heading)
		return r.taken[column] || column == r.valueColumn || values == nil || r.holdsDays(column) ||
			slices.ContainsFunc(values, isAmount) || count(values, isDay) == len(values) ||
			isOther && !activityWords.has(heading)
	})
}

// timesRepeat reports whether several rows are for one period, or in a table without times for one day.
func (r *reader) timesRepeat() bool {
	seen := map[period]bool{}
	for _, p := range r.periods {
		if r.timeColumn < 0 && r.dayColumns != nil {
			p.start = 0
		}
		seen[p] = true
	}
	return len(seen) < len(r.periods)
}

func (r *reader) findValueColumn() (int, error) {
	if r.turned {
		return r.valueColumn, nil
	}
	if r.pick.Value != "" {
		return r.column(r.pick.Value)
	}
	all := r.amountColumns()
	columns := r.chooseColumns(all)
	switch {
	case all == nil:
		columns = without(r.numericColumns(), func(column int) bool { return labelWords.has(r.header.Cell(column)) })
	case len(all) == 1:
		columns = all
	case len(columns) > 1:
		columns = only(columns, func(column int) bool { return valueWords.has(r.header.Cell(column)) })
	}
	if len(columns) == 1 {
		return columns[0], nil
	}
	err := fault(r.header.Number, "it is unclear which column holds the demand").remedy("say so with", "value")
	for _, column := range all[:min(len(all), maxReadings)] {
		pick := r.asked
		pick.Value = r.header.Cell(column)
		err = err.readings(Reading{"the column " + r.heading(column) + " holds the demand", pick})
	}
	return 0, err
}
