package main

import (
	"context"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/bench"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var benchCommand = command{
	name: "bench", operands: "INSTANCE...", summary: "time engines and other solvers side by side",
	details: "Runs each solver on each instance, or on all those in a folder, and checks the answers against\n" +
		"an optima.csv. With one solver, it shows each cost and bound beside the published cost.\n" +
		"Exit status 1 if an answer is wrong. Ctrl-C reports what is finished.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		b := &benchFlags{programs: map[string]*string{}}
		b.out = destinationFlags(flags, "text", "csv")
		flags.StringSliceVar(&b.Solvers, "solvers", nil,
			"a `LIST` of "+solverNames()+" (default auto and, but for benchmark files, the peers that are found)")
		for _, peer := range bench.Peers() {
			b.programs[peer] = flags.String(peer, bench.Program(peer), "the `PROGRAM` of that peer")
		}
		flags.StringVar(&b.Optima, "optima", "",
			"the known answers, if not in a `FILE` optima.csv beside the instances or one folder up")
		flags.StringVar(&b.Rosters, "rosters", "", "keep each roster as JSON below the folder `DIR`")
		b.limit = timeLimitFlag(flags, time.Minute, "stop each run after this long")
		flags.IntVar(&b.Threads, "threads", 1, "give each solver `N` cores")
		flags.IntVar(&b.Repeat, "repeat", 1, "take the median of `N` runs")
		flags.StringVar(&b.shard, "shard", "1/1", "as `I/N`, take only every N-th instance, from the I-th")
		flags.BoolVar(&b.table1, "table1", false,
			"compare the propagator and the decomposition, as the paper's Table 1 does")
		b.quiet = flags.BoolP("quiet", "q", false, "do not report each run")
		return func(operands []string) error { return b.run(flags, operands) }
	},
}

type benchFlags struct {
	bench.Plan
	out      *destination
	programs map[string]*string
	limit    *timeLimit
	shard    string
	table1   bool
	quiet    *bool
}

func (b *benchFlags) run(flags *pflag.FlagSet, operands []string) error {
	var shard, shards int
	if _, err := fmt.Sscanf(b.shard+"\n", "%d/%d\n", &shard, &shards); err != nil || shard < 1 || shard > shards {
		return usageError("--shard must be I/N, with I from 1 to N")
	}
	b.After = after
	b.TimeLimit = time.Duration(*b.limit)
	if b.TimeLimit == 0 || b.Threads < 1 || b.Repeat < 1 {
		return usageError("--time-limit, --threads and --repeat must be above 0")
	}
	if b.table1 && b.Rosters != "" {
		return usageError("--table1 keeps no rosters")
	}
	paths, err := bench.Expand(operands)
	// The public benchmarks are held against published costs, and their exports are huge.
	if err := b.findSolvers(flags, !slices.ContainsFunc(paths, bench.IsBenchmarkFile)); err != nil {
		return err
	}
	if err != nil {
		return err
	}
	for i := shard - 1; i < len(paths); i += min(shards, len(paths)) {
		b.Paths = append(b.Paths, paths[i])
	}
	results := &bench.Results{}
	err = b.out.produce(append(paths, b.Optima), func(w io.Writer) error {
		if b.table1 {
			b.Finished = reporter(*b.quiet)
			return bench.Table1(interrupted, w, &b.Plan, b.out.format())
		}
		results, err = b.runAll(interrupted)
		if err != nil {
			return err
		}
		return results.Write(w, b.out.format())
	})
	if err != nil {
		return err
	}
	return results.Faults()
}

func (b *benchFlags) runAll(ctx context.Context) (*bench.Results, error) {
	var current runProgress
	line := startStatusLine(*b.quiet, current.describe)
	defer line.finish()
	b.Started = current.start
	b.Finished = func(summary string) {
		line.interrupt(func() { reporter(*b.quiet)(summary) })
	}
	return bench.Run(ctx, &b.Plan)
}

func (b *benchFlags) findSolvers(flags *pflag.FlagSet, withPeers bool) error {
	chosen := len(b.Solvers) > 0
	b.Programs = map[string]string{}
	if !chosen {
		b.Solvers = []string{string(solver.Auto)}
	}
	for _, peer := range bench.Peers() {
		program, err := exec.LookPath(*b.programs[peer])
		if err != nil && (flags.Changed(peer) || slices.Contains(b.Solvers, peer)) {
			return fmt.Errorf("%w; name its program with --%s", err, peer)
		}
		b.Programs[peer] = program
		if err == nil && !chosen && (withPeers || flags.Changed(peer)) {
			b.Solvers = append(b.Solvers, peer)
		}
	}
	for _, name := range b.Solvers {
		if !slices.Contains(bench.Peers(), name) && !slices.Contains(solver.Engines(), solver.Engine(name)) {
			return usageError(fmt.Sprintf("unknown solver %q; choose from %s", name, solverNames()))
		}
	}
	return nil
}

func solverNames() string { return list(solver.Engines()) + ", " + list(bench.Peers()) }
