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

// A Link says that one vector gains a multiple of another.
type Link struct {
	To, From int32
	Factor   float32
}

// AddLinked follows the links, which must lie within both lists.
func AddLinked(to, from []Lanes, links []Link) {
	if len(links) > 0 && !addLinkedInVectors(to, from, links) {
		addLinkedLaneByLane(to, from, links)
	}
}

func addLinkedLaneByLane(to, from []Lanes, links []Link) {
	for _, link := range links {
		for lane, value := range &from[link.From] {
			to[link.To][lane] += link.Factor * value
		}
	}
}

// Sum adds up the lanes. It is written out, since a loop would wait for each addition.
func (l *Lanes) Sum() float32 { return (l[0] + l[1]) + (l[2] + l[3]) + ((l[4] + l[5]) + (l[6] + l[7])) }

// Dot adds up the products of the lanes.
func (l *Lanes) Dot(m *Lanes) float32 {
	return l[0]*m[0] + l[1]*m[1] + (l[2]*m[2] + l[3]*m[3]) + (l[4]*m[4] + l[5]*m[5] + (l[6]*m[6] + l[7]*m[7]))
}
