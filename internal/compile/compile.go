package compile

import (
	"context"
	"errors"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Compile checks a model and builds its Problem.
func Compile(ctx context.Context, m *roster.Model) (*Problem, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	p, err := compile(ctx, m, false)
	if m.Cycle != roster.NoCycle && errors.As(err, new(sizeError)) {
		return Chained(ctx, m)
	}
	return p, err
}

// Chained is Compile for a valid model, but chains even the rows that follow themselves.
// That is weaker than closing them, but needs no copy of the spine for each state.
func Chained(ctx context.Context, m *roster.Model) (*Problem, error) { return compile(ctx, m, true) }

// A sizeError says that DAGs would pass a limit.
type sizeError struct{ error }

func newProblem(m *roster.Model) *Problem {
	p := &Problem{Model: m, Unit: commonUnit(m), Slots: m.Slots, Symbols: len(m.Grammar.Symbols), Staff: m.Staff()}
	p.Frame = product.NoFrame(p.Slots, p.Symbols)
	p.uncut = map[*grammar.DAG]*grammar.DAG{}
	return p
}

func compile(ctx context.Context, m *roster.Model, chainsAll bool) (*Problem, error) {
	p := newProblem(m)
	if err := p.formTeams(ctx, chainsAll); err != nil {
		return nil, err
	}
	if p.Hopeless {
		return p, nil
	}
	if err := p.listCells(ctx); err != nil {
		return nil, p.fault(0, err)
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
	afterPast := hasPast(m)
	divideTerms := func(terms *roster.Terms) {
		for _, costs := range terms.Cost {
			divide(costs...)
		}
		for _, avoid := range terms.Avoid {
			divide(avoid.Cost)
		}
		for i := range terms.Totals {
			scale := newScale(&terms.Totals[i])
			under, over := scale.charges()
			divide(under[:]...)
			divide(over[:]...)
			if afterPast && scale.total.Periods.Length > 0 {
				_, over = scale.after(grammar.Infinite).charges()
				divide(over[:]...)
			}
		}
		for _, rule := range terms.Runs {
			divide(rates(rule)...)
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
	for _, t := range m.Together {
		divide(t.Under...)
	}
	if unit == 0 {
		return grammar.One
	}
	return unit
}

// rates returns those of a rule's bounds that are soft.
func rates(rule roster.RunLength) (rates []roster.Cost) {
	for _, rate := range []*roster.Cost{rule.Under, rule.Over} {
		if rate != nil {
			rates = append(rates, *rate)
		}
	}
	return rates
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
