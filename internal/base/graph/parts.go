package graph

// Parts are the connected parts of a graph whose edges are added one by one.
type Parts struct{ parent []int }

// NewParts returns those of so many nodes without an edge.
func NewParts(nodes int) Parts {
	p := Parts{make([]int, nodes)}
	for n := range p.parent {
		p.parent[n] = n
	}
	return p
}

// Of returns the node that stands for the part of a node.
func (p Parts) Of(n int) int {
	for p.parent[n] != n {
		p.parent[n] = p.parent[p.parent[n]]
		n = p.parent[n]
	}
	return n
}

// Unite adds an edge.
func (p Parts) Unite(a, b int) { p.parent[p.Of(a)] = p.Of(b) }
