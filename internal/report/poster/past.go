package poster

import "github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"

// pastDays returns how many days fit beside a week. Times are wider than the names of shifts.
func (l *layout) pastDays() int {
	if l.SlotIsDay() {
		return 3
	}
	return 2
}

// addPast puts the last days before the rota in front of its first week.
func (l *layout) addPast(w *week, past *rota.Past) {
	before := &layout{Rota: past.Rota, looks: l.looks}
	for index, d := range past.Days {
		w.Before = append(w.Before, headOf(d))
		for person := range w.People {
			c := cell{Unknown: !past.Knows(person, index)}
			for _, shift := range past.People[person].On(index) {
				c.Shifts = append(c.Shifts, before.chip(shift, span{0, minutesPerDay}))
			}
			w.People[person].Before = append(w.People[person].Before, c)
		}
	}
}
