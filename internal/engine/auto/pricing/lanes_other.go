//go:build !amd64 || purego

package pricing

func (*Graph) lowerInVectors([]Lanes) (done bool) { return false }

func (*Graph) softLowerInVectors(_, _ []Lanes) (done bool) { return false }

func (*Graph) softFlowsInVectors(_, _ []Lanes) (done bool) { return false }

func addLinkedInVectors(_, _ []Lanes, _ []Link) (done bool) { return false }
