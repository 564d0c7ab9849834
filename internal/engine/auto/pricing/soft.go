package pricing

import "math"

// The soft minimum of a and b is min(a, b) − h⁴, where h = max(½ − |a − b|, 0). It is concave and smooth.
// It is close to −log(exp(−a) + exp(−b)) in other units, and needs only a few vector steps.

// SoftUnit is the temperatures in one unit of the soft minimum. At 16 log 2, both lower a tie by as much.
const SoftUnit = 16 * math.Ln2

// leastFlow keeps the flows away from denormal numbers, which are slow. Less than this goes no further.
const leastFlow = 1e-9

// SoftLower is LowerLanes with the soft minimum. For each And but a node's first, it fills in shares with the slope
// of the minimum so far in that And's value.
func (g *Graph) SoftLower(values, shares []Lanes, lanes int) {
	values, shares = values[:g.Nodes()], shares[:len(g.Ands)]
	if !g.softLowerInVectors(values, shares) {
		g.softLowerLaneByLane(values, shares, lanes)
	}
}

// SoftFlows sends so many rows down the graph by the shares, and fills in how many use each node.
// For one row, that is the slope of the root's value in the node's.
func (g *Graph) SoftFlows(flows, shares []Lanes, rows Lanes, lanes int) {
	flows, shares = flows[:g.Nodes()], shares[:len(g.Ands)]
	clear(flows)
	flows[g.Root()] = rows
	if !g.softFlowsInVectors(flows, shares) {
		g.softFlowsLaneByLane(flows, shares, lanes)
	}
}

func (g *Graph) softLowerLaneByLane(values, shares []Lanes, lanes int) {
	results := values[len(g.Terminals):]
	first := int32(0)
	for i, end := range g.Ends {
		for lane := range min(lanes, Width) {
			least := g.sum(values, first, lane)
			for at := first + 1; at < end; at++ {
				least, shares[at][lane] = softMin(least, g.sum(values, at, lane))
			}
			results[i][lane] = least
		}
		first = end
	}
}

// softMin also returns its slope in b.
func softMin(a, b float32) (least, share float32) {
	least, gap := a, b-a
	if gap <= 0 {
		least, gap, share = b, -gap, 1
	}
	h := 0.5 - gap
	if h <= 0 {
		return least, share
	}
	ofGreater := 4 * h * (h * h)
	return least - (h*h)*(h*h), share + (1-2*share)*ofGreater
}

func (g *Graph) softFlowsLaneByLane(flows, shares []Lanes, lanes int) {
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		first, end := g.Span(n)
		for lane := range min(lanes, Width) {
			rest := flows[n][lane]
			for at := end - 1; at >= first && rest > leastFlow; at-- {
				flow := rest
				if at > first {
					flow *= shares[at][lane]
				}
				rest -= flow
				flows[g.Ands[at].Left][lane] += flow
				flows[g.Ands[at].Right][lane] += flow
			}
		}
	}
}
