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

// scratch has an entry for each node or And of the largest graph.
type scratch struct{ inside, outside, chances, flows []float64 }

// centre works in logarithms over the full graph.
func (t *team) centre(prices []float64, temperature float64, s *scratch) {
	g, logs := t.full, s.inside
	for i, terminal := range g.Terminals {
		if logs[i] = -float64(terminal.Cost); terminal.Cell >= 0 {
			logs[i] += prices[terminal.Cell]
		}
		logs[i] /= temperature
	}
	first := int32(0)
	for i, end := range g.Ends {
		chances := s.chances[first:end]
		for k, and := range g.Ands[first:end] {
			chances[k] = logs[and.Left] + logs[and.Right]
		}
		logs[len(g.Terminals)+i], first = normalise(chances), end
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
		if logs[i] = 0; log-most > underflow {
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

func (t *team) keepLive(s *scratch) {
	const negligible = 1e-9
	g, reach := t.full, s.outside[:t.full.Nodes()]
	clear(reach)
	reach[g.Root()] = 1
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		for at, end := g.Span(n); at < end; at++ {
			s.flows[at] = reach[n] * s.chances[at]
			if s.flows[at] >= negligible {
				reach[g.Ands[at].Left] += s.flows[at]
				reach[g.Ands[at].Right] += s.flows[at]
			}
		}
	}
	live, origins := g.Subset(func(and int32) bool { return s.flows[and] >= negligible })
	if live == nil { // so many rows tie that each And is rare
		live, origins = g.Subset(func(int32) bool { return true })
	}
	t.live, t.chances = live, t.chances[:0]
	for _, and := range origins {
		t.chances = append(t.chances, s.chances[and])
	}
}

// flow returns the expected rows through each live And at the centre.
func (t *team) flow(s *scratch) pricing.Flow {
	g, flows := t.live, make([]float64, len(t.chances))
	reach := s.outside[:g.Nodes()]
	clear(reach)
	reach[g.Root()] = t.size
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		for at, end := g.Span(n); at < end; at++ {
			flows[at] = reach[n] * t.chances[at]
			reach[g.Ands[at].Left] += flows[at]
			reach[g.Ands[at].Right] += flows[at]
		}
	}
	return pricing.Flow{Graph: g, Rows: flows}
}

// evaluate takes exp((price - centre) / temperature) for each cell, and adds the expected rows in each to cover.
// It returns the logarithm of the sum over all rows, relative to the centre, and the team's expected weight.
func (t *team) evaluate(factors, cover []float64, s *scratch) (logSum, weight float64) {
	g := t.live
	inside, outside := s.inside[:g.Nodes()], s.outside[:g.Nodes()]
	for i, terminal := range g.Terminals {
		if inside[i] = 1; terminal.Cell >= 0 {
			inside[i] = factors[terminal.Cell]
		}
	}
	t.sumInside(inside)
	clear(outside)
	outside[g.Root()] = t.size / inside[g.Root()]
	t.sumOutside(inside, outside)
	for i, terminal := range g.Terminals {
		if weight += float64(terminal.Cost) * inside[i] * outside[i]; terminal.Cell >= 0 {
			cover[terminal.Cell] += inside[i] * outside[i]
		}
	}
	return math.Log(inside[g.Root()]), weight
}

func (t *team) sumInside(inside []float64) {
	ands, results, at := t.live.Ands, inside[len(t.live.Terminals):], 0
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
	ands, at := g.Ands, len(g.Ands)
	chances := t.chances[:len(ands)]
	for i := range slices.Backward(g.Ends) {
		around, first := outside[len(g.Terminals)+i], 0
		if i > 0 {
			first = int(g.Ends[i-1])
		}
		for at > first {
			at--
			and, share := ands[at], around*chances[at]
			outside[and.Left] += share * inside[and.Right]
			outside[and.Right] += share * inside[and.Left]
		}
	}
}
