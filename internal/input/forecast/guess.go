package forecast

import (
	"math"
	"slices"
)

// activityColumn returns the column that names each row's activity, or -1 if each activity has a column.
func (r *reader) activityColumn() (int, error) {
	if r.pick.Activity != "" {
		return r.column(r.pick.Activity)
	}
	if r.wanted() != nil {
		if r.valueColumn < 0 && slices.ContainsFunc(r.header.Cells, r.isWanted) {
			return -1, nil
		}
		return r.findColumn(func(values []string) bool { return slices.ContainsFunc(values, r.isWanted) }), nil
	}
	var candidates []int
	for column := range r.width() {
		heading, values := r.header.Cell(column), r.values(column)
		if r.taken[column] || column == r.valueColumn || values == nil ||
			slices.ContainsFunc(values, isAmount) ||
			slices.Contains(r.dayColumns, column) || count(values, isDay) == len(values) {
			continue
		}
		if activityWords.has(heading) && (r.valueColumn >= 0 || len(r.amountColumns()) == 1 || r.timesRepeat()) {
			return column, nil
		}
		if !labelWords.has(heading) {
			candidates = append(candidates, column)
		}
	}
	if len(candidates) > 1 {
		candidates = slices.DeleteFunc(candidates, func(column int) bool { return len(r.values(column)) == 1 })
	}
	switch {
	case len(candidates) == 1 && r.valueColumn >= 0:
		return candidates[0], nil
	case len(candidates) == 1 && r.timesRepeat() && len(r.amountColumns()) == 1:
		r.table.notes.advise("the column "+r.heading(candidates[0])+" is read as the activity",
			"if it tells days or branches apart, pick one with", "where")
		return candidates[0], nil
	case r.valueColumn >= 0:
		return 0, fault(r.header.Number, "it is unclear which column names the activities").
			remedy("say so with", "activity")
	}
	return -1, nil
}

func (r *reader) timesRepeat() bool {
	seen := map[period]bool{}
	for _, p := range r.periods {
		seen[p] = true
	}
	return len(seen) < len(r.periods)
}

func (r *reader) findValueColumn() (int, error) {
	if r.valueColumn >= 0 {
		return r.valueColumn, nil
	}
	if r.pick.Value != "" {
		return r.column(r.pick.Value)
	}
	columns := r.amountColumns()
	if len(columns) > 1 {
		columns = slices.DeleteFunc(columns, func(column int) bool {
			return !valueWords.has(r.header.Cell(column))
		})
	} else if len(columns) == 0 {
		columns = slices.DeleteFunc(r.numericColumns(), func(column int) bool {
			return labelWords.has(r.header.Cell(column))
		})
	}
	if len(columns) != 1 {
		return 0, fault(r.header.Number, "it is unclear which column holds the demand").
			remedy("say so with", "value")
	}
	return columns[0], nil
}

// numericColumns lists the columns not yet taken that hold mostly numbers.
func (r *reader) numericColumns() (columns []int) {
	for column := range r.width() {
		numbers, others := 0, 0
		for _, row := range r.rows {
			if cell := row.Cell(column); isAmount(cell) {
				numbers++
			} else if !isBlank(cell) {
				others++
			}
		}
		if !r.taken[column] && numbers >= max(others, 1) {
			columns = append(columns, column)
		}
	}
	return columns
}

// amountColumns leaves out the numeric columns that are codes, row numbers or totals.
func (r *reader) amountColumns() []int {
	columns := slices.DeleteFunc(r.numericColumns(), func(column int) bool {
		return labelWords.has(r.header.Cell(column)) || r.numbersRows(column) || r.isCode(column)
	})
	if len(columns) > 1 {
		columns = slices.DeleteFunc(columns, func(column int) bool { return totalWords.has(r.header.Cell(column)) })
	}
	return columns
}

func (r *reader) numbersRows(column int) bool {
	const convincing = 8 // rows
	for i, row := range r.rows {
		if valueOf(row.Cell(column)) != valueOf(r.rows[0].Cell(column))+float64(i) {
			return false
		}
	}
	return len(r.rows) >= convincing
}

// isCode is true of a column that holds one large whole number throughout.
func (r *reader) isCode(column int) bool {
	values := r.values(column)
	value := valueOf(values[0])
	return len(values) == 1 && len(r.rows) > 1 && value >= 100 && value == math.Trunc(value)
}
