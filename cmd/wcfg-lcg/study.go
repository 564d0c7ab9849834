package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
	"github.com/wcfg-lcg/wcfg-lcg/study"
)

var studyCommand = command{
	name: "study", operands: "INSTANCE...", summary: "compare explanation strategies",
	details: "Solves each instance with each strategy and seed on the native engine, and has all strategies\n" +
		"explain the same sampled events. After a strategy, + adds one of solve's switches, as in\n" +
		"minimal+eager-reasons, minimal+drop-order=slot or minimal+totals-in-dag. In place of a strategy,\n" +
		"decomposition runs that engine. Ctrl-C reports what is finished.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		var plan study.Plan
		out := destinationFlags(flags, "text", "csv", "json", "html")
		names := flags.StringSlice("strategies", contenderNames(), "the strategies, as a `LIST`")
		flags.IntVar(&plan.Seeds, "seeds", 3, "run with the seeds from 1 to `N`")
		flags.IntVar(&plan.Samples, "samples", 20, "take `N` events from each run")
		limit := timeLimitFlag(flags, 10*time.Second, "stop each run after this long")
		quiet := flags.BoolP("quiet", "q", false, "do not report each run")
		return func(operands []string) (err error) {
			plan.Contenders, err = contenders(*names)
			if err != nil {
				return err
			}
			if plan.Seeds < 1 || plan.Samples < 1 || len(*names) == 0 {
				return usageError("a study needs at least one strategy, seed and sample")
			}
			plan.TimeLimit = time.Duration(*limit)
			plan.Finished = reporter(*quiet)
			return out.produce(operands, func(w io.Writer) error { return runStudy(w, plan, operands, out.format()) })
		}
	},
}

func contenderNames() []string { return append(explain.Names(), string(solver.Decomposition)) }

func contenders(names []string) (all []study.Contender, err error) {
	for _, name := range names {
		if name == string(solver.Decomposition) {
			all = append(all, study.Contender{Name: name, Decomposition: true})
			continue
		}
		flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
		flags.SetOutput(io.Discard)
		chosen := explainFlags(flags)
		args := strings.Fields("--explain=" + strings.ReplaceAll(name, "+", " --"))
		if err := flags.Parse(args); err != nil || flags.NArg() > 0 {
			known := list(explain.Names())
			return nil, usageError(fmt.Sprintf(
				"%q is not one of %s, with switches after +, or decomposition alone", name, known))
		}
		all = append(all, study.Contender{
			Name: name, Explain: chosen.strategy(), EagerReasons: chosen.eager, DiscardReasons: chosen.discard,
			TotalsInDAG: chosen.totalsInDAG, FlatCost: chosen.flatCost, NoProbing: chosen.noProbing,
		})
	}
	return all, nil
}

func runStudy(w io.Writer, plan study.Plan, instances []string, format string) error {
	for _, name := range instances {
		m, err := load(interrupted, name)
		if err != nil {
			return err
		}
		plan.Models = append(plan.Models, m)
	}
	report, err := study.Run(interrupted, plan)
	if err != nil {
		return err
	}
	return report.Write(w, format)
}
