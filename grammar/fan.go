package grammar

// A span with many splits asks for many nodes that begin where it does, and many that end where it does. Looking each
// up in a map would be most of the time of a cubic grammar, so their answers are also kept side by side.

import "slices"

const (
	manySplits = 32
	maxFanned  = 25_000_000 // the entries of all fans together
)

// A fan has, by length, the nodes of one variable that share one end. It is nil where none is kept.
type fan []Node

const unasked = None - 1

// has and lacks are both false for a length that has not been asked for.
func (f fan) has(length int) bool   { return f != nil && f[length] > None }
func (f fan) lacks(length int) bool { return f != nil && f[length] == None }

type fanKey struct {
	variable variable
	boundary int
	ends     bool // there; otherwise they begin there
}

// fansFor returns those of both sides of a production on a span with so many splits.
func (c *compiler) fansFor(p *production, i, j, splits int) (lefts, rights fan) {
	if splits < manySplits {
		return nil, nil
	}
	return c.fan(fanKey{p.left, i, false}, c.dag.Slots-i), c.fan(fanKey{p.right, j, true}, j)
}

func (c *compiler) fan(key fanKey, room int) fan {
	f, known := c.fans[key]
	if !known && c.fanned < maxFanned {
		f = slices.Repeat(fan{unasked}, min(c.lengths[key.variable].Max, room)+1)
		c.fans[key] = f
		c.fanned += len(f)
	}
	return f
}

// nodeIn is node, for a span that belongs to the fan.
func (c *compiler) nodeIn(f fan, v variable, i, j int) Node {
	if f == nil {
		return c.node(v, i, j)
	}
	if f[j-i] == unasked {
		f[j-i] = c.node(v, i, j)
	}
	return f[j-i]
}
