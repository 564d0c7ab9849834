package grammar

// What matters of a DAG is its size once rules along the row are built in. The nodes that reach the end of the row,
// its spine, are then copied for each state of those rules. Any other node, a piece, is copied for each effect that it
// has on them. A shift has few effects, since its span settles how long it works. A piece that may also rest has many.

import "slices"

// spineCopies and mostCopies are what the load counts for an And of the spine, and at most for one of a piece.
const spineCopies, mostCopies = 8, 32

// firstOfSpine relies on the order of the nodes.
func (d *DAG) firstOfSpine() Node {
	n := d.Root()
	for int(d.Span(n-1).End) == d.Slots {
		n--
	}
	return n
}

// rest returns the symbol that the spine takes most often by itself. In a grammar of shifts, it lies between them.
func (d *DAG) rest() Symbol {
	uses := make([]int, d.Symbols)
	for _, and := range d.ands[d.FirstAnd(d.firstOfSpine()):] {
		for _, child := range [...]Node{and.Left, and.Right} {
			if child < d.Empty() {
				uses[d.Symbol(child)]++
			}
		}
	}
	return Symbol(slices.Index(uses, slices.Max(uses)))
}

// leeways returns, for each node before the spine, by how many slots of rest its derivations can differ.
func (d *DAG) leeways() []int {
	leeways := make([]int, d.firstOfSpine())
	fewest := make([]int, len(leeways))
	rest := d.rest()
	for slot := range d.Slots {
		fewest[d.Leaf(slot, rest)] = 1
	}
	for n := d.Empty() + 1; int(n) < len(leeways); n++ {
		least, most := d.Slots, 0
		for _, and := range d.Ands(n) {
			sum := fewest[and.Left] + fewest[and.Right]
			least = min(least, sum)
			most = max(most, sum+leeways[and.Left]+leeways[and.Right])
		}
		fewest[n], leeways[n] = least, most-least
	}
	return leeways
}

// load guesses the size with rules built in.
func (d *DAG) load() int {
	const copiesPerSlot = 2 // an effect also says how a piece begins and ends
	load := spineCopies * (d.Size() - d.FirstAnd(d.firstOfSpine()))
	for n, leeway := range d.leeways() {
		load += min(1+copiesPerSlot*leeway, mostCopies) * len(d.Ands(Node(n)))
	}
	return load
}

// isLoose reports whether the pieces are unlike shifts and days of one shift: one has leeway for more than a shift, or
// in most of its slots; or they are long and very many.
func (d *DAG) isLoose() bool {
	const fewSlots, manyAndsPerSlot = 12, 500
	crowded := d.Size() > manyAndsPerSlot*d.Slots
	for n, leeway := range d.leeways() {
		span := d.Span(Node(n))
		slots := int(span.End - span.Start)
		if leeway > longPiece || slots >= fewSlots && 4*leeway >= 3*slots || crowded && slots > longPiece {
			return true
		}
	}
	return false
}
