package flow

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Values returns the solution that stands for a legal roster, at the roster's cost.
func (m *Model) Values(r roster.Roster) []int64 {
	values := make([]int64, len(m.Variables))
	for _, flow := range m.Flows {
		for _, row := range flow.Rows {
			for slot, symbol := range r[row] {
				values[flow.Holds[flow.Team.DAG.Leaf(slot, symbol)]]++
			}
			p := parser{network: flow.Network, row: r[row], best: map[int]way{}}
			p.walk(0, func(arc int) { values[flow.Through[arc]]++ })
		}
	}
	for _, charge := range m.Charges() {
		c := &m.Constraints[charge.Constraint]
		missing := c.Bound - Sum(c.Terms, values)
		m.fill(charge.Short, missing, values)
		m.fill(charge.Over, -missing, values)
	}
	return values
}

// Sum returns what the terms add up to.
func Sum(terms []Term, values []int64) (sum int64) {
	for _, term := range terms {
		sum += term.Coefficient * values[term.Var]
	}
	return sum
}

func (m *Model) fill(pieces []Var, steps int64, values []int64) {
	for _, v := range pieces {
		values[v] = min(max(steps, 0), m.Variables[v].Upper)
		steps -= values[v]
	}
}

// A parser finds the lightest derivation of one row.
type parser struct {
	network *Network
	row     roster.Row
	best    map[int]way // by node
}

type way struct {
	arc    int
	weight int64
}

func (p *parser) walk(node int, use func(arc int)) {
	arc := p.lightest(node).arc
	use(arc)
	for _, child := range p.network.Arcs[arc].Children {
		p.walk(child, use)
	}
}

func (p *parser) lightest(node int) way {
	if best, known := p.best[node]; known {
		return best
	}
	best := way{weight: grammar.Infinite}
	for at, end := p.network.Span(node); at < end; at++ {
		arc := &p.network.Arcs[at]
		if slices.ContainsFunc(arc.Runs, p.lacks) {
			continue
		}
		weight := arc.Weight
		for _, child := range arc.Children {
			weight = min(weight+p.lightest(child).weight, grammar.Infinite)
		}
		if weight < best.weight {
			best = way{at, weight}
		}
	}
	p.best[node] = best
	return best
}

func (p *parser) lacks(run Run) bool {
	return slices.ContainsFunc(p.row[run.Start:run.End], func(s grammar.Symbol) bool { return s != run.Symbol })
}
