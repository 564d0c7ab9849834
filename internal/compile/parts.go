package compile

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Part is some teams that share no cell with the others, as a problem of its own.
type Part struct {
	*Problem
	Rows []int // the number that each of its rows has in the whole
}

// Of returns the part's rows of a roster of the whole.
func (part Part) Of(whole roster.Roster) roster.Roster {
	return list.Map(part.Rows, func(row int) roster.Row { return whole[row] })
}

// Parts splits a problem into at most so many parts, whose costs add up to its own. It returns nil if it cannot.
func (p *Problem) Parts(most int) (parts []Part) {
	if p.HasRings() {
		return nil
	}
	groups, holders := p.independentTeams()
	if min(len(groups), most) < 2 {
		return nil
	}
	// The smallest groups share the last part.
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(p.staffOf(b), p.staffOf(a)) })
	if len(groups) > most {
		groups = append(groups[:most-1], slices.Concat(groups[most-1:]...))
	}
	partOf := make([]int, len(p.Teams))
	for part, teams := range groups {
		for _, team := range teams {
			partOf[team] = part
		}
	}
	cells := make([][]Cell, len(groups))
	for cell, holder := range holders {
		part := partOf[max(holder, 0)]
		cells[part] = append(cells[part], p.Cells[cell])
	}
	for i, teams := range groups {
		parts = append(parts, p.part(teams, cells[i]))
	}
	return parts
}

// independentTeams also returns for each cell a team that can add to it, or -1.
func (p *Problem) independentTeams() (groups [][]int, holders []int) {
	joined := graph.NewParts(len(p.Teams))
	holders = slices.Repeat([]int{-1}, len(p.Cells))
	for i, cell := range p.Cells {
		for _, term := range cell.Terms {
			for team := range p.Teams {
				if !term.Counts(team) || !slices.ContainsFunc(term.Leaves, p.Teams[team].Has) {
					continue
				}
				if holders[i] < 0 {
					holders[i] = team
				}
				joined.Unite(team, holders[i])
			}
		}
	}
	groups = make([][]int, len(p.Teams))
	for team := range p.Teams {
		groups[joined.Of(team)] = append(groups[joined.Of(team)], team)
	}
	return slices.DeleteFunc(groups, func(teams []int) bool { return teams == nil }), holders
}

func (p *Problem) staffOf(teams []int) (staff int) {
	for _, team := range teams {
		staff += len(p.Teams[team].Rows)
	}
	return staff
}

func (p *Problem) part(teams []int, cells []Cell) Part {
	part := Part{Problem: new(*p)}
	part.Teams = nil
	for _, i := range teams {
		team := p.Teams[i]
		team.Rows = nil
		for _, row := range p.Teams[i].Rows {
			team.Rows = append(team.Rows, len(part.Rows))
			part.Rows = append(part.Rows, row)
		}
		part.Teams = append(part.Teams, team)
	}
	part.Staff = len(part.Rows)
	whole := *p
	whole.Cells = cells
	part.poolCells(&whole, list.Map(teams, func(team int) []int { return []int{team} }))
	_ = part.findCeiling() // it is no higher than that of the whole
	return part
}
