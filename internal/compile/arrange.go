package compile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Arrange returns a copy of a roster in which identical employees stand in the order that their shifts begin.
func (p *Problem) Arrange(r roster.Roster) roster.Roster {
	arranged := make(roster.Roster, len(r))
	for _, team := range p.Teams {
		begins := func(row int) uint { // a row that never begins comes last
			return uint(slices.IndexFunc(r[row], func(s grammar.Symbol) bool { return s != team.Ranking[0] }))
		}
		rows := slices.Clone(team.Rows)
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(begins(a), begins(b)) })
		for i, row := range rows {
			arranged[team.Rows[i]] = slices.Clone(r[row])
		}
	}
	return arranged
}

// ArrangeLike deals each team's rows out again, so that whoever can keep their row of an earlier roster does.
func (p *Problem) ArrangeLike(r, earlier roster.Roster) roster.Roster {
	arranged := make(roster.Roster, len(r))
	for _, team := range p.Teams {
		waiting := map[string][]int{} // for each earlier row, the employees who had it
		for _, employee := range team.Rows {
			key := fmt.Sprint(earlier[employee])
			waiting[key] = append(waiting[key], employee)
		}
		var fresh []roster.Row
		for _, employee := range team.Rows {
			key := fmt.Sprint(r[employee])
			if len(waiting[key]) == 0 {
				fresh = append(fresh, r[employee])
				continue
			}
			arranged[waiting[key][0]] = r[employee]
			waiting[key] = waiting[key][1:]
		}
		for _, employee := range team.Rows {
			if arranged[employee] == nil {
				arranged[employee] = fresh[0]
				fresh = fresh[1:]
			}
		}
	}
	return arranged
}
