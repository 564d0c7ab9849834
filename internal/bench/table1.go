package bench

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A method is a column group of the paper's Table 1.
type method struct {
	name    string
	options solver.Options
}

var methods = []method{
	{"monolithic", solver.Options{Engine: solver.Native}},
	{"decomposition", solver.Options{Engine: solver.Decomposition, NoEntailment: true}},
	{"entailment", solver.Options{Engine: solver.Decomposition}},
}

// A block is one model with or without learning.
type block struct {
	table                 text.Table
	zeroWeights, learning bool
}

// Table1 writes the paper's comparison as "text" or "csv", for the days finished before the context ended.
func Table1(ctx context.Context, w io.Writer, plan *Plan, format string) error {
	header := []string{"day"}
	for _, m := range methods {
		header = append(header, m.name, "seconds", "backtracks")
	}
	blocks := []*block{
		{table: text.Table{Title: "weighted, no learning", Header: header}},
		{table: text.Table{Title: "zero weights, no learning", Header: header}, zeroWeights: true},
		{table: text.Table{Title: "weighted, learning", Header: header}, learning: true},
		{table: text.Table{Title: "zero weights, learning", Header: header}, zeroWeights: true, learning: true},
	}
	for _, path := range plan.Paths {
		instance, err := plan.load(ctx, path)
		if err != nil {
			return err
		}
		for _, b := range blocks {
			if err := b.add(ctx, plan, path, instance.Model); err != nil {
				return err
			}
		}
	}
	out := "Under each method is the best cost; * marks a proof.\n"
	records := [][]string{append([]string{"model"}, header...)}
	for _, b := range blocks {
		out += "\n" + b.table.String()
		for _, row := range b.table.Rows {
			records = append(records, append([]string{b.table.Title}, row...))
		}
	}
	if format == "csv" {
		return sheet.WriteCSV(w, records)
	}
	_, err := io.WriteString(w, out)
	return err
}

func (b *block) add(ctx context.Context, plan *Plan, path string, m *roster.Model) error {
	var constant roster.Cost
	if b.zeroWeights {
		m, constant = withZeroWeights(ctx, m)
		if m == nil {
			plan.Finished(path + ": its costs cannot be moved out of the grammar, so it has no zero-weight model")
			return nil
		}
	}
	row := []string{shortName(path)}
	for _, method := range methods {
		method.options.NoLearning = !b.learning
		limited, cancel := context.WithTimeout(ctx, plan.TimeLimit)
		result, err := solver.Solve(limited, m, method.options)
		cancel()
		if err != nil || ctx.Err() != nil {
			return err
		}
		cost := "none"
		if result.Report != nil {
			cost = (result.Report.Cost + constant).String()
		}
		if result.Status == solver.Optimal || result.Status == solver.Infeasible {
			cost += "*"
		}
		seconds := measure.Number(result.Stats.Elapsed.Seconds())
		row = append(row, cost, seconds, strconv.FormatInt(result.Stats.Conflicts, 10))
		plan.Finished(fmt.Sprintf("%s, %s, %s: %s", row[0], b.table.Title, method.name, cost))
	}
	b.table.Rows = append(b.table.Rows, row)
	return nil
}

// withZeroWeights moves the slot costs out of the rows: hard demand costs a constant, and each row beyond it a penalty.
// It returns nil if the model has other weights.
func withZeroWeights(ctx context.Context, m *roster.Model) (_ *roster.Model, constant roster.Cost) {
	free := m.Weightless()
	free.Demand = slices.Clone(m.Demand)
	rest := *m // has the weights that are not moved
	rest.Cost = map[grammar.Symbol]roster.PerSlot{}
	rest.Demand = nil
	maps.Copy(rest.Cost, m.Cost)
	for i, d := range m.Demand {
		if d.Under != nil {
			return nil, 0
		}
		delete(rest.Cost, d.Symbol)
		free.Demand[i].Over = make(roster.PerSlot, m.Slots)
		for slot, rows := range d.Rows {
			cost := m.Cost[d.Symbol].At(slot)
			free.Demand[i].Over[slot] = d.Over.At(slot) + cost
			constant += cost * roster.Cost(rows)
		}
	}
	p, err := compile.Compile(ctx, &rest)
	if err != nil || m.MaxWeight != nil {
		return nil, 0
	}
	weighted := func(t compile.Team) bool { return t.Heaviest > 0 }
	ownTerms := func(g roster.Group) bool { return len(g.Cost) > 0 || g.MaxWeight != nil }
	if slices.ContainsFunc(p.Teams, weighted) || slices.ContainsFunc(m.Groups, ownTerms) {
		return nil, 0
	}
	return free, constant
}
