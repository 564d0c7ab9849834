// Package report writes results for people and programs.
package report

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/calendar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/workbook"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A Solution is a result with its model.
type Solution struct {
	Name  string // of the rota; may be empty
	Model *roster.Model
	*solver.Result
	History     []solver.Progress
	FirstRoster time.Duration // from the start of the program; 0 if unknown
	Width       int           // of the terminal
	Changes     []rota.Change // from the roster that the search began with; nil if there was none
	Replanned   bool          // the bound holds only for rosters that keep the same past, and change no more
	RollOut     Extent        // it must pass Check

	view *rota.Rota
}

// Rota returns the roster by people and days. There must be a roster.
func (s *Solution) Rota() *rota.Rota {
	if s.view == nil {
		s.view = rota.New(s.Model, s.Roster)
		s.view.Name = s.Name
	}
	return s.view
}

// Calendars returns the roster as calendars issued now. There must be a roster, and dates.
func (s *Solution) Calendars() calendar.Calendars {
	if rolled := s.rolledOut(); rolled != nil {
		return calendar.Calendars{Rota: rolled.Rota, Changes: rolled.Repeat(s.Changes), Issued: time.Now()}
	}
	return calendar.Calendars{Rota: s.Rota(), Changes: s.Changes, Issued: time.Now()}
}

// Formats lists the formats that Write knows.
func Formats() []string { return []string{"text", "json", "csv", "html", "xlsx", "ics"} }

// Write writes the solution in one of the Formats.
func (s *Solution) Write(w io.Writer, format string) error {
	switch format {
	case "json":
		return s.writeJSON(w)
	case "html":
		return s.writeHTML(w)
	case "csv":
		return s.writeCSV(w)
	case "xlsx":
		return workbook.Write(w, s.Rota(), s.Changes, s.rolledOutOrLap())
	case "ics":
		return s.Calendars().WriteAll(w, nil)
	}
	_, err := io.WriteString(w, s.ChangeList()+s.text())
	return err
}

// Summary is one line on the outcome.
func (s *Solution) Summary() string {
	switch s.Status {
	case solver.Optimal:
		return fmt.Sprintf("optimal: cost %v", s.Report.Cost)
	case solver.Feasible:
		gap := measure.Gap(s.Report.Cost, s.Bound)
		return fmt.Sprintf("feasible: cost %v, bound %v, gap %s", s.Report.Cost, s.Bound, gap)
	case solver.Infeasible:
		if s.Bound > 0 {
			return fmt.Sprintf("infeasible: no roster costs less than %v", s.Bound)
		}
		return "infeasible: no roster exists"
	}
	return fmt.Sprintf("unknown: stopped with no roster, bound %v", s.Bound)
}

func (s *Solution) effort() string {
	elapsed := s.Stats.Elapsed.Round(time.Millisecond)
	return fmt.Sprintf("%v, %d conflicts, %d decisions", elapsed, s.Stats.Conflicts, s.Stats.Decisions)
}

// window returns the slots worth showing: those from the first to the last with work or demand, and one to spare.
func (s *Solution) window() (first, end int) {
	idle := s.Rota().Off
	needs := s.Rota().Minimums()
	quiet := func(slot int) bool {
		return !slices.ContainsFunc(s.Roster, func(row roster.Row) bool { return row[slot] != idle }) &&
			!slices.ContainsFunc(needs, func(n rota.Need) bool { return n.Bound[slot] > 0 })
	}
	end = s.Model.Slots
	for first < end && quiet(first) {
		first++
	}
	if first == end {
		return 0, end
	}
	for quiet(end - 1) {
		end--
	}
	return max(first-1, 0), min(end+1, s.Model.Slots)
}
