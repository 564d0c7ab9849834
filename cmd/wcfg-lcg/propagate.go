package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/why"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var propagateCommand = command{
	name: "propagate", operands: "INSTANCE", summary: "show the domains left by root propagation",
	details: "Prints the symbols that each row can still hold in each slot, with no search.\n" +
		"Exit status 3 if that alone proves the instance infeasible.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		p := &propagateFlags{options: solver.Options{Engine: solver.Native}, explain: explain.Default}
		p.out = destinationFlags(flags, "text", "json")
		engines := []solver.Engine{solver.Native, solver.Decomposition}
		choiceFlag(flags, &p.options.Engine, "engine", engines, "what propagates")
		flags.StringVar(&p.value, "why", "",
			"say why the value `ROW:SLOT:SYMBOL` is gone; names or numbers from 0, and a slot may be a time")
		flags.BoolVar(&p.dot, "dot", false, "draw the DAG of that row, or of the first, for Graphviz")
		choiceFlag(flags, &p.explain, "explain", []string{explain.Default, "nodes"},
			"the strategy whose cut --dot draws")
		nodeParentsFlag(flags, &p.nodeParents)
		return func(operands []string) error {
			if (p.dot || p.value != "") && p.out.format() == "json" {
				return usageError("--why and --dot have no JSON form")
			}
			if p.explain != explain.Default && !p.dot {
				return usageError("--explain needs --dot")
			}
			p.out.isGraph = p.dot
			return p.out.produce(operands, func(w io.Writer) error { return p.run(w, operands[0]) })
		}
	},
}

type propagateFlags struct {
	options     solver.Options
	out         *destination
	value       string
	dot         bool
	explain     string
	nodeParents int
}

func (p *propagateFlags) run(w io.Writer, instance string) error {
	m, err := load(interrupted, instance)
	if err != nil {
		return err
	}
	domains, err := solver.Propagate(interrupted, m, p.options)
	if err != nil {
		return err
	}
	if err := p.write(interrupted, w, m, domains); err != nil || domains != nil {
		return err
	}
	return exitRefuted
}

func (p *propagateFlags) write(ctx context.Context, w io.Writer, m *roster.Model, domains solver.Domains) error {
	var asked *why.Value
	if p.value != "" {
		value, err := why.ParseValue(m, p.value)
		if err != nil {
			return usageError(err.Error())
		}
		asked = &value
	}
	switch {
	case p.dot:
		view, err := why.NewView(ctx, m, domains, asked)
		if err != nil {
			return err
		}
		if p.explain != explain.Default {
			view.CutAtNodes(p.nodeParents)
		}
		return view.WriteDOT(w)
	case asked != nil:
		words, err := why.Gone(ctx, m, domains, *asked)
		if err == nil {
			_, err = io.WriteString(w, words)
		}
		return err
	case p.out.format() == "json":
		return report.DomainsJSON(w, m, domains)
	}
	return report.DomainsText(w, m, domains)
}
