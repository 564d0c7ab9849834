package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/retail"
)

var initCommand = command{
	name: "init", operands: "TABLE", summary: "write an instance for a demand table",
	details: "Reads a forecast from CSV, TSV or xlsx, infers the clock, the activities and the opening hours,\n" +
		"and prints an instance with the retail rules, ready to edit and to solve.",
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		var draft retail.Draft
		out, pick := destinationFlags(flags), &draft.Pick
		flags.IntVar(&draft.Staff, "staff", 0, "have `N` employees")
		flags.StringVar(&pick.Sheet, "sheet", "", "read the sheet of this `NAME`")
		columns := flags.StringSlice("columns", nil, "read only the activities in this `LIST`")
		flags.Func("where", "read only the rows with `COLUMN=VALUE`; may be repeated", func(written string) error {
			column, value, ok := strings.Cut(written, "=")
			if !ok || column == "" || value == "" {
				return errors.New("write COLUMN=VALUE, such as date=2024-04-22")
			}
			pick.Where = append(pick.Where, forecast.Match{Column: column, Value: value})
			return nil
		})
		flags.StringVar(&pick.Time, "time", "", "the `COLUMN` with the times")
		flags.StringVar(&pick.Activity, "activity", "", "the `COLUMN` that names each row's activity")
		flags.StringVar(&pick.Value, "value", "", "the `COLUMN` with each such row's demand")
		return func(operands []string) error {
			if draft.Staff < 1 {
				return usageError("init needs --staff N, the number of employees")
			}
			for _, name := range *columns {
				pick.Columns = append(pick.Columns, forecast.Rename{Symbol: name, Heading: name})
			}
			draft.Path = out.reference(operands[0])
			return out.produce(operands, func(w io.Writer) error { return writeDraft(w, &draft, operands[0]) })
		}
	},
}

func writeDraft(w io.Writer, draft *retail.Draft, path string) (err error) {
	draft.Data, err = readFile(path, sheet.MaxFileSize)
	if err != nil {
		return err
	}
	instance, notes, err := draft.Write()
	if path == standardStream {
		path = "standard input"
	}
	if fault, ok := errors.AsType[*forecast.Error](err); ok {
		return &instances.Error{File: path, Line: fault.Row, Cause: fault.Cause.Word(asFlag)}
	} else if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, line := range notes {
		note(path + ": " + line.Word(asFlag))
	}
	_, err = io.WriteString(w, instance)
	return err
}

// asFlag words a remedy as a flag of init.
func asFlag(remedy forecast.Remedy) string {
	if remedy.Example == (forecast.Match{}) {
		return "--" + remedy.Option
	}
	return fmt.Sprintf("--%s %.60q=%.60q", remedy.Option, remedy.Example.Column, remedy.Example.Value)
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
