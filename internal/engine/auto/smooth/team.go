package smooth

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// A team is a distribution over rows, each with a probability in proportion to exp(-priced weight / temperature).
// It is stored relative to a centre, so that the passes near there need no logarithms and stay in range.
//
// Only the live part of the graph is kept, whose flow at the centre is worth counting. Its root is node 0.
type team struct {
	graph *pricing.Graph
	size  float64

	ands      []liveAnd // parents first
	terminals []liveTerminal
	units     []liveEntry // those of one unit, which need no exponential of their own
	others    []liveEntry
	// As of the last choose: for each node, the sum over what lies below it, and over what lies around it.
	inside, outside []float64
}

// A liveAnd has its chance at the centre, given its owner. Naming the owner lets a pass be one loop without branches.
type liveAnd struct {
	owner, left, right int32
	chance             float32
}

type liveTerminal struct {
	node, terminal int32
	cost           float64
}

type liveEntry struct {
	node, constraint int32
	amount, units    float64
}

// weigh fills in the chance of each And, given its OR node. It works in logarithms, for which it needs room.
func weigh(g *pricing.Graph, prices []float64, temperature float64, logs, chances []float64) {
	for i := range g.Terminals {
		terminal := &g.Terminals[i]
		logs[i] = (terminal.Pay(prices) - float64(terminal.Cost)) / temperature
	}
	first := int32(0)
	for i, end := range g.Ends {
		own := chances[first:end]
		for k, and := range g.Ands[first:end] {
			own[k] = logs[and.Left] + logs[and.Right]
		}
		logs[len(g.Terminals)+i] = normalise(own)
		first = end
	}
}

// normalise turns logarithms into probabilities, and returns the logarithm of their sum.
func normalise(logs []float64) float64 {
	const underflow = -25
	most, sum := logs[0], 0.0
	for _, log := range logs[1:] {
		if log > most {
			most = log
		}
	}
	for i, log := range logs {
		switch {
		case log == most:
			logs[i] = 1
		case log-most > underflow:
			logs[i] = math.Exp(log - most)
		default:
			logs[i] = 0
		}
		sum += logs[i]
	}
	if sum == 1 {
		return most
	}
	scale := 1 / sum
	for i := range logs {
		logs[i] *= scale
	}
	return most + math.Log(sum)
}

// keepLive sends one row down the graph by the chances. A node that it reaches keeps at least its likeliest And.
func (t *team) keepLive(chances, reach []float64, numbers []int32) {
	const negligible = 1e-9
	g := t.graph
	t.ands, t.terminals = t.ands[:0], t.terminals[:0]
	clear(reach)
	reach[g.Root()], numbers[g.Root()] = 1, 0
	nodes := int32(1)
	send := func(n int32, flow float64) int32 {
		if reach[n] == 0 {
			numbers[n] = nodes
			nodes++
		}
		reach[n] += flow
		return numbers[n]
	}
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		if reach[n] == 0 {
			continue
		}
		first, end := g.Span(n)
		least := min(negligible/reach[n], 0.5/float64(end-first))
		for at := first; at < end; at++ {
			if chance := chances[at]; chance >= least {
				flow := max(reach[n]*chance, negligible)
				left, right := send(g.Ands[at].Left, flow), send(g.Ands[at].Right, flow)
				t.ands = append(t.ands, liveAnd{numbers[n], left, right, float32(chance)})
			}
		}
	}
	for i := range g.Terminals {
		if reach[i] > 0 {
			t.terminals = append(t.terminals, liveTerminal{numbers[i], int32(i), float64(g.Terminals[i].Cost)})
		}
	}
	t.inside = slices.Grow(t.inside[:0], int(nodes))[:nodes]
	t.outside = slices.Grow(t.outside[:0], int(nodes))[:nodes]
}

func (t *team) listEntries(units []int64) {
	t.units, t.others = t.units[:0], t.others[:0]
	for _, live := range t.terminals {
		for _, entry := range t.graph.Terminals[live.terminal].Entries {
			amount, unit := float64(entry.Amount), float64(units[entry.Constraint])
			if e := (liveEntry{live.node, entry.Constraint, amount, amount / unit}); amount == unit {
				t.units = append(t.units, e)
			} else {
				t.others = append(t.others, e)
			}
		}
	}
}

// A tilt is how a point's prices change the chances at the centre.
type tilt struct {
	offsets []float64 // of each constraint, for one of its units
	factors []float64 // their exponentials
}

// choose adds the team to a choice.
func (t *team) choose(tilt *tilt, c *choice) {
	t.sumInside(tilt)
	t.sumOutside()
	for _, live := range t.terminals {
		c.weight += t.rows(live.node) * live.cost
	}
	for _, entries := range [][]liveEntry{t.units, t.others} {
		for _, e := range entries {
			c.totals[e.constraint] += t.rows(e.node) * e.amount
		}
	}
	logSum := math.Log(t.inside[0])
	c.value -= t.size * logSum
	c.drift = max(c.drift, math.Abs(logSum))
}

// rows returns how many are expected to use a node.
func (t *team) rows(node int32) float64 { return t.inside[node] * t.outside[node] }

func (t *team) sumInside(tilt *tilt) {
	inside := t.inside
	clear(inside)
	for _, live := range t.terminals {
		inside[live.node] = 1
	}
	for _, e := range t.units {
		inside[e.node] *= tilt.factors[e.constraint]
	}
	for _, e := range t.others {
		inside[e.node] *= math.Exp(tilt.offsets[e.constraint] * e.units)
	}
	ands := t.ands
	for i := len(ands) - 1; i >= 0; i-- {
		and := &ands[i]
		inside[and.owner] += float64(and.chance) * inside[and.left] * inside[and.right]
	}
}

func (t *team) sumOutside() {
	inside, outside := t.inside, t.outside[:len(t.inside)]
	clear(outside)
	outside[0] = t.size / inside[0]
	for i := range t.ands {
		and := &t.ands[i]
		share := outside[and.owner] * float64(and.chance)
		left, right := inside[and.left], inside[and.right]
		outside[and.left] += share * right
		outside[and.right] += share * left
	}
}
