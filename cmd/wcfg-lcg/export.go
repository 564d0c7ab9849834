package main

import (
	"io"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/export"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var exportCommand = command{
	name: "export", operands: "INSTANCE", summary: "write the model for another solver",
	details: "Writes the order-encoded decomposition as DIMACS, WCNF or OPB, or the flow model as LP.\n" +
		"Comments map variables to employee, slot and symbol. decode reads a solver's answer back.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		var format export.Format
		var maxCost *roster.Cost
		formats := []export.Format{export.DIMACS, export.WCNF, export.OPB, export.LP}
		choiceFlag(flags, &format, "to", formats, "the format")
		old := flags.Bool("old-wcnf", false, "write WCNF with a p line, as before 2022")
		strict := flags.Bool("strict-opb", false, "write exactly the competition's OPB header, which clasp 3.3 refuses")
		mixed := flags.Bool("mixed-lp", false, "declare only the flows integer, which makes HiGHS a little faster")
		maxCostFlag(flags, &maxCost)
		out := destinationFlags(flags)
		return func(operands []string) error {
			switch {
			case format == "":
				return usageError("export needs --to dimacs, wcnf, opb or lp")
			case *old && format != export.WCNF:
				return usageError("--old-wcnf needs --to wcnf")
			case *strict && format != export.OPB:
				return usageError("--strict-opb needs --to opb")
			case *mixed && format != export.LP:
				return usageError("--mixed-lp needs --to lp")
			case *mixed:
				format = export.MixedLP
			case *strict:
				format = export.StrictOPB
			case *old:
				format = export.OldWCNF
			}
			return out.produce(operands, func(w io.Writer) error {
				m, err := load(interrupted, operands[0])
				if err != nil {
					return err
				}
				notes, err := export.Write(interrupted, w, m, format, maxCost)
				note(notes...)
				return err
			})
		}
	},
}
