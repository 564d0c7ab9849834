// Package study compares explanation strategies on the native engine, with each other and with the decomposition.
//
// Each contender solves each model with each seed. Since they then search differently, all of them
// also explain the same sample of events. docs/explanations.md defines the measures.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Contender is a strategy with the switches of the search. They mean what they do in solver.Options.
type Contender struct {
	Name                         string
	Explain                      func() explain.Strategy
	EagerReasons, DiscardReasons bool
	TotalsInDAG                  bool
	FlatCost, NoProbing          bool
	// Decomposition runs that engine in place of the native one. It takes no strategy and no switches.
	Decomposition bool
}

func (c Contender) invalid() bool {
	if c.Decomposition {
		return c.Explain != nil || c.EagerReasons || c.DiscardReasons || c.TotalsInDAG || c.FlatCost || c.NoProbing
	}
	return c.Explain == nil
}

// A Plan says what to compare.
type Plan struct {
	Models     []*roster.Model
	Contenders []Contender
	Seeds      int           // runs of each contender on each model; 0 is 1
	TimeLimit  time.Duration // of each run; 0 is none
	Samples    int           // events taken from each run; 0 is 20
	// Finished, if not nil, is told of each run.
	Finished func(summary string)
}

// A Report is the outcome of a study.
type Report struct {
	contenders []Contender
	runs       []*run
	events     []comparison
	cutShort   bool
}

// Run makes the runs one after the other.
// If the context ends, the report has the rounds that every contender finished.
// A contender that gives an unsound reason for a sampled event is an error.
// One for which a model is too large has an unproved run, with a note.
func Run(ctx context.Context, plan Plan) (*Report, error) {
	if len(plan.Models) == 0 || len(plan.Contenders) == 0 || plan.Seeds < 0 || plan.Samples < 0 ||
		slices.ContainsFunc(plan.Contenders, Contender.invalid) {
		return nil, errors.New("a study needs models, no negative counts, " +
			"and contenders that each have a strategy or are the decomposition without switches")
	}
	plan.Samples = cmp.Or(plan.Samples, 20)
	r := &Report{contenders: slices.Clone(plan.Contenders)}
	for seed := range max(plan.Seeds, 1) {
		for _, m := range plan.Models {
			err := r.round(ctx, &plan, m, uint64(seed+1))
			r.cutShort = ctx.Err() != nil
			switch {
			case r.cutShort && r.runs == nil:
				return nil, ctx.Err()
			case r.cutShort:
				return r, nil
			case err != nil:
				return nil, err
			}
		}
	}
	return r, nil
}

func (r *Report) round(ctx context.Context, plan *Plan, m *roster.Model, seed uint64) error {
	var runs []*run
	var events []comparison
	for _, c := range plan.Contenders {
		done, sample, err := observe(ctx, plan, m, c, seed)
		if err != nil {
			return err
		}
		for _, e := range sample {
			compared, err := compareInTime(ctx, plan.Contenders, e)
			if err != nil {
				return fmt.Errorf("%s: %w", m.Source, err)
			}
			events = append(events, compared)
			own := compared.reasons[len(runs)]
			done.sampled += own.length
			done.droppable += own.droppable
		}
		runs = append(runs, done)
		if plan.Finished != nil && ctx.Err() == nil {
			plan.Finished(done.summary())
		}
	}
	if ctx.Err() == nil {
		r.runs = append(r.runs, runs...)
		r.events = append(r.events, events...)
	}
	return nil
}
