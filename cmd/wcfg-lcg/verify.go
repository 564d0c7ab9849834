package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var verifyCommand = command{
	name: "verify", operands: "INSTANCE ROSTER", summary: "check a roster and print its cost",
	details: "Checks a roster, in the JSON, CSV or workbook that solve writes, against the rules as written.\n" +
		"Prints its cost, or each broken rule with exit status 3.\n" +
		"With --roll-out, a valid roster is written over dates, in the format that the extension of -o says.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		out := destinationFlags(flags)
		out.rollOutFlag(flags)
		return func(operands []string) error {
			if out.rollOut.IsAsked() {
				out.formats = report.Formats()
				return out.produce(operands, func(io.Writer) error { return rollOut(out, operands[0], operands[1]) })
			}
			return out.produce(operands, func(w io.Writer) error { return verify(w, operands[0], operands[1]) })
		}
	},
}

func verify(w io.Writer, instance, path string) error {
	m, err := load(interrupted, instance)
	if err != nil {
		return err
	}
	result, err := check(m, path)
	if err != nil {
		return err
	}
	return writeVerdict(w, result.Report)
}

// rollOut writes a valid roster over dates. The verdict goes to standard error.
func rollOut(out *destination, name, path string) error {
	instance, err := loadInstance(interrupted, name)
	if err != nil {
		return err
	}
	if err := out.prepareFor(instance.Model); err != nil {
		return err
	}
	result, err := check(instance.Model, path)
	if err != nil {
		return err
	}
	if writeVerdict(os.Stderr, result.Report) != nil {
		return nothingWritten{exitRefuted}
	}
	solution := &report.Solution{Name: instance.Name, Model: instance.Model, Result: result}
	solution.Width, solution.RollOut = terminalWidth(), out.rollOut
	return out.writeRoster(solution)
}

func check(m *roster.Model, path string) (*solver.Result, error) {
	r, err := loadRoster(interrupted, m, path, rosterfile.Read)
	if err != nil {
		return nil, err
	}
	checked, err := roster.Verify(interrupted, m, r)
	return &solver.Result{Status: solver.Feasible, Roster: r, Report: checked}, err
}

// writeVerdict returns exitRefuted if a rule is broken.
func writeVerdict(w io.Writer, checked *roster.Report) error {
	if checked.Broken != nil {
		count := text.Count(len(checked.Broken), "broken rule")
		fmt.Fprintf(w, "invalid: %s\n  %s\n", count, strings.Join(checked.Broken, "\n  "))
		return exitRefuted
	}
	fmt.Fprintf(w, "valid: cost %v\n", checked.Cost)
	for _, c := range checked.Charges {
		fmt.Fprintf(w, "  %s (costs %v)\n", c.Text, c.Cost)
	}
	return nil
}
