//go:build !purego

package pricing

import "golang.org/x/sys/cpu"

//go:noescape
func lowerAVX(values, results *Lanes, ands *And, ends *int32, nodes int)

func (g *Graph) lowerInVectors(values []Lanes) (done bool) {
	if cpu.X86.HasAVX {
		lowerAVX(&values[0], &values[len(g.Terminals)], &g.Ands[0], &g.Ends[0], len(g.Ends))
	}
	return cpu.X86.HasAVX
}

//go:noescape
func softLowerAVX(values, results *Lanes, ands *And, ends *int32, nodes int, shares *Lanes)

func (g *Graph) softLowerInVectors(values, shares []Lanes) (done bool) {
	if cpu.X86.HasAVX {
		softLowerAVX(&values[0], &values[len(g.Terminals)], &g.Ands[0], &g.Ends[0], len(g.Ends), &shares[0])
	}
	return cpu.X86.HasAVX
}

//go:noescape
func softFlowsAVX(flows, root *Lanes, ands *And, ends *int32, nodes int, shares *Lanes, least float32)

func (g *Graph) softFlowsInVectors(flows, shares []Lanes) (done bool) {
	if cpu.X86.HasAVX {
		softFlowsAVX(&flows[0], &flows[g.Root()], &g.Ands[0], &g.Ends[0], len(g.Ends), &shares[0], leastFlow)
	}
	return cpu.X86.HasAVX
}

//go:noescape
func addLinkedAVX(to, from *Lanes, links *Link, count int)

func addLinkedInVectors(to, from []Lanes, links []Link) (done bool) {
	if cpu.X86.HasAVX {
		addLinkedAVX(&to[0], &from[0], &links[0], len(links))
	}
	return cpu.X86.HasAVX
}
