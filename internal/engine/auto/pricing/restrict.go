package pricing

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Holding returns the derivations whose leaves are all allowed, or nil if there is none.
func (g *Graph) Holding(allowed func(grammar.Node) bool) *Graph {
	dead := make([]bool, g.Nodes())
	for i, t := range g.Terminals {
		dead[i] = t.Leaf != grammar.None && !allowed(t.Leaf)
	}
	return g.narrow(func(and int32) bool { return !dead[g.Ands[and].Left] && !dead[g.Ands[and].Right] })
}

// A Lot is what is left to one employee: a part of their team's graph, or else one row with its cost.
type Lot struct {
	Graph *Graph
	Row   roster.Row
	Cost  int64
}

// Individuals returns the relaxation in which each employee is a team, and its prices.
func (r *Relaxation) Individuals(prices []float64) (*Relaxation, []float64) {
	return r.Allotted(prices, func(team, _ int) Lot { return Lot{Graph: r.Graphs[team]} })
}

// Allotted is like Individuals, but each employee has a lot. Those who have only a row are in no team.
func (r *Relaxation) Allotted(prices []float64, lotOf func(team, employee int) Lot) (*Relaxation, []float64) {
	cells := len(r.Problem.Cells)
	countersOf := make([][]int, len(r.Graphs))
	for i, c := range r.Constraints[cells:] {
		countersOf[c.team] = append(countersOf[c.team], cells+i)
	}
	split, p := *r, *r.Problem
	split.Problem, split.Graphs, split.merged, split.Fixed = &p, nil, nil, make(roster.Roster, p.Staff)
	split.Constraints = slices.Clone(r.Constraints[:cells])
	p.Teams, p.Staff = nil, 0
	own := slices.Clone(prices[:cells])
	numbers := make([]int32, len(r.Constraints))
	for number, team := range r.Problem.Teams {
		for _, employee := range team.Rows {
			lot := lotOf(number, employee)
			if lot.Graph == nil {
				split.Fixed[employee] = lot.Row
				split.Base += lot.Cost
				for _, share := range r.Problem.SharesOfRow(number, lot.Row) {
					split.Constraints[share.Cell].Cost.Ideal -= int64(share.Amount)
				}
				continue
			}
			for _, i := range countersOf[number] {
				c := r.Constraints[i]
				c.Cost, c.team = c.each, p.Staff
				numbers[i] = int32(len(split.Constraints))
				split.Constraints = append(split.Constraints, c)
				own = append(own, prices[i])
			}
			if countersOf[number] != nil {
				lot.Graph = lot.Graph.renumbered(int32(cells), numbers)
			}
			team.Rows = []int{employee}
			p.Teams, split.Graphs = append(p.Teams, team), append(split.Graphs, lot.Graph)
			p.Staff++
		}
	}
	return &split, own
}

// Roster is for a relaxation of individuals, and is given the terminals of each one's derivation.
func (r *Relaxation) Roster(terminalsOf func(team int) []int32) roster.Roster {
	p := r.Problem
	rows := slices.Clone(r.Fixed)
	for team, g := range r.Graphs {
		rows[p.Teams[team].Rows[0]] = g.Row(terminalsOf(team), p.Slots, p.Symbols)
	}
	return rows
}
