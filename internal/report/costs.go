package report

import (
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/page"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func (s *Solution) costTable() text.Table {
	m, r := s.Model, s.Report
	slots := make([]int, len(m.Grammar.Symbols))
	costs := make([]roster.Cost, len(m.Grammar.Symbols))
	rows := s.Roster
	edits := 0
	for i := range m.Groups {
		for _, row := range rows[:m.Groups[i].Count] {
			for slot, symbol := range row {
				slots[symbol]++
				costs[symbol] += m.SlotCosts(&m.Groups[i], symbol).At(slot)
			}
		}
		rows = rows[m.Groups[i].Count:]
	}
	for _, row := range r.Edits {
		edits += len(row)
	}
	table := text.Table{Title: "Cost", Header: []string{"", "count", "cost"}}
	rest := r.Cost
	add := func(what, count string, cost roster.Cost) {
		rest -= cost
		if cost > 0 {
			table.Rows = append(table.Rows, []string{what, count, cost.String()})
		}
	}
	for symbol, name := range m.Grammar.Symbols {
		add("slots of "+text.Line(name), strconv.Itoa(slots[symbol]), costs[symbol])
	}
	add("departures from the grammar", strconv.Itoa(edits), roster.Cost(edits)*m.Soft.Cost)
	add("penalty for shortfall", "", r.Under)
	add("penalty for excess", "", r.Over)
	add("penalty for avoid", "", r.Avoid)
	add("penalty for totals", "", r.Totals)
	add("penalty for cover", "", r.Cover)
	add("penalty for runs", "", r.Runs)
	add("penalty for together", "", r.Together)
	add("weights of rules", "", rest)
	table.Rows = append(table.Rows, []string{"total", "", r.Cost.String()})
	return table
}

// weightTable is empty if no row weighs anything.
func (s *Solution) weightTable() text.Table {
	table := text.Table{Title: "Cost of each person", Header: []string{"", "cost"}}
	if !slices.ContainsFunc(s.Report.Weights, func(weight roster.Cost) bool { return weight > 0 }) {
		return table
	}
	for i, name := range s.Model.RowNames() {
		table.Rows = append(table.Rows, []string{text.Line(name), s.Report.Weights[i].String()})
	}
	return table
}

func (s *Solution) shortfallTable() text.Table {
	table := text.Table{Title: "Shortfall", Header: []string{"", "when", "people short"}}
	for _, n := range s.Rota().Minimums() {
		for run := range text.Runs(s.Model.Slots, n.Missed) {
			name := text.Line(n.Name)
			table.Rows = append(table.Rows, []string{name, s.Model.When(run.First, run.Last), strconv.Itoa(run.Value)})
		}
	}
	return table
}

func (s *Solution) penaltyTable() text.Table {
	table := text.Table{Title: "Penalties", Header: []string{"", "cost"}}
	for _, c := range s.Report.Charges {
		table.Rows = append(table.Rows, []string{c.Text, c.Cost.String()})
	}
	return table
}

// convergence leaves out the first rosters and bounds if they are so far off that they would flatten the rest.
func (s *Solution) convergence() *page.Chart {
	if s.Report == nil || s.History == nil {
		return nil
	}
	cost := page.Series{Name: "cost of the best roster"}
	bound := page.Series{Name: "proved bound"}
	last := solver.Progress{Elapsed: s.Stats.Elapsed, Found: true, Cost: s.Report.Cost, Bound: s.Bound}
	for _, p := range append(slices.Clip(s.History), last) {
		point := func(value roster.Cost) page.Point {
			return page.Point{X: p.Elapsed.Seconds(), Y: float64(value) / float64(grammar.One)}
		}
		if p.Found && p.Cost/2 <= last.Cost {
			cost.Points = append(cost.Points, point(p.Cost))
		}
		if p.Bound >= last.Bound/2 {
			bound.Points = append(bound.Points, point(p.Bound))
		}
	}
	return &page.Chart{
		Title:  "How cost and bound converged",
		X:      page.Axis{Label: "seconds"},
		Y:      page.Axis{Label: "cost"},
		Series: []page.Series{cost, bound},
	}
}
