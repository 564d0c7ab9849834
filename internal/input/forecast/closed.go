package forecast

import "slices"

// closesDay is true of a line that names a day without times or numbers: it says "closed", or days follow it.
// A date under the table may only say when that was made.
func (r *reader) closesDay(lines []line, i int) bool {
	l := lines[i]
	if l.timed || !isDay(l.period.date) || slices.ContainsFunc(l.row.Cells, isAmount) {
		return false
	}
	if slices.ContainsFunc(l.row.Cells, closedWords.has) {
		return true
	}
	isLabel := func(cell string) bool { return isBlank(cell) || isDay(cell) }
	return count(l.row.Cells, isLabel) == len(l.row.Cells) && i+1 < len(lines) &&
		lines[i+1].period.date != l.period.date && isDay(lines[i+1].period.date)
}

func (c *calendar) has(text string) bool {
	return slices.ContainsFunc(c.labels, func(l dayLabel) bool { return l.text == text })
}

// addClosed counts days without demand among the table's, so that a week still begins on a Monday that is closed.
func (c *calendar) addClosed(days []string) {
	for _, text := range days {
		for _, day := range eachDay(text) {
			label := dayLabel{text: day, spelling: spell(day)}
			if !c.has(day) && label.spelling.kind == c.labels[0].spelling.kind {
				c.labels = append(c.labels, label)
			}
		}
	}
}

// eachDay lists the days that a label stands for.
func eachDay(label string) []string {
	if days := daysIn(label); days != nil {
		return days
	}
	return []string{label}
}

// spreadDays repeats the rows for several days, such as Mon-Fri, for each of them.
func (r *reader) spreadDays() {
	rows, periods := r.rows, r.periods
	r.rows, r.periods = nil, nil
	days := map[string][]string{}
	for i, p := range periods {
		if days[p.date] == nil {
			days[p.date] = eachDay(p.date)
			for _, day := range days[p.date] {
				r.spellings[day] = spell(day)
			}
		}
		for _, day := range days[p.date] {
			p.date = day
			r.rows = append(r.rows, rows[i])
			r.periods = append(r.periods, p)
		}
	}
}
