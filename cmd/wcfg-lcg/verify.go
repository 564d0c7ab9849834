package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const maxRosterSize = 512 << 20

var verifyCommand = command{
	name: "verify", operands: "INSTANCE ROSTER", summary: "check a roster and print its cost",
	details: "Checks a roster, in the JSON, CSV or workbook that solve writes, against the rules as written.\n" +
		"Prints its cost, or each broken rule with exit status 3.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		out := destinationFlags(flags)
		return func(operands []string) error {
			return out.produce(operands, func(w io.Writer) error { return verify(w, operands[0], operands[1]) })
		}
	},
}

func verify(w io.Writer, instance, path string) error {
	m, err := load(interrupted, instance)
	if err != nil {
		return err
	}
	r, err := loadRoster(interrupted, m, path, rosterfile.Read)
	if err != nil {
		return err
	}
	checked, err := roster.Verify(interrupted, m, r)
	if err != nil {
		return err
	}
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
