package solver

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Propagate returns what root propagation leaves, without search. Identical employees are not put in
// order, so every value that some roster uses stays. If the context ends first, its error is returned.
func Propagate(ctx context.Context, m *roster.Model, options Options) (Domains, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	p, err := options.compile(ctx, m)
	if err != nil || p.Hopeless {
		return nil, err
	}
	s, grid, err := options.unordered(ctx, p)
	if err != nil {
		return nil, err
	}
	if !s.Propagate(ctx) || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return grid.Domains(p, s), nil
}

func (o *Options) unordered(ctx context.Context, p *compile.Problem) (*lcg.Solver, compile.Grid, error) {
	if o.Engine == Decomposition || o.Engine == Gophersat {
		s := lcg.New(o.config())
		options := clauses.Options{Limit: p.Limit(o.MaxCost), Symmetric: true, Entailment: !o.NoEntailment}
		encoding, err := clauses.New(ctx, p, options)
		if err != nil {
			return nil, nil, err
		}
		f, err := encoding.Emit(ctx, s)
		if err != nil {
			return nil, nil, err
		}
		return s, f.Lits, nil
	}
	options := o.native()
	options.Symmetric = true
	m, err := native.Build(ctx, p, options)
	if err != nil {
		return nil, nil, err
	}
	m.Tighten(p.Limit(o.MaxCost))
	return m.Solver, m.Grid, nil
}
