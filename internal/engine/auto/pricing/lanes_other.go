//go:build !amd64 || purego

package pricing

func (*Graph) lowerInVectors([]Lanes) (done bool) { return false }
