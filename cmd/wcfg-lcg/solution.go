package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/calendar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// rosterFlags declares the flags of a command that writes a roster.
func rosterFlags(flags *pflag.FlagSet) *destination {
	d := destinationFlags(flags, report.Formats()...)
	d.rollOutFlag(flags)
	return d
}

func (d *destination) rollOutFlag(flags *pflag.FlagSet) {
	const usage = "write a cycle over dates, with a row for each person, as far as `END`: 12w, 2027-06-30, lap or none"
	flags.Func("roll-out", usage, func(written string) (err error) {
		d.rollOut, err = report.ParseExtent(written)
		return err
	})
}

// prepareFor finds out before the search whether a roster of the model can be written.
func (d *destination) prepareFor(m *roster.Model) error {
	if err := d.rollOut.Check(m); err != nil {
		return fmt.Errorf("%s: --roll-out: %w", m.Source, err)
	}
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

// writeSolution is for the work that produce runs. It returns the exit status that the solution stands for.
func (d *destination) writeSolution(solution *report.Solution) error {
	if d.isFile() || d.format() != "text" && d.format() != "json" {
		fmt.Fprint(os.Stderr, solution.ChangeList())
	}
	if d.isFile() || d.holdsOnlyRosters() {
		fmt.Fprintln(os.Stderr, solution.Summary())
		for _, line := range solution.Verdict() {
			fmt.Fprintln(os.Stderr, line)
		}
	}
	solution.Width = terminalWidth()
	solution.RollOut = d.rollOut
	if solution.Report == nil {
		return d.writeNoRoster(solution)
	}
	if err := d.writeRoster(solution); err != nil {
		return rescue(solution, err)
	}
	return exitStatus(0)
}

// writeNoRoster keeps the rota that it replaces.
func (d *destination) writeNoRoster(solution *report.Solution) error {
	status := exitNoAnswer
	if solution.Status == solver.Infeasible {
		status = exitRefuted
	}
	if d.holdsOnlyRosters() {
		return nothingWritten{status}
	}
	if err := solution.Write(d.file, d.format()); err != nil {
		return err
	}
	kept, err := d.file.CommitKeeping(report.MayHoldRoster)
	if err != nil {
		return err
	}
	if kept != "" {
		note(d.path + " now says that there is no roster; the rota that it held is kept as " + kept)
	}
	return status
}

func (d *destination) writeRoster(solution *report.Solution) (err error) {
	if d.format() == "ics" {
		err = d.writeCalendars(solution.Calendars())
	} else {
		err = solution.Write(d.file, d.format())
	}
	if err != nil {
		return err
	}
	return d.file.Commit()
}

// writeCalendars revises those that the destination holds.
func (d *destination) writeCalendars(calendars calendar.Calendars) error {
	calendars.Note = func(remark string) { note(d.path + ": " + remark) }
	if d.isFolder() {
		return calendars.WriteFolder(d.path)
	}
	var held []byte
	if old, err := os.Stat(d.path); d.isFile() && err == nil && old.Mode().IsRegular() {
		if held, err = readFile(d.path, calendar.MaxSize); err != nil {
			return err
		}
	}
	if d.extension() == "zip" {
		return calendars.WriteZip(d.file, held)
	}
	return calendars.WriteAll(d.file, held)
}

// rescue saves a roster that could not be written where it was to go, and adds that to the cause.
func rescue(solution *report.Solution, cause error) error {
	var data bytes.Buffer
	if err := solution.Write(&data, "json"); err != nil {
		return errors.Join(cause, err)
	}
	folders := []string{os.TempDir(), "."}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, home)
	}
	path, err := output.Rescue(data.Bytes(), "wcfg-lcg-roster-*.json", folders...)
	if err != nil {
		return fmt.Errorf("%w\nno other folder takes the roster either, so here it is:\n%s", cause, &data)
	}
	return fmt.Errorf("%w; the roster is saved as %s\nto write it in another form, run solve with: "+
		"--from %[2]s --keep-until end", cause, path)
}
