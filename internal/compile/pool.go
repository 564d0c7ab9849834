package compile

import (
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// Pool returns a relaxation with fewer teams, which serves only for bounds. Teams that have the same DAG and count in
// the same cells become one. A pool has the least weight of each leaf, and the counters that all its teams have.
// Those hold for its rows together. alike says that no pool has lost a weight or a counter,
// though each of its rows may now follow any of its pasts.
func (p *Problem) Pool() (_ *Problem, alike bool) {
	type kind struct {
		dag   *grammar.DAG
		cells string
	}
	var pools [][]int
	open := map[kind]int{}
	lists := p.teamLists()
	for i := range p.Teams {
		var cells []byte
		for _, teams := range lists {
			cells = strconv.AppendBool(cells, teams[i])
		}
		key := kind{p.Teams[i].DAG, string(cells)}
		if _, known := open[key]; !known {
			open[key] = len(pools)
			pools = append(pools, nil)
		}
		pools[open[key]] = append(pools[open[key]], i)
	}
	pooled := *p
	pooled.Teams = nil
	alike = true
	for _, teams := range pools {
		pool := p.poolTeams(teams)
		pooled.Teams = append(pooled.Teams, pool)
		for _, i := range teams {
			team := &p.Teams[i]
			hasAllWeights := slices.Equal(product.Gather(p.Frame, team.Weights), product.Gather(p.Frame, pool.Weights))
			alike = alike && hasAllWeights && len(team.AllCounters()) == len(pool.Counters)
		}
	}
	pooled.poolCells(p, pools)
	return &pooled, alike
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

func (p *Problem) poolTeams(teams []int) Team {
	first := &p.Teams[teams[0]]
	pool := Team{DAG: first.DAG, Weights: slices.Clone(first.Weights), Pooled: true, marks: first.marks}
	for _, i := range teams {
		team := &p.Teams[i]
		pool.Rows = append(pool.Rows, team.Rows...)
		for leaf, weight := range team.Weights {
			pool.Weights[leaf] = min(pool.Weights[leaf], weight)
		}
	}
	pool.Heaviest = pool.DAG.Heaviest(pool.Weights)
	pool.Limit = min(pool.Heaviest, grammar.MaxWeight)

	costs := map[counterKey][]convex.Cost{}
	for _, i := range teams {
		team := &p.Teams[i]
		for k, key := range counterKeys(team.Counters) {
			costs[key] = append(costs[key], team.Counters[k].Cost.Times(int64(len(team.Rows))))
		}
	}
	for k, key := range counterKeys(first.Counters) {
		if len(costs[key]) == len(teams) {
			pool.Counters = append(pool.Counters, Counter{key.sum, convex.Shared(costs[key]), first.Counters[k].Most})
		}
	}
	return pool
}

// A counterKey pairs the counters of several teams. Of several on one sum, the first goes with the first, and so on.
type counterKey struct {
	sum  *Sum
	rank int
}

func counterKeys(counters []Counter) (keys []counterKey) {
	seen := map[*Sum]int{}
	for _, c := range counters {
		keys = append(keys, counterKey{c.Sum, seen[c.Sum]})
		seen[c.Sum]++
	}
	return keys
}

// Size returns the AND nodes of all teams' DAGs, also counting those that they share.
func (p *Problem) Size() (ands int) {
	for i := range p.Teams {
		ands += p.Teams[i].DAG.Size()
	}
	return ands
}
