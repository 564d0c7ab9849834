// Package native states a problem for the clause-learning core, with one WCFG propagator for each employee.
package native

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

// maxNodes bounds the DAG nodes of all employees together. Each takes about 60 bytes during search.
const maxNodes = 40_000_000

// Options are the choices in building a Model.
type Options struct {
	lcg.Config
	Strategy explain.Strategy
	// Symmetric leaves out the order among identical employees, which removes values that rosters do use.
	Symmetric bool
	FlatCost  bool // sums the cost without subtotals
	NoProbing bool // always searches under the board's limit
}

// A Model is a problem inside a solver.
type Model struct {
	*compile.Problem
	Solver *lcg.Solver
	Grid   compile.Grid
	Z      []*lcg.Int // the weight of each row
	// Short and Excess are how far each cell's count is below and above its need; nil where that is free or impossible.
	Short, Excess []*lcg.Int
	Misses        []Miss
	Gates         *compile.Gates
	Rows          []*propagator.WCFG
	Cost          *lcg.Int
	Subtotals     []Subtotal

	options   Options
	explainer *propagator.Explainer
}

// Size returns the number of DAG nodes for which a Model keeps bounds, with a term of a counter as one more.
func Size(p *compile.Problem) (nodes int) {
	for _, team := range p.Teams {
		nodes += len(team.Rows) * (team.DAG.Nodes() + team.CounterTerms())
	}
	return nodes
}

// Build makes the model of a problem that is not Hopeless.
func Build(ctx context.Context, p *compile.Problem, options Options) (*Model, error) {
	if Size(p) > maxNodes {
		return nil, fmt.Errorf("the native engine would keep %d DAG nodes and terms of totals, "+
			"past its limit of %d; use --engine auto", Size(p), maxNodes)
	}
	m := &Model{
		options: options, Rows: make([]*propagator.WCFG, p.Staff),
		Problem: p, Solver: lcg.New(options.Config), explainer: propagator.NewExplainer(options.Strategy),
		Grid: make(compile.Grid, p.Staff), Z: make([]*lcg.Int, p.Staff),
		Short: make([]*lcg.Int, len(p.Cells)), Excess: make([]*lcg.Int, len(p.Cells)),
	}
	s := m.Solver
	m.Gates = compile.NewGates(p, m.Grid, func() lcg.Lit { return s.NewLit(lcg.Auxiliary) }, s.AddClause)
	for i := range p.Teams {
		team := &p.Teams[i]
		for member, row := range team.Rows {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			m.addRow(team, row)
			if member > 0 && !options.Symmetric {
				propagator.AddLex(m.Solver, m.Grid.Choices(team, team.Rows[member-1]), m.Grid.Choices(team, row))
			}
		}
	}
	for i := range p.Cells {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m.addCell(i)
	}
	m.addCost()
	m.Solver.Prefer(m.Grid.SlotBySlot(p)...)
	if !options.NoProbing && !options.NoLearning {
		s.SetBrancher(&prober{cost: m.Cost, ceiling: m.Ceiling})
	}
	return m, nil
}

func (m *Model) addRow(team *compile.Team, row int) {
	s := m.Solver
	m.Grid[row] = team.NewRow(func() lcg.Lit { return s.NewLit(lcg.Decision) })
	for _, choices := range m.Grid.Choices(team, row) {
		if len(choices) > 2 {
			s.AddExactlyOne(choices...)
		}
	}
	m.Z[row] = s.NewInt(team.Lightest, team.Limit, lcg.Auxiliary)
	derived := propagator.Row{Index: row, DAG: team.DAG, Weights: team.Weights, Lits: m.Grid[row], Z: m.Z[row]}
	m.Rows[row] = propagator.AddWCFG(s, derived, m.explainer)
	for i := range team.Counters {
		under, over := m.Gates.Overruns(row, &team.Counters[i])
		m.addOverrun(&under, Miss{Row: row, Counter: i, Under: true})
		m.addOverrun(&over, Miss{Row: row, Counter: i})
	}
}
