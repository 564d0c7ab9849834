package flow

// A counter adds up the leaves that a row holds, or the events on the arcs that it takes. Events are marked in the DAG,
// so they need no variables, and a fraction of a row counts its fraction of them.

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// eventsByMark returns what each mark of a team's DAG adds to an arc's Events.
func eventsByMark(team *compile.Team) map[product.Mark][]int {
	events := map[product.Mark][]int{}
	for i, c := range team.Counters {
		if len(c.Sum.Events) == 0 {
			continue
		}
		for mark, amount := range team.Amounts(c.Sum).Marks {
			for range amount {
				events[product.Mark(mark)] = append(events[product.Mark(mark)], i)
			}
		}
	}
	return events
}

// counterSize returns about how many terms and variables the counters of one row take.
func counterSize(team *compile.Team) int {
	size := team.CounterTerms()
	for _, c := range team.Counters {
		size += len(c.Cost.Below) + len(c.Cost.Above)
	}
	return size
}

// addCounters is for a flow of one row, if the team has any.
func (m *Model) addCounters(f int) {
	flow := &m.Flows[f]
	sums := make([][]Term, len(flow.Team.Counters))
	for i, arc := range flow.Network.Arcs {
		for events := arc.Events; len(events) > 0; {
			counter := events[0]
			times, _ := slices.BinarySearch(events, counter+1)
			sums[counter] = append(sums[counter], Term{int64(times), flow.Through[i]})
			events = events[times:]
		}
	}
	for i, c := range flow.Team.Counters {
		for at, amount := range c.Sum.Leaves {
			sums[i] = appendTerm(sums[i], amount, flow.Holds[c.Sum.FirstLeaf+grammar.Node(at)])
		}
		cost := c.Cost
		cost.Below = cost.Below.Cut(cost.Ideal)
		cost.Above = cost.Above.Cut(c.Most - cost.Ideal)
		flow.Counters = append(flow.Counters, m.charge(fmt.Sprintf("total_%d_%d", f, i), sums[i], cost))
	}
}
