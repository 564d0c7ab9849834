package certificate

import "slices"

// A propagation is unit propagation over nogoods, each of which watches two of its bounds that do not hold.
type propagation struct {
	nogoods []Nogood
	units   []int     // the nogoods with fewer than two bounds
	watched [][2]int  // for each other nogood, the places of the two
	watches [][]watch // for each side of a count
	trail   []entry
	entries [][]int // for each side, its places in the trail. Later ones are tighter
}

type watch struct{ nogood, which int }

type entry struct {
	bound  Bound
	reason int // a nogood, or noStep for an assumption
}

func (b Bound) side() int {
	if b.AtMost {
		return 2*b.Count + 1
	}
	return 2 * b.Count
}

func newPropagation(nogoods []Nogood, counts int) *propagation {
	p := &propagation{
		nogoods: nogoods,
		watched: slices.Repeat([][2]int{{0, 1}}, len(nogoods)),
		watches: make([][]watch, 2*counts),
		entries: make([][]int, 2*counts),
	}
	for i, n := range nogoods {
		if len(n.Bounds) < 2 {
			p.units = append(p.units, i)
			continue
		}
		for which, b := range n.Bounds[:2] {
			p.watches[b.side()] = append(p.watches[b.side()], watch{i, which})
		}
	}
	return p
}

func (p *propagation) holds(b Bound) bool {
	entries := p.entries[b.side()]
	return len(entries) > 0 && p.trail[entries[len(entries)-1]].bound.implies(b)
}

// place returns where in the trail a bound that holds first does.
func (p *propagation) place(b Bound) int {
	entries := p.entries[b.side()]
	return entries[slices.IndexFunc(entries, func(at int) bool { return p.trail[at].bound.implies(b) })]
}

func (p *propagation) assign(b Bound, reason int) {
	if !p.holds(b) {
		p.entries[b.side()] = append(p.entries[b.side()], len(p.trail))
		p.trail = append(p.trail, entry{b, reason})
	}
}

// propagate assumes the bounds of a nogood, and returns an earlier one whose bounds then all hold, or noStep.
// The goals must come in falling order.
func (p *propagation) propagate(goal int) (conflict int) {
	for _, e := range p.trail {
		p.entries[e.bound.side()] = p.entries[e.bound.side()][:0]
	}
	p.trail = p.trail[:0]
	for _, b := range p.nogoods[goal].Bounds {
		p.assign(b, noStep)
	}
	earlier, _ := slices.BinarySearch(p.units, goal)
	for _, unit := range p.units[:earlier] {
		if bounds := p.nogoods[unit].Bounds; len(bounds) == 0 || p.fails(unit, bounds[0]) {
			return unit
		}
	}
	conflict = noStep
	for head := 0; head < len(p.trail) && conflict == noStep; head++ {
		conflict = p.wake(p.trail[head].bound.side(), goal)
	}
	return conflict
}

// fails is for the last open bound of a nogood. Unless it holds, its opposite is assigned.
func (p *propagation) fails(nogood int, last Bound) bool {
	if p.holds(last) {
		return true
	}
	p.assign(last.not(), nogood)
	return false
}

func (p *propagation) wake(side, goal int) (conflict int) {
	conflict = noStep
	watches := p.watches[side]
	p.watches[side] = nil
	kept := watches[:0]
	for _, w := range watches {
		if w.nogood >= goal {
			continue
		}
		bounds, watched := p.nogoods[w.nogood].Bounds, p.watched[w.nogood]
		other := bounds[watched[1-w.which]]
		switch {
		case conflict != noStep || !p.holds(bounds[watched[w.which]]) || p.holds(other.not()):
		case p.move(w):
			continue
		case p.fails(w.nogood, other):
			conflict = w.nogood
		}
		kept = append(kept, w)
	}
	p.watches[side] = append(kept, p.watches[side]...)
	return conflict
}

// move reports whether there was another bound to watch.
func (p *propagation) move(w watch) bool {
	watched := &p.watched[w.nogood]
	for at, b := range p.nogoods[w.nogood].Bounds {
		if at != watched[0] && at != watched[1] && !p.holds(b) {
			watched[w.which] = at
			p.watches[b.side()] = append(p.watches[b.side()], w)
			return true
		}
	}
	return false
}

// analyse resolves a conflict back to the assumptions.
func (p *propagation) analyse(conflict int) (resolutions []resolution) {
	wanted := make([][]Bound, len(p.trail)) // for each entry, the bounds that rest on it
	want := func(b Bound) {
		if at := p.place(b); !slices.Contains(wanted[at], b) {
			wanted[at] = append(wanted[at], b)
		}
	}
	for _, b := range p.nogoods[conflict].Bounds {
		want(b)
	}
	for at, e := range slices.Backward(p.trail) {
		for _, b := range wanted[at] {
			if b != e.bound {
				resolutions = append(resolutions, resolution{b, noStep, e.bound})
			}
		}
		if wanted[at] == nil || e.reason == noStep {
			continue
		}
		resolutions = append(resolutions, resolution{bound: e.bound, step: e.reason})
		for _, b := range p.nogoods[e.reason].Bounds {
			if b != e.bound.not() {
				want(b)
			}
		}
	}
	return resolutions
}
