package audit

import (
	"errors"
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// Checked returns a strategy that tests each reason of another.
// It reports a bad one, and gives a sound one in its place.
func Checked(p *compile.Problem, strategy explain.Strategy, report func(error)) explain.Strategy {
	c := &checked{newNames(p), strategy, report}
	if nodes, ok := strategy.(explain.NodeStrategy); ok {
		return checkedNodes{c, nodes}
	}
	return c
}

type checked struct {
	names    names
	strategy explain.Strategy
	report   func(error)
}

func (c *checked) Explain(e *explain.Event, r *explain.Reason) {
	c.strategy.Explain(e, r)
	if err := explain.Check(e, r); err != nil {
		c.report(c.describe(e, r, err))
		r.Reset(e)
		explain.Naive().Explain(e, r)
	}
}

func (c *checked) describe(e *explain.Event, r *explain.Reason, cause error) error {
	p := c.names.problem
	lines := []string{"inference: " + c.names.conclusion(e), "reason: " + strings.Join(c.names.reason(e, r), " & ")}
	if counter, ok := errors.AsType[*explain.Counterexample](cause); ok {
		row := c.runs(func(slot int) string { return p.SymbolName(p.Leaf(slot, counter.Row[slot])) })
		weight := c.names.problem.Decimal(counter.Weight)
		lines = append(lines, fmt.Sprintf("admitted row, of weight %v: %s", weight, row))
	}
	lower := e.Lower(nil)
	domains := c.runs(func(slot int) string {
		var domain []string
		for leaf := p.Leaf(slot, 0); leaf < p.Leaf(slot+1, 0); leaf++ {
			if lower[leaf] < grammar.Infinite {
				domain = append(domain, p.SymbolName(leaf))
			}
		}
		return "{" + strings.Join(domain, ", ") + "}"
	})
	lines = append(lines, fmt.Sprintf("domains, with %s: %s", c.names.weight(e.Row, "<=", e.Limit), domains))
	for i, line := range lines {
		lines[i] = text.Line(line)
	}
	return fmt.Errorf("unsound explanation of a %v: %w\n%s", e.Kind, cause, strings.Join(lines, "\n"))
}

func (c *checked) runs(at func(slot int) string) string {
	var runs []string
	p := c.names.problem
	for run := range text.Runs(p.Slots, at) {
		runs = append(runs, fmt.Sprintf("%d..%d %s", p.ModelSlot(run.First), p.ModelSlot(run.Last), run.Value))
	}
	return strings.Join(runs, "; ")
}
