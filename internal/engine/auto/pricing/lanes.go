package pricing

// Width is how many sets of prices one pass can take.
const Width = 8

// Lanes holds a node's value under each set of prices.
type Lanes [Width]float32

// LowerLanes is the l pass for the first so many lanes. It is given the terminals' values, with room for every node.
// It is rounded, so it serves to propose rows but not to prove bounds.
func (g *Graph) LowerLanes(values []Lanes, lanes int) {
	values = values[:g.Nodes()]
	if !g.lowerInVectors(values) {
		g.lowerLaneByLane(values, lanes)
	}
}

func (g *Graph) lowerLaneByLane(values []Lanes, lanes int) {
	results := values[len(g.Terminals):]
	for lane := range min(lanes, Width) {
		at := int32(0)
		for i, end := range g.Ends {
			least := g.sum(values, at, lane)
			for at++; at < end; at++ {
				least = min(least, g.sum(values, at, lane))
			}
			results[i][lane] = least
		}
	}
}

func (g *Graph) sum(values []Lanes, and int32, lane int) float32 {
	return values[g.Ands[and].Left][lane] + values[g.Ands[and].Right][lane]
}

// BestInLane fills in the least derivation of one lane, after LowerLanes.
func (g *Graph) BestInLane(values []Lanes, lane int, d *Derivation) {
	g.Derive(d, func(n, at, end int32) int32 {
		for at < end-1 && g.sum(values, at, lane) != values[n][lane] {
			at++
		}
		return at
	})
}
