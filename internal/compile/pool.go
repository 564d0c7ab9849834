package compile

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// Pool returns a relaxation with fewer teams, which serves only for bounds. Each trade of a family becomes one team,
// but its smallest trades go together so that it has at most so many. Each row of a pool may use any leaf of its teams,
// so absences and pasts are lost. alike says that no weight and no counter is.
func (p *Problem) Pool(perFamily int) (_ *Problem, alike bool) {
	pooled := *p
	pooled.Teams = nil
	alike = true
	var pools [][]int
	for _, family := range p.Families() {
		last := min(perFamily, len(family.Trades)) - 1
		for _, teams := range append(family.Trades[:last:last], slices.Concat(family.Trades[last:]...)) {
			pool, keepsAll := p.poolTeams(teams, p.commonCounters(teams))
			pool.DAG = family.DAG
			pool.Heaviest = pool.DAG.Heaviest(pool.Weights)
			pool.Limit = min(pool.Heaviest, grammar.MaxWeight)
			pooled.Teams = append(pooled.Teams, pool)
			pools = append(pools, teams)
			alike = alike && keepsAll
		}
	}
	pooled.poolCells(p, pools)
	return &pooled, alike
}

// poolCells takes over the cells of a problem, so that they say of each pool whether it counts.
func (p *Problem) poolCells(whole *Problem, pools [][]int) {
	pooled := map[*bool][]bool{}
	for _, teams := range whole.teamLists() {
		pooled[&teams[0]] = list.Map(pools, func(pool []int) bool { return teams[pool[0]] })
	}
	p.clearCells()
	for _, cell := range whole.Cells {
		cell.Terms = slices.Clone(cell.Terms)
		for i, term := range cell.Terms {
			if len(term.Teams) > 0 {
				cell.Terms[i].Teams = pooled[&term.Teams[0]]
			}
		}
		p.keepCell(cell)
	}
}

// Size returns the AND nodes of all teams' DAGs, also counting those that they share.
func (p *Problem) Size() (ands int) {
	for i := range p.Teams {
		ands += p.Teams[i].DAG.Size()
	}
	return ands
}
