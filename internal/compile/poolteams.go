package compile

// Ann earns 12 for an hour and Bob 15. Their pool weighs an hour at 12, and Bob's counter of hours costs 3 more for
// each. The pool's counter shares its total out at the least cost, so Ann's hours are used up first.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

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

// commonCounters returns those that at least half of the teams have.
// The ones on the most leaves are first, since a wage is paid on all work and not on a part of it.
func (p *Problem) commonCounters(teams []int) []counterKey {
	var all []counterKey
	holders := map[counterKey]int{}
	for _, i := range teams {
		for _, key := range counterKeys(p.Teams[i].Counters) {
			all = append(all, key)
			holders[key]++
		}
	}
	common := list.Only(list.Distinct(all), func(key counterKey) bool { return 2*holders[key] >= len(teams) })
	breadth := map[*Sum]int{}
	for _, key := range common {
		breadth[key.sum] = list.Count(key.sum.Leaves, func(amount int64) bool { return amount > 0 })
	}
	slices.SortStableFunc(common, func(a, b counterKey) int { return breadth[b.sum] - breadth[a.sum] })
	return common
}

// poolTeams returns a pool that lacks only its DAG, in which no rows cost more than they did in their teams.
func (p *Problem) poolTeams(teams []int, keys []counterKey) (pool Team, keepsAll bool) {
	pool = Team{Weights: slices.Repeat([]int64{grammar.Infinite}, p.Leaves()), Pooled: true}
	keepsAll = true
	wages := make([][]int64, len(keys)) // of each team
	for _, i := range teams {
		team := &p.Teams[i]
		pool.marks = team.marks
		pool.Rows = append(pool.Rows, team.Rows...)
		rest := slices.Clone(team.Weights)
		for k, key := range keys {
			wages[k] = append(wages[k], key.sum.takeWage(rest))
		}
		for leaf, weight := range rest {
			known := pool.Weights[leaf]
			keepsAll = keepsAll && (weight == known || max(weight, known) == grammar.Infinite)
			pool.Weights[leaf] = min(known, weight)
		}
		isKept := func(key counterKey) bool { return slices.Contains(keys, key) }
		keepsAll = keepsAll && !team.Capped && len(list.Without(counterKeys(team.Counters), isKept)) == 0
	}
	for k, key := range keys {
		p.poolCounter(&pool, teams, key, wages[k])
	}
	return pool, keepsAll
}

// poolCounter gives a pool a counter. The least of the teams' wages goes on its leaves, and the rest into its cost.
func (p *Problem) poolCounter(pool *Team, teams []int, key counterKey, wages []int64) {
	least := slices.Min(wages)
	key.sum.addWage(pool.Weights, least)
	pooled := Counter{Sum: key.sum}
	var costs []convex.Cost
	var premiums []int64
	for at, i := range teams {
		team := &p.Teams[i]
		counter := team.counter(key)
		premium := wages[at] - least
		cost := counter.Cost.Tilted(premium, counter.Most)
		costs = append(costs, cost.Times(int64(len(team.Rows))))
		premiums = append(premiums, slices.Repeat([]int64{premium}, len(team.Rows))...)
		pooled.Most = max(pooled.Most, counter.Most)
	}
	pooled.Cost = convex.Shared(costs)
	pool.Counters = append(pool.Counters, pooled)
	pool.Premiums = append(pool.Premiums, premiums)
}

// counter returns a free one if the team has none with the key. Its Most heeds the team's absences.
func (t *Team) counter(key counterKey) Counter {
	c := t.freeCounter(key.sum)
	if k := slices.Index(counterKeys(t.Counters), key); k >= 0 {
		c.Cost = t.Counters[k].Cost
		c.Most = max(min(c.Most, t.Counters[k].Most), c.Cost.Min())
	}
	return c
}

// freeCounter returns one that costs nothing and rules out no row.
func (t *Team) freeCounter(s *Sum) Counter {
	most := int64(len(s.Events))
	slot, inSlot := 0, int64(0)
	for at, amount := range s.Leaves {
		leaf := s.FirstLeaf + grammar.Node(at)
		if t.DAG.Slot(leaf) != slot {
			slot, inSlot = t.DAG.Slot(leaf), 0
		}
		if t.Has(leaf) && amount > inSlot {
			most = min(most+amount-inSlot, grammar.Infinite)
			inSlot = amount
		}
	}
	return Counter{s, convex.AtMost(most), most}
}

// takeWage takes the greatest multiple of the sum's amounts off the finite weights, and returns the factor.
func (s *Sum) takeWage(weights []int64) (wage int64) {
	if len(s.Events) > 0 { // no leaf's weight pays for those
		return 0
	}
	wage = grammar.Infinite
	for at, amount := range s.Leaves {
		if weight := weights[int(s.FirstLeaf)+at]; amount > 0 && weight < grammar.Infinite {
			wage = min(wage, weight/amount)
		}
		if wage == 0 {
			return 0
		}
	}
	if wage == grammar.Infinite {
		return 0
	}
	s.addWage(weights, -wage)
	return wage
}

// addWage adds a multiple of the sum's amounts to the finite weights.
func (s *Sum) addWage(weights []int64, wage int64) {
	for at, amount := range s.Leaves {
		if weight := &weights[int(s.FirstLeaf)+at]; *weight < grammar.Infinite {
			*weight += wage * amount
		}
	}
}
