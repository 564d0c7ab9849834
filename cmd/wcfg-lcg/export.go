package main

import (
	"io"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var exportCommand = command{
	name: "export", operands: "INSTANCE", summary: "write the model for another solver",
	details: "Writes the order-encoded decomposition as DIMACS, WCNF or OPB, or the flow model as LP.\n" +
		"Comments map variables to employee, slot and symbol. decode reads a solver's answer back.",
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		var format encode.Format
		var maxCost *roster.Cost
		choiceFlag(flags, &format, "to", []encode.Format{encode.DIMACS, encode.WCNF, encode.OPB, encode.LP}, "the format")
		old := flags.Bool("old-wcnf", false, "write WCNF with a p line, as before 2022")
		maxCostFlag(flags, &maxCost)
		out := destinationFlags(flags)
		return func(operands []string) error {
			switch {
			case format == "":
				return usageError("export needs --to dimacs, wcnf, opb or lp")
			case *old && format != encode.WCNF:
				return usageError("--old-wcnf needs --to wcnf")
			case *old:
				format = encode.OldWCNF
			}
			ctx, cancel := interruptible()
			defer cancel()
			return out.produce(operands, func(w io.Writer) error {
				m, err := load(ctx, operands[0])
				if err != nil {
					return err
				}
				return encode.Export(ctx, w, m, format, maxCost)
			})
		}
	},
}
