package main

import (
	"io"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var propagateCommand = command{
	name: "propagate", operands: "INSTANCE", summary: "show the domains left by root propagation",
	details: "Prints the symbols that each row can still hold in each slot, with no search.\n" +
		"Exit status 3 if that alone proves the instance infeasible.",
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		p := &propagateFlags{options: solver.Options{Engine: solver.Native}}
		p.out = destinationFlags(flags, "text", "json")
		choiceFlag(flags, &p.options.Engine, "engine", []solver.Engine{solver.Native, solver.Decomposition}, "what propagates")
		return func(operands []string) error {
			return p.out.produce(operands, func(w io.Writer) error { return p.run(w, operands[0]) })
		}
	},
}

type propagateFlags struct {
	options solver.Options
	out     *destination
}

func (p *propagateFlags) run(w io.Writer, instance string) error {
	ctx, cancel := interruptible()
	defer cancel()
	m, err := load(ctx, instance)
	if err != nil {
		return err
	}
	domains, err := solver.Propagate(ctx, m, p.options)
	if err != nil {
		return err
	}
	write := report.DomainsText
	if p.out.format() == "json" {
		write = report.DomainsJSON
	}
	if err := write(w, m, domains); err != nil || domains != nil {
		return err
	}
	return exitRefuted
}
