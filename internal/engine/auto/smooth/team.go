package smooth

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// A team is a distribution over rows, each with a probability in proportion to exp(-priced weight / temperature).
// It is stored relative to a centre, so that the passes near there need no logarithms and stay in range.
type team struct {
	full, live *pricing.Graph // live has the Ands whose flow at the centre is worth counting
	size       float64
	chances    []float64 // of each live And, given its OR node, at the centre
}

// scratch has an entry for each node or And of a graph.
type scratch struct{ inside, outside, chances, flows []float64 }

// centre works in logarithms over the full graph.
func (t *team) centre(prices []float64, temperature float64, s *scratch) {
	g, logs := t.full, s.inside
	for i := range g.Terminals {
		terminal := &g.Terminals[i]
		logs[i] = (terminal.Pay(prices) - float64(terminal.Cost)) / temperature
	}
	first := int32(0)
	for i, end := range g.Ends {
		chances := s.chances[first:end]
		for k, and := range g.Ands[first:end] {
			chances[k] = logs[and.Left] + logs[and.Right]
		}
		logs[len(g.Terminals)+i] = normalise(chances)
		first = end
	}
	t.keepLive(s)
}

// normalise turns logarithms into probabilities, and returns the logarithm of their sum.
func normalise(logs []float64) float64 {
	const underflow = -30
	most, sum := logs[0], 0.0
	if len(logs) == 1 {
		logs[0] = 1
		return most
	}
	for _, log := range logs[1:] {
		most = max(most, log)
	}
	for i, log := range logs {
		logs[i] = 0
		if log-most > underflow {
			logs[i] = math.Exp(log - most)
			sum += logs[i]
		}
	}
	scale := 1 / sum
	for i := range logs {
		logs[i] *= scale
	}
	return most + math.Log(sum)
}

// spread sends so many rows down a graph by the chances, and fills in the flow through each And.
// A flow below the threshold goes no further.
func spread(g *pricing.Graph, rows, threshold float64, chances, flows []float64, s *scratch) {
	reach := s.outside[:g.Nodes()]
	clear(reach)
	reach[g.Root()] = rows
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		for at, end := g.Span(n); at < end; at++ {
			flows[at] = reach[n] * chances[at]
			if flows[at] >= threshold {
				reach[g.Ands[at].Left] += flows[at]
				reach[g.Ands[at].Right] += flows[at]
			}
		}
	}
}

func (t *team) keepLive(s *scratch) {
	const negligible = 1e-9
	g := t.full
	spread(g, 1, negligible, s.chances, s.flows, s)
	live, origins := g.Subset(func(and int32) bool { return s.flows[and] >= negligible })
	if live == nil { // so many rows tie that each And is rare
		live, origins = g.Subset(func(int32) bool { return true })
	}
	t.live = live
	t.chances = t.chances[:0]
	for _, and := range origins {
		t.chances = append(t.chances, s.chances[and])
	}
}

// flow returns the expected rows through each live And at the centre.
func (t *team) flow(s *scratch) pricing.Flow {
	flows := make([]float64, len(t.chances))
	spread(t.live, t.size, 0, t.chances, flows, s)
	return pricing.Flow{Graph: t.live, Rows: flows}
}

// A tilt is how a point's prices change the chances at the centre.
type tilt struct {
	offsets []float64 // of each constraint, for one of its units
	factors []float64 // their exponentials
	units   []int64
}

func (t *tilt) factor(terminal *pricing.Terminal) float64 {
	factor := 1.0
	for _, entry := range terminal.Entries {
		if unit := t.units[entry.Constraint]; entry.Amount == unit {
			factor *= t.factors[entry.Constraint]
		} else {
			factor *= math.Exp(t.offsets[entry.Constraint] * float64(entry.Amount) / float64(unit))
		}
	}
	return factor
}

// choose adds the team to a choice.
func (t *team) choose(tilt *tilt, c *choice, s *scratch) {
	g := t.live
	inside, outside := s.inside[:g.Nodes()], s.outside[:g.Nodes()]
	for i := range g.Terminals {
		inside[i] = tilt.factor(&g.Terminals[i])
	}
	t.sumInside(inside)
	clear(outside)
	outside[g.Root()] = t.size / inside[g.Root()]
	t.sumOutside(inside, outside)
	for i := range g.Terminals {
		terminal := &g.Terminals[i]
		rows := inside[i] * outside[i]
		c.weight += rows * float64(terminal.Cost)
		for _, entry := range terminal.Entries {
			c.totals[entry.Constraint] += rows * float64(entry.Amount)
		}
	}
	logSum := math.Log(inside[g.Root()])
	c.value -= t.size * logSum
	c.drift = max(c.drift, math.Abs(logSum))
}

func (t *team) sumInside(inside []float64) {
	ands := t.live.Ands
	results := inside[len(t.live.Terminals):]
	at := 0
	chances := t.chances[:len(ands)]
	for i, end := range t.live.Ends {
		sum := 0.0
		for ; at < int(end); at++ {
			sum += chances[at] * inside[ands[at].Left] * inside[ands[at].Right]
		}
		results[i] = sum
	}
}

func (t *team) sumOutside(inside, outside []float64) {
	g := t.live
	ands := g.Ands
	at := len(ands)
	chances := t.chances[:len(ands)]
	for i := range slices.Backward(g.Ends) {
		around := outside[len(g.Terminals)+i]
		first := 0
		if i > 0 {
			first = int(g.Ends[i-1])
		}
		for at > first {
			at--
			and := ands[at]
			share := around * chances[at]
			outside[and.Left] += share * inside[and.Right]
			outside[and.Right] += share * inside[and.Left]
		}
	}
}
