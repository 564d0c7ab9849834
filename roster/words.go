package roster

import (
	"fmt"
	"strconv"
)

// RowNames returns the name of each row. A group of several numbers its rows; one without a name is "employee".
func (m *Model) RowNames() []string {
	names := make([]string, 0, m.Staff())
	for _, g := range m.Groups {
		for i := range g.Count {
			switch {
			case g.Name == "":
				names = append(names, "employee "+strconv.Itoa(len(names)+1))
			case g.Count == 1:
				names = append(names, g.Name)
			default:
				names = append(names, g.Name+" "+strconv.Itoa(i+1))
			}
		}
	}
	return names
}

// When names the slots from first to last, with their times if there is a clock.
func (m *Model) When(first, last int) string {
	slots := fmt.Sprintf("slots %d..%d", first, last)
	if first == last {
		slots = fmt.Sprintf("slot %d", first)
	}
	if m.Clock == nil {
		return slots
	}
	return fmt.Sprintf("%s-%s (%s)", m.Time(first), m.Clock.Time(last+1), slots)
}

// Time names the start of a slot: its number, or its time, after its day if the row lasts more than one.
func (m *Model) Time(slot int) string {
	const day = 24 * 60
	switch {
	case m.Clock == nil:
		return strconv.Itoa(slot)
	case m.Slots*m.Clock.Minutes > day:
		return fmt.Sprintf("day %d %s", (m.Clock.Start+slot*m.Clock.Minutes)/day+1, m.Clock.Time(slot))
	}
	return m.Clock.Time(slot)
}
