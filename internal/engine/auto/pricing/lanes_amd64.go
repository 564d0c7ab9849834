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
