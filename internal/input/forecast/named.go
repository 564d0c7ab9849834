package forecast

import "slices"

// DaysNamed returns each date or weekday that a label alone can stand for. A date without a year gets the one given.
func DaysNamed(label string, year int) (days []Day) {
	s := spell(label)
	if s.kind == byWeekday {
		for _, weekday := range weekdaysOf(s.weekday, -1) {
			days = append(days, Day{Weekday: weekday})
		}
	}
	for _, o := range []order{dayFirst, monthFirst} {
		date, exists := s.date(o, year)
		named := Day{Date: date, Weekday: date.Weekday()}
		if s.kind == byDate && exists && !slices.Contains(days, named) && (days == nil || !s.dotted) {
			days = append(days, named)
		}
	}
	return days
}
