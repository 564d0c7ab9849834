package study

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
)

// A comparison is how every contender explains one event.
type comparison struct {
	reasons  []reasonSize // of each contender; zero for the decomposition
	shortest int          // -1 if the event is not small enough to find out
}

type reasonSize struct{ length, droppable int }

// shortestEffort is how many AND nodes the search for the shortest reason may visit.
const shortestEffort = 3_000_000

// compareInTime does not wait for a comparison, which takes a pass over the DAG for each literal.
func compareInTime(ctx context.Context, contenders []Contender, e *explain.Event) (comparison, error) {
	return wait.For(ctx, func() (comparison, error) { return compare(ctx, contenders, e) })
}

func compare(ctx context.Context, contenders []Contender, e *explain.Event) (comparison, error) {
	c := comparison{shortest: -1}
	for _, contender := range contenders {
		if err := ctx.Err(); err != nil {
			return c, err
		}
		if contender.Decomposition {
			c.reasons = append(c.reasons, reasonSize{})
			continue
		}
		var r explain.Reason
		r.Reset(e)
		contender.Explain().Explain(e, &r)
		if err := explain.Check(e, &r); err != nil {
			return c, fmt.Errorf("%s gives an unsound explanation: %w", contender.Name, err)
		}
		c.reasons = append(c.reasons, reasonSize{r.Len(e), explain.Droppable(e, &r)})
	}
	if length, ok := explain.Shortest(e, shortestEffort/e.DAG.Size()); ok {
		c.shortest = length
	}
	return c, nil
}

// sameEvents returns a contender's figures on the sample, and the lengths of its reasons.
func (r *Report) sameEvents(contender int) (figures []figure, lengths histogram) {
	var literals, droppable, hits int
	var excess histogram
	explains := !r.contenders[contender].Decomposition
	for _, c := range r.events {
		if !explains {
			break
		}
		own := c.reasons[contender]
		lengths.add(own.length, 1)
		literals += own.length
		droppable += own.droppable
		if c.shortest >= 0 {
			excess.add(own.length-c.shortest, 1)
			if own.length == c.shortest {
				hits++
			}
		}
	}
	figures = []figure{
		{"events", "events", float64(len(r.events))},
		{"length_mean", "length, mean", lengths.mean()},
		{"droppable_percent", "droppable literals, %", 100 * ratio(droppable, literals)},
		{"small_events", "events with a known shortest reason", float64(excess.count())},
		{"shortest_percent", "as short as that, %", 100 * ratio(hits, excess.count())},
		{"above_shortest_mean", "literals above that, mean", excess.mean()},
	}
	if !explains {
		return blank(figures), nil
	}
	return figures, lengths
}

// A pair counts the events on which the first contender's reason is shorter than the second's, and so on.
type pair struct {
	First   string `json:"first"`
	Second  string `json:"second"`
	Shorter int    `json:"shorter"`
	Equal   int    `json:"equal"`
	Longer  int    `json:"longer"`
}

func (r *Report) pairs() []pair {
	pairs := []pair{}
	for i, first := range r.contenders {
		for j, second := range r.contenders[:i] {
			if first.Decomposition || second.Decomposition {
				continue
			}
			p := pair{First: first.Name, Second: second.Name}
			for _, c := range r.events {
				switch a, b := c.reasons[i].length, c.reasons[j].length; {
				case a < b:
					p.Shorter++
				case a > b:
					p.Longer++
				default:
					p.Equal++
				}
			}
			pairs = append(pairs, p)
		}
	}
	return pairs
}
