package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/why"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var whyCommand = command{
	name: "why", operands: "INSTANCE", summary: "say why no roster exists, and what would mend it",
	details: "Names a minimal set of the instance's statements that cannot hold together,\n" +
		"the least head count that works, and the least shortfall.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		var options solver.Options
		out := destinationFlags(flags, "text", "json")
		limit := timeLimitFlag(flags, 0, "stop after this long, with a set that may not be minimal")
		threadsFlag(flags, &options.Threads)
		return func(operands []string) error {
			if err := options.Validate(); err != nil {
				return usageError(err.Error())
			}
			ctx, cancel := limit.context()
			defer cancel()
			return out.produce(operands, func(w io.Writer) error {
				m, err := load(ctx, operands[0])
				if err != nil {
					return err
				}
				answer, err := why.Infeasible(ctx, m, options)
				if err != nil {
					return err
				}
				if out.format() == "json" {
					return answer.WriteJSON(w)
				}
				_, err = io.WriteString(w, answer.String())
				return err
			})
		}
	},
}

// noteCause follows solve's answer that there is no roster.
func noteCause(ctx context.Context, m *roster.Model, threads int, instance string) {
	const afterthought = 2 * time.Second // the answer is known, and should not wait for a long search
	ctx, cancel := context.WithTimeout(ctx, afterthought)
	defer cancel()
	answer, err := why.Stuck(ctx, m, solver.Options{Threads: threads})
	if err == nil && answer != nil {
		heading, rules, _ := strings.Cut(answer.Clash(), "\n")
		note(heading)
		fmt.Fprint(os.Stderr, rules)
		if answer.Minimal {
			return
		}
	}
	note("to see what cannot hold together, run: wcfg-lcg why " + instance + afterAsTyped())
}
