package solver

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/internal/native"
	"github.com/wcfg-lcg/wcfg-lcg/internal/problem"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Propagate returns what root propagation leaves, without search. Identical employees are not put in
// order, so every value that some roster uses stays. If the context ends first, its error is returned.
func Propagate(ctx context.Context, m *roster.Model, options Options) (Domains, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	p, err := problem.Compile(ctx, m)
	if err != nil || p.Hopeless {
		return nil, err
	}
	nativeOptions := options.native()
	nativeOptions.Symmetric = true
	model, err := native.Build(ctx, p, nativeOptions)
	if err != nil {
		return nil, err
	}
	model.Tighten(options.limit(p))
	if !model.Solver.Propagate(ctx) || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return model.Grid.Domains(p, model.Solver), nil
}
