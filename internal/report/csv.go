package report

import (
	"io"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
)

func (s *Solution) writeCSV(w io.Writer) error {
	header := []string{"name"}
	for slot := range s.Model.Slots {
		header = append(header, rosterfile.Heading(s.Model, slot))
	}
	records := [][]string{header}
	for i, name := range s.Model.RowNames() {
		records = append(records, append([]string{name}, symbolNames(s.Model, s.Roster[i])...))
	}
	return sheet.WriteCSV(w, records)
}
