package counts

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// A circuit is the spine of a team's graph, on which each last state leads on as the same first state.
// Its nodes are those of the graph, and then the states.
type circuit struct {
	team, firstState int
	steps            [][]step    // from each node
	parts            graph.Parts // by the steps that the master's solution uses
	entrances        []step      // one that it uses in each part
}

// A step is an And that leads from a state or a node of the spine to the next.
type step struct {
	pricing.Feature
	from, to int
}

func (s step) taken() pricing.Branch { return pricing.Branch{Feature: s.Feature, Count: 1} }

func newCircuit(s *Search, team int) *circuit {
	p, g := s.relaxation.Problem, s.relaxation.Graphs[team]
	nodes := g.Nodes() + p.Symbols
	c := &circuit{team: team, firstState: g.Nodes(), steps: make([][]step, nodes), parts: graph.NewParts(nodes)}
	head, tail := p.Border(0)
	stateOf := func(n int32, in int) (node int, isState bool) {
		if int(n) >= len(g.Terminals) || g.Terminals[n].Leaf == grammar.None {
			return int(n), false
		}
		if slot, state := p.Split(g.Terminals[n].Leaf); slot == in {
			return g.Nodes() + int(state), true
		}
		return int(n), false
	}
	onSpine := func(n int32) bool {
		_, isLast := stateOf(n, tail)
		return isLast || c.steps[n] != nil
	}
	through := s.throughAnds(team)
	var entrances []step
	for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
		for at, end := g.Span(n); at < end; at++ {
			piece, next := g.Ands[at].Left, g.Ands[at].Right
			if onSpine(piece) {
				piece, next = next, piece
			}
			if !onSpine(next) {
				continue
			}
			one := step{Feature: pricing.Feature{Kind: pricing.OfAnds, Team: int32(team), First: at, End: at + 1}}
			one.to, _ = stateOf(next, tail)
			state, enters := stateOf(piece, head)
			one.from = int(n)
			if enters {
				one.from = state
			}
			c.steps[one.from] = append(c.steps[one.from], one)
			if through[at].rows <= tolerance {
				continue
			}
			c.parts.Unite(one.from, one.to)
			if enters {
				entrances = append(entrances, one)
			}
		}
	}
	for _, one := range entrances {
		if !slices.ContainsFunc(c.entrances, func(known step) bool { return c.isIn(one.from, known) }) {
			c.entrances = append(c.entrances, one)
		}
	}
	return c
}

// isIn reports whether a node is in the part of an entrance.
func (c *circuit) isIn(node int, entrance step) bool {
	return c.parts.Of(node) == c.parts.Of(entrance.from)
}

// reach returns the nodes to which passable steps lead from a part, or nil once they are sure to lead to another.
func (c *circuit) reach(entrance, other step, passable func(step) bool) []bool {
	reached := make([]bool, len(c.steps))
	reached[entrance.from] = true
	for queue := []int{entrance.from}; len(queue) > 0; queue = queue[1:] {
		for _, one := range c.steps[queue[0]] {
			if reached[one.to] || !c.isIn(one.to, entrance) && !passable(one) {
				continue
			}
			if c.isIn(one.to, other) {
				return nil
			}
			reached[one.to] = true
			queue = append(queue, one.to)
		}
	}
	return reached
}

// exits returns the steps that leave some nodes.
func (c *circuit) exits(inside []bool) (exits []step) {
	for node, steps := range c.steps {
		for _, one := range steps {
			if inside[node] && !inside[one.to] {
				exits = append(exits, one)
			}
		}
	}
	return exits
}

// entrancesOf returns the steps from the states among some nodes.
func (c *circuit) entrancesOf(inside []bool) (entrances []step) {
	for state := c.firstState; state < len(inside); state++ {
		if inside[state] {
			entrances = append(entrances, c.steps[state]...)
		}
	}
	return entrances
}
