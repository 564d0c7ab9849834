package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/calendar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// prepareFor finds out before the search whether a roster of the model can be written.
func (d *destination) prepareFor(m *roster.Model) error {
	if d.format() != "ics" {
		return nil
	}
	if err := calendar.Check(m); err != nil {
		return fmt.Errorf("%s: %w", m.Source, err)
	}
	if d.isFolder() {
		return os.MkdirAll(d.path, 0o777)
	}
	return nil
}

// holdsOnlyRosters reports whether the format has no place for the outcome of a search.
func (d *destination) holdsOnlyRosters() bool {
	return slices.Contains([]string{"csv", "xlsx", "ics"}, d.format())
}

func (d *destination) write(w io.Writer, solution *report.Solution) error {
	switch {
	case d.isFolder():
		return solution.Calendars().WriteFolder(d.path)
	case d.format() == "ics" && d.extension() == "zip":
		return solution.Calendars().WriteZip(w)
	}
	return solution.Write(w, d.format())
}
