package report

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

type jsonRollOut struct {
	Slots []string        `json:"slots"`
	Rows  []jsonRolledRow `json:"rows"`
}

type jsonRolledRow struct {
	Name    string   `json:"name"`
	Symbols []string `json:"symbols"`
}

// addCycle fills in the keys that only a model with a cycle has.
func (s *Solution) addCycle(out *jsonSolution) {
	out.Cycle = [...]string{roster.Repeat: "repeat", roster.Rotate: "rotate"}[s.Model.Cycle]
	for i, ring := range s.Rota().Rings {
		out.Rows[i].Line = ring.Line(i)
		out.Rows[i].Next = new(ring.After(i, 1))
	}
	if rolled := s.rolledOut(); rolled != nil {
		out.RollOut = &jsonRollOut{Slots: headings(rolled.Model), Rows: []jsonRolledRow{}}
		for i, person := range rolled.People {
			row := jsonRolledRow{Name: person.Name, Symbols: symbolNames(s.Model, rolled.Roster[i])}
			out.RollOut.Rows = append(out.RollOut.Rows, row)
		}
	}
}

func headings(m *roster.Model) (names []string) {
	for slot := range m.Slots {
		names = append(names, rosterfile.Heading(m, slot))
	}
	return names
}
