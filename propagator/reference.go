package propagator

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// Filter is the paper's Algorithm 1, from scratch: the reference for [WCFG].
//
// Given the weight of each leaf, grammar.Infinite for one that is out of its domain, it returns which
// leaves lie on a derivation that weighs at most the limit, and the least weight of any derivation.
func Filter(d *grammar.DAG, weights []int64, limit int64) (marked []bool, least int64) {
	lower, outside := make([]int64, d.Nodes()), make([]int64, d.Nodes())
	copy(lower, weights)
	least = d.Lower(lower)
	d.Outside(lower, outside)
	marked = make([]bool, d.Leaves())
	for leaf := range marked {
		upper := limit - outside[leaf]
		marked[leaf] = lower[leaf] <= upper
	}
	return marked, least
}
