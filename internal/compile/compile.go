package compile

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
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
	if err := p.listCells(ctx); err != nil {
		return nil, err
	}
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
	divideTerms := func(terms *roster.Terms) {
		for _, costs := range terms.Cost {
			divide(costs...)
		}
		for _, avoid := range terms.Avoid {
			divide(avoid.Cost)
		}
		for i := range terms.Totals {
			under, over := newScale(&terms.Totals[i]).charges()
			divide(under[:]...)
			divide(over[:]...)
		}
	}
	divideTerms(&m.Terms)
	for i := range m.Groups {
		divideTerms(&m.Groups[i].Terms)
	}
	for _, d := range m.Demand {
		divide(d.Under...)
		divide(d.Over...)
	}
	for _, c := range m.Cover {
		divide(c.Under...)
		divide(c.Over...)
	}
	if unit == 0 {
		return grammar.One
	}
	return unit
}

// rowCeiling returns the most that all rows can cost, without the cells.
func (p *Problem) rowCeiling() (ceiling int64) {
	for _, team := range p.Teams {
		dearest := team.Limit
		for _, counter := range team.Counters {
			dearest = min(dearest+counter.Dearest(), grammar.Infinite)
		}
		ceiling = min(ceiling+convex.Linear(dearest).At(int64(len(team.Rows))), grammar.Infinite)
	}
	return ceiling
}

func (p *Problem) findCeiling() error {
	p.Ceiling = p.rowCeiling()
	for i := range p.Cells {
		p.Ceiling = min(p.Ceiling+p.Cells[i].Dearest(), grammar.Infinite)
	}
	if p.Ceiling > p.Units(grammar.MaxWeight) {
		return p.fault(0, errOverflow)
	}
	return nil
}

var errOverflow = fmt.Errorf(
	"costs and penalties could add up to more than %d, where sums would overflow; scale them down",
	grammar.MaxWeight/grammar.One)
