package forecast

import "math"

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
	columns := without(r.numericColumns(), func(column int) bool {
		heading := r.header.Cell(column)
		if r.isDayShift(column) || isCalls(heading) {
			return false
		}
		return labelWords.has(heading) || r.numbersRows(column) || r.isCode(column) && r.pick.Queue == nil
	})
	if len(columns) > 1 {
		onlyCalls := count(r.header.Cells, isCalls) == 1
		columns = without(columns, func(column int) bool {
			heading := r.header.Cell(column)
			return hoursWords.has(heading) || totalWords.has(heading) && (!onlyCalls || !isCalls(heading))
		})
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
