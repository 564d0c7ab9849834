package compile

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

// Pool returns a relaxation with fewer teams, which serves only for bounds. Teams that have the same DAG and count in
// the same cells become one. A pool has the least weight of each leaf, and the counters that all its teams have.
// Those hold for its rows together. alike says that no pool has lost a weight or a counter.
func (p *Problem) Pool() (_ *Problem, alike bool) {
	type kind struct {
		dag   *grammar.DAG
		cells string
	}
	var pools [][]int
	open := map[kind]int{}
	for i := range p.Teams {
		key := kind{dag: p.Teams[i].DAG}
		for _, c := range p.covers {
			key.cells += fmt.Sprint(c.teams == nil || c.teams[i])
		}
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
			alike = alike && slices.Equal(team.Weights, pool.Weights) && len(team.AllCounters()) == len(pool.Counters)
		}
	}
	pooled.Cells = slices.Clone(p.Cells)
	for i, cell := range p.Cells {
		if cell.Teams != nil {
			pooled.Cells[i].Teams = make([]bool, len(pools))
			for pool, teams := range pools {
				pooled.Cells[i].Teams[pool] = cell.Teams[teams[0]]
			}
		}
	}
	return &pooled, alike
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

	// Where teams have several counters on one sum, the first goes with the first, and so on.
	for k, counter := range first.Counters {
		rank := len(countersOn(first.Counters[:k], counter.Sum))
		var costs []convex.Cost
		for _, i := range teams {
			if own := countersOn(p.Teams[i].Counters, counter.Sum); rank < len(own) {
				costs = append(costs, own[rank].Cost.Times(int64(len(p.Teams[i].Rows))))
			}
		}
		if len(costs) == len(teams) {
			pool.Counters = append(pool.Counters, Counter{counter.Sum, convex.Shared(costs), counter.Most})
		}
	}
	return pool
}

func countersOn(counters []Counter, sum *Sum) []Counter {
	return slices.DeleteFunc(slices.Clone(counters), func(c Counter) bool { return c.Sum != sum })
}

// Size returns the AND nodes of all teams' DAGs, also counting those that they share.
func (p *Problem) Size() (ands int) {
	for i := range p.Teams {
		ands += p.Teams[i].DAG.Size()
	}
	return ands
}

// HasCounters reports whether any team has a counter or a max_weight that is not built into its DAG.
func (p *Problem) HasCounters() bool {
	return slices.ContainsFunc(p.Teams, func(t Team) bool { return t.Capped || len(t.Counters) > 0 })
}
