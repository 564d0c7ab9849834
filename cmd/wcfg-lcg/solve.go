package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var solveCommand = command{
	name: "solve", operands: "INSTANCE", summary: "find the cheapest roster",
	details: "Finds the cheapest roster and proves it. Ctrl-C or the time limit prints the best so far.\n" +
		"Exit status: 0 with a roster, 3 if none exists, 4 if stopped without one.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		s := &solveFlags{flags: flags, options: solver.Options{Engine: solver.Auto, Account: true}}
		s.out = rosterFlags(flags)
		s.limit = timeLimitFlag(flags, 0, "stop after this long, such as 10s")
		maxCostFlag(flags, &s.options.MaxCost)
		flags.Func("gap", "stop once the cost is proved within `G` of the optimum, such as 0.01 or 1%", s.setGap)
		s.replan = replanFlags(flags)
		choiceFlag(flags, &s.options.Engine, "engine", solver.Engines(), "how to search")
		threadsFlag(flags, &s.options.Threads)
		flags.Uint64Var(&s.options.Seed, "seed", 0, "with one thread, the same `N` gives the same result")
		flags.BoolVarP(&s.quiet, "quiet", "q", false, "show no progress line")
		flags.BoolVar(&s.stats, "stats", false, "show which searches ran, why, and what each did, on standard error")
		flags.BoolVar(&s.options.NoLearning, "no-learning", false,
			"backtrack chronologically; native and decomposition also keep a fixed order")
		flags.BoolVar(&s.options.NoEntailment, "no-entailment", false, "keep waking entailed nodes (decomposition)")
		flags.StringVar(&s.proof.path, "proof", "", "write a DRAT proof of the answer to `FILE` (decomposition)")
		flags.StringVar(&s.certificate.path, "certificate", "",
			"write a VIPR proof of the bound to `FILE`, compressed if that ends in .gz (auto)")
		s.explain = explainFlags(flags)
		flags.BoolVar(&s.options.CheckExplanations, "check-explanations", false,
			"test each explanation against Algorithm 1 (native)")
		flags.StringVar(&s.trace.path, "trace", "", "write explanations and nogoods to `FILE` as JSON Lines (native)")
		return s.run
	},
}

type solveFlags struct {
	flags   *pflag.FlagSet
	options solver.Options
	out     *destination
	limit   *timeLimit
	quiet   bool
	stats   bool
	explain *explainChoice
	replan  *replanChoice

	proof, certificate, trace destination

	searched *roster.Model // the instance, with what binds it to an earlier roster
}

func (s *solveFlags) setGap(written string) (err error) {
	s.options.Gap, err = measure.ParseGap(written)
	return err
}

func (s *solveFlags) run(operands []string) error {
	s.options.Explain = s.explain.strategy()
	s.options.EagerReasons = s.explain.eager
	s.options.DiscardReasons = s.explain.discard
	s.options.TotalsInDAG = s.explain.totalsInDAG
	s.options.FlatCost = s.explain.flatCost
	s.options.NoProbing = s.explain.noProbing
	if s.trace.path != "" {
		s.options.Trace = io.Discard // until the file is open
	}
	if s.certificate.path != "" {
		s.options.Certificate = io.Discard
	}
	if err := s.options.Validate(); err != nil {
		return usageError(err.Error())
	}
	if err := s.checkProofFlags(); err != nil {
		return err
	}
	if s.replan.binds() && s.replan.from == "" {
		return usageError("--keep-until and --change-cost need --from ROSTER")
	}
	if err := distinct(s.out, &s.proof, &s.certificate, &s.trace); err != nil {
		return err
	}
	inputs := append([]string{s.replan.from}, operands...)
	ctx, cancel := s.limit.context()
	defer cancel()
	return s.out.produce(inputs, func(io.Writer) error {
		solution, err := s.solveWithFiles(ctx, operands[0], inputs)
		if err != nil {
			return s.salvage(solution, err)
		}
		if s.stats {
			defer fmt.Fprint(os.Stderr, solution.AccountTable())
		}
		if solution.Status == solver.Infeasible && s.options.MaxCost == nil {
			defer noteCause(ctx, s.searched, s.options.Threads, operands[0])
		}
		return s.out.writeSolution(solution)
	})
}

// salvage keeps the roster of a search that failed, or whose proof or trace could not be written.
func (s *solveFlags) salvage(solution *report.Solution, cause error) error {
	if solution == nil || solution.Result == nil || solution.Report == nil {
		return cause
	}
	if err := s.out.writeSolution(solution); !errors.Is(err, exitStatus(0)) {
		return errors.Join(cause, err)
	}
	return cause
}

// solveWithFiles also writes the trace and the proofs that are asked for.
func (s *solveFlags) solveWithFiles(
	ctx context.Context, name string, inputs []string,
) (solution *report.Solution, err error) {
	traced := func() error {
		return s.trace.produceIfAsked(inputs, func(trace io.Writer) (err error) {
			s.options.Trace = trace
			solution, err = s.solve(ctx, name)
			return err
		})
	}
	err = s.proof.produceIfAsked(inputs, func(proof io.Writer) error {
		err := s.certificate.produceIfAsked(inputs, func(file io.Writer) error { return s.certify(file, traced) })
		if err != nil || proof == nil {
			return err
		}
		return s.prove(ctx, proof, solution)
	})
	return solution, err
}

// solve may return a roster beside an error.
func (s *solveFlags) solve(ctx context.Context, name string) (*report.Solution, error) {
	solution, err := s.solveInstance(ctx, name)
	if solution == nil && errors.Is(err, ctx.Err()) {
		return &report.Solution{Result: &solver.Result{Status: solver.Unknown}}, nil
	}
	if solution != nil {
		s.replan.compare(solution)
	}
	return solution, err
}

func (s *solveFlags) solveInstance(ctx context.Context, name string) (*report.Solution, error) {
	instance, err := loadInstance(ctx, name)
	if err != nil {
		return nil, err
	}
	if err := s.out.prepareFor(instance.Model); err != nil {
		return nil, err
	}
	if err := s.replan.read(ctx, instance.Model); err != nil {
		return nil, err
	}
	solution := &report.Solution{Name: instance.Name, Model: instance.Model}
	if request := &s.replan.request; request.KeepsAll() {
		solution.Result, err = request.OnlyRoster(ctx, s.options.MaxCost)
	} else {
		err = s.search(ctx, s.stop(instance), solution)
	}
	if solution.Result == nil {
		return nil, err
	}
	return solution, err
}

// stop returns when to be content: what the instance says, unless a flag says otherwise.
func (s *solveFlags) stop(instance *instances.Instance) instances.Stop {
	stop := instance.Stop
	hasGap := s.flags.Changed("gap")
	if s.proof.path != "" || hasGap && s.options.Gap == 0 {
		stop = instances.Stop{}
	}
	if hasGap || s.replan.binds() { // a needless change would hide in the instance's gap
		stop.Gap = s.options.Gap
	}
	if s.flags.Changed("time-limit") {
		stop.Time = 0
	}
	return stop
}

// search fills in the solution. One that fails still gives its best roster.
func (s *solveFlags) search(ctx context.Context, stop instances.Stop, solution *report.Solution) error {
	request := &s.replan.request
	m, err := request.Binding(ctx)
	if err != nil {
		return err
	}
	s.searched = m
	s.options.Start = request.Earlier
	search := searchProgress{model: m, found: make(chan struct{})}
	s.options.Gap = stop.Gap
	if stop.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = search.contentAt(ctx, started.Add(stop.Time))
		defer cancel()
	}
	line := startStatusLine(s.quiet, search.describe)
	defer line.finish()
	s.options.Progress = search.record
	s.options.Incumbent = search.keep
	s.options.Warn = func(warning string) { line.interrupt(func() { note(warning) }) }
	result, err := solver.Solve(ctx, m, s.options)
	if result == nil {
		result = search.lastResult()
	}
	if result != nil && m != request.Model {
		if err := request.Restate(context.WithoutCancel(ctx), result); err != nil {
			return err
		}
	}
	solution.Result, solution.History, solution.FirstRoster = result, search.history, search.firstRoster
	return err
}
