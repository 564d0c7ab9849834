package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/draft"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

var initCommand = command{
	name: "init", operands: "TABLE", summary: "write an instance for a forecast and a staff list",
	details: "Reads a forecast for a day or for weeks from CSV, TSV or xlsx, infers the clock and the activities,\n" +
		"and prints an instance with rules that fit, ready to edit and to solve.",
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		o := &initOptions{flags: flags, out: destinationFlags(flags)}
		flags.StringVar(&o.staff, "staff", "", "a head count, or a sheet with a line for each person: `N|FILE`")
		flags.StringVar(&o.request.Staff.Sheet, "staff-sheet", "", "read the staff from the sheet of this `NAME`")
		choiceFlag(flags, &o.request.Rules, "rules", []draft.Rules{draft.Shop, draft.Calls, draft.Ward},
			"by default those that fit the table")
		flags.StringVar(&o.day, "day", "", "begin on this `DATE` or weekday, if the table does not say")
		flags.IntVar(&o.request.Days, "days", 0, "plan `N` days, repeating a table of one day or of weekdays")
		pick := pickFlags(flags)
		return func(operands []string) error {
			o.table = operands[0]
			o.request.Pick = pick()
			return o.run()
		}
	},
}

type initOptions struct {
	flags             *pflag.FlagSet
	out               *destination
	table, staff, day string
	request           draft.Request
}

func (o *initOptions) run() (err error) {
	if err := o.readDays(); err != nil {
		return err
	}
	if err := o.readStaff(); err != nil {
		return err
	}
	o.request.Path = o.out.reference(o.table)
	o.request.Data, err = readFile(o.table, sheet.MaxFileSize)
	if err != nil {
		return err
	}
	d, err := draft.New(o.request)
	if err != nil {
		return o.tableFault(err)
	}
	for _, remark := range d.Notes {
		note(o.tableName() + ": " + remark.Word(asFlag))
		printReadings(remark.Readings, o.keptArguments())
	}
	if d.Staff.List != nil {
		if err := o.checkStaff(*d); err != nil {
			return err
		}
	}
	err = o.out.produce([]string{o.table, o.staff}, func(w io.Writer) error {
		_, err := io.WriteString(w, d.Text())
		return err
	})
	if err == nil {
		fmt.Fprint(os.Stderr, d.Hours())
	}
	return err
}

func (o *initOptions) readDays() error {
	const mostDays = 3660
	if days := o.request.Days; o.flags.Changed("days") && (days < 1 || days > mostDays) {
		return usageError(fmt.Sprintf("--days must be from 1 to %d", mostDays))
	}
	if o.day == "" {
		return nil
	}
	day, err := grammar.ParseDay(o.day)
	if err != nil {
		return usageError("--day: " + err.Error())
	}
	o.request.Day = &day
	return nil
}

func (o *initOptions) readStaff() error {
	s := &o.request.Staff
	count, notNumber := strconv.ParseInt(o.staff, 0, 0)
	switch {
	case notNumber == nil && s.Sheet != "":
		return usageError("--staff-sheet needs a workbook in --staff")
	case notNumber == nil && count > 0:
		s.Count = int(count)
		return nil
	case strings.Trim(o.staff, "0123456789.-") == "" && o.staff != standardStream:
		return usageError("init needs --staff N, the number of employees, or --staff FILE, a sheet of them")
	}
	data, err := readFile(o.staff, sheet.MaxFileSize)
	if err != nil {
		return err
	}
	s.Path = o.out.reference(o.staff)
	if s.Path == "" {
		return usageError("--staff needs an ordinary file, since solve reads it again")
	}
	s.List, err = staff.Read(data, s.Sheet)
	if fault, ok := errors.AsType[*table.Error](err); ok {
		return &instances.Error{File: o.staff, Line: fault.Row, Cause: fault.Cause}
	} else if err != nil {
		return fmt.Errorf("%s: %w", o.staff, err)
	}
	return nil
}

// checkStaff reads the sheet as solve will, so that its faults and notes come now.
func (o *initOptions) checkStaff(d draft.Draft) error {
	d.Path, d.Staff.Path = "", o.staff
	instance, err := instances.Read(strings.NewReader(d.Text()), "the new instance", ".")
	if err != nil {
		return err
	}
	for _, line := range instance.Notes {
		if strings.HasPrefix(line, instance.Tables[0]+":") {
			note(line)
		}
	}
	return nil
}

func (o *initOptions) tableName() string {
	if o.table == standardStream {
		return "standard input"
	}
	return o.table
}

func (o *initOptions) tableFault(err error) error {
	fault, ok := errors.AsType[*forecast.Error](err)
	if !ok {
		return fmt.Errorf("%s: %w", o.tableName(), err)
	}
	located := &instances.Error{File: o.tableName(), Line: fault.Row, Cause: fault.Cause.Word(asFlag)}
	if fault.Cause.Readings == nil {
		return located
	}
	fmt.Fprintln(os.Stderr, "wcfg-lcg: "+text.Line(located.Error()))
	printReadings(fault.Cause.Readings, o.keptArguments())
	return exitFault
}

// keptArguments are those of this call that say nothing about how to read the table.
func (o *initOptions) keptArguments() []string {
	arguments := []string{o.table}
	if strings.HasPrefix(o.table, "-") && o.table != standardStream {
		arguments[0] = "./" + o.table
	}
	for _, name := range []string{"staff", "staff-sheet", "rules", "day", "days", "output"} {
		if flag := o.flags.Lookup(name); flag.Changed {
			arguments = append(arguments, "--"+name, flag.Value.String())
		}
	}
	return arguments
}

// reference returns the path by which the output can find a file: relative if it is known where the output goes.
// It is empty for what cannot be read twice.
func (d *destination) reference(file string) string {
	resolve := func(path string) string {
		full, _ := filepath.Abs(path)
		dir, _ := filepath.EvalSymlinks(filepath.Dir(full))
		return filepath.Join(dir, filepath.Base(full))
	}
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() || file == standardStream {
		return ""
	}
	target := d.path
	if info, err := os.Stdout.Stat(); !d.isFile() {
		target = ""
		if err == nil && info.Mode().IsRegular() {
			target, _ = os.Readlink("/proc/self/fd/1")
		}
	}
	if relative, err := filepath.Rel(filepath.Dir(resolve(target)), resolve(file)); err == nil && target != "" {
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(resolve(file))
}
