package compile

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Compile checks a model and builds its Problem.
func Compile(ctx context.Context, m *roster.Model) (*Problem, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	p := &Problem{Model: m, Unit: commonUnit(m), Symbols: len(m.Grammar.Symbols), Staff: m.Staff()}
	if err := p.formTeams(ctx); err != nil {
		return nil, err
	}
	if p.Hopeless {
		return p, nil
	}
	p.listCells()
	return p, p.findCeiling()
}

// fault words an error like those of the instance reader.
func (p *Problem) fault(line int, cause error) error {
	switch {
	case p.Model.Source == "":
		return cause
	case line == 0:
		return fmt.Errorf("%s: %w", p.Model.Source, cause)
	}
	return fmt.Errorf("%s:%d: %w", p.Model.Source, line, cause)
}

// commonUnit returns the greatest common divisor of all that can be added to a cost.
func commonUnit(m *roster.Model) roster.Cost {
	var unit roster.Cost
	divide := func(costs ...roster.Cost) { unit = number.GCD(unit, number.GCD(costs...)) }
	var walk func([]grammar.Alternative)
	walk = func(alternatives []grammar.Alternative) {
		for _, a := range alternatives {
			divide(a.Weight)
			for _, item := range a.Items {
				walk(item.Group)
			}
		}
	}
	for _, rule := range m.Grammar.Rules {
		walk(rule.Alternatives)
	}
	if m.Soft.Distance != grammar.Exact {
		divide(m.Soft.Cost)
	}
	for _, costs := range m.Cost {
		divide(costs...)
	}
	for _, g := range m.Groups {
		for _, costs := range g.Cost {
			divide(costs...)
		}
	}
	for _, d := range m.Demand {
		divide(d.Under...)
		divide(d.Over...)
	}
	if unit == 0 {
		return grammar.One
	}
	return unit
}

// listCells leaves out the cells that can neither fail nor bear on the cost.
func (p *Problem) listCells() {
	for slot := range p.Model.Slots {
		for _, d := range p.Model.Demand {
			c := Cell{
				Leaf: p.Leaf(slot, d.Symbol), Need: d.Rows[slot], Hard: d.Under == nil,
				Under: p.Units(d.Under.At(slot)), Over: p.Units(d.Over.At(slot)),
			}
			// With this cap, no sum of wages overflows.
			c.Wage = grammar.MaxWeight / int64(p.Leaves()*max(p.Staff, c.Need, 1))
			for i := range p.Teams {
				if team := &p.Teams[i]; team.Has(c.Leaf) {
					c.Able, c.Wage = c.Able+len(team.Rows), min(c.Wage, team.Weights[c.Leaf])
				}
			}
			if c.Need == 0 {
				c.Hard, c.Under = true, 0
			}
			if !c.Hard || c.Able == 0 {
				c.Wage = min(c.Wage, c.Under)
			}
			if c.Able <= c.Need {
				c.Over = 0
			}
			if c.Need > 0 && (c.Hard || c.Under > 0) || c.Over > 0 || c.Wage > 0 {
				p.Cells = append(p.Cells, c)
			}
		}
	}
}

func (p *Problem) findCeiling() error {
	most, fits := p.Units(grammar.MaxWeight), true
	add := func(count int, each int64) {
		if fits = fits && (count <= 0 || each <= (most-p.Ceiling)/int64(count)); fits && count > 0 {
			p.Ceiling += int64(count) * each
		}
	}
	for _, team := range p.Teams {
		add(len(team.Rows), team.Limit)
	}
	for _, c := range p.Cells {
		add(c.Need, c.Under)
		add(c.Able-c.Need, c.Over)
	}
	if !fits {
		return p.fault(0, errOverflow)
	}
	return nil
}

var errOverflow = fmt.Errorf("costs and penalties could add up to more than %d, where sums would overflow; scale them down", grammar.MaxWeight/grammar.One)
