package compile

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// A Family is the teams whose DAGs are parts of one, and that count in the same cells.
// They differ only in their leaves' weights and in their counters, so one graph can serve them all.
type Family struct {
	DAG *grammar.DAG
	// Trades groups the teams that can hold the same symbols. The one with the most teams is first.
	Trades [][]int
}

// Families lists each team once.
func (p *Problem) Families() (families []Family) {
	type kind struct {
		dag   *grammar.DAG
		cells string
	}
	lists := p.teamLists()
	kindOf := func(team int) kind {
		var cells []byte
		for _, teams := range lists {
			cells = strconv.AppendBool(cells, teams[team])
		}
		own := p.Teams[team].DAG
		return kind{cmp.Or(p.uncut[own], own), string(cells)}
	}
	for _, teams := range list.Groups(list.UpTo(len(p.Teams)), kindOf) {
		trades := list.Groups(teams, p.skills)
		slices.SortStableFunc(trades, func(a, b []int) int { return len(b) - len(a) })
		families = append(families, Family{kindOf(teams[0]).dag, trades})
	}
	return families
}

// skills spells which of the model's symbols a team can hold at all.
func (p *Problem) skills(team int) string {
	return heldSymbols(product.Gather(p.Frame, p.Teams[team].Weights), len(p.Model.Grammar.Symbols))
}

// teamLists returns the Teams of all terms. Terms of one rule share theirs.
func (p *Problem) teamLists() (lists [][]bool) {
	known := map[*bool]bool{}
	for _, cell := range p.Cells {
		for _, term := range cell.Terms {
			if len(term.Teams) > 0 && !known[&term.Teams[0]] {
				known[&term.Teams[0]] = true
				lists = append(lists, term.Teams)
			}
		}
	}
	return lists
}

// Outline returns a team without rows that has the leaves of some teams of a family, at no weight,
// and a free counter on each of their sums.
func (p *Problem) Outline(f *Family, teams []int) *Team {
	outline := &Team{
		DAG:     f.DAG,
		Weights: slices.Repeat([]int64{grammar.Infinite}, p.Leaves()),
		Limit:   grammar.MaxWeight,
		marks:   p.Teams[teams[0]].marks,
	}
	var sums []*Sum
	for _, i := range teams {
		team := &p.Teams[i]
		for leaf, weight := range team.Weights {
			if weight < grammar.Infinite {
				outline.Weights[leaf] = 0
			}
		}
		for _, counter := range team.Counters {
			sums = append(sums, counter.Sum)
		}
	}
	outline.Counters = list.Map(list.Distinct(sums), outline.freeCounter)
	return outline
}
