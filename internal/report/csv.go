package report

import (
	"io"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

func (s *Solution) writeCSV(w io.Writer) error {
	m, rows := s.Model, s.Roster
	if rolled := s.rolledOut(); rolled != nil {
		m, rows = rolled.Model, rolled.Roster
	}
	records := [][]string{append([]string{"name"}, headings(m)...)}
	for i, name := range m.RowNames() {
		records = append(records, append([]string{name}, symbolNames(m, rows[i])...))
	}
	return sheet.WriteCSV(w, records)
}
