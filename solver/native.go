package solver

import (
	"cmp"
	"context"
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/audit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
)

func (r *run) searchNative(ctx context.Context) (fault error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	report := func(err error) {
		fault = cmp.Or(fault, err)
		stop()
	}
	options := r.native()
	if r.CheckExplanations {
		options.Strategy = audit.Checked(r.problem, options.Strategy, report)
	}
	var trace *audit.Trace
	if r.Trace != nil {
		trace = audit.NewTrace(r.problem, options.Strategy, outletWriter{&r.outlet, r.Trace}, report)
		options.Strategy, options.Learnt = trace.Strategy(), trace.Learnt
	}
	m, err := native.Build(ctx, r.problem, options)
	if err != nil {
		return err
	}
	if trace != nil {
		trace.Follow(m)
	}
	m.Descent().Run(ctx, r.board, math.MaxInt64)
	return fault
}
