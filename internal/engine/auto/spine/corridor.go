package spine

import "slices"

// A corridor is the part of a window's spine that a nudge can use.
type corridor struct {
	nodes   []int32 // in their order, without the window's last
	spans   []run   // for each of those, counted from the window's first, where its arcs are
	reached []bool
	arcs    []arc
	origins []origin // of those
}

// An origin is an arc of the spine, or else a jump: the old plan's steps through some time off.
type origin struct {
	arc  int32
	jump run
}

// arcsOf returns those that the window may use.
func (p *Planner) arcsOf(node int32) []arc {
	if !p.window.nudges {
		return p.spine.arcsOf(node)
	}
	own := p.corridor.spans[node-p.window.first]
	return p.corridor.arcs[own.first:own.end]
}

// follow appends the arcs of the spine for which one of those stands.
func (p *Planner) follow(path []int32, node, place int32) []int32 {
	if !p.window.nudges {
		return append(path, p.spine.firstArc[node]+place)
	}
	o := p.corridor.origins[p.corridor.spans[node-p.window.first].first+place]
	if o.arc != none {
		return append(path, o.arc)
	}
	for _, old := range p.member.Plan.steps[o.jump.first:o.jump.end] {
		path = append(path, old.arc)
	}
	return path
}

// layCorridor goes forward from the window's first node. Where a jump begins, all paths must take it.
func (p *Planner) layCorridor() {
	s, w, c, steps := p.spine, p.window, &p.corridor, p.member.Plan.steps
	size := int(w.last-w.first) + 1
	c.nodes, c.arcs, c.origins = c.nodes[:0], c.arcs[:0], c.origins[:0]
	c.spans = slices.Grow(c.spans[:0], size)[:size]
	c.reached = append(c.reached[:0], make([]bool, size)...)
	c.reached[0] = true
	shifts, jumps := w.shifts, w.jumps
	for place, isReached := range c.reached[:size-1] {
		if !isReached {
			continue
		}
		node, first := w.first+int32(place), int32(len(c.arcs))
		for len(shifts) > 0 && s.starts[node] > shifts[0].latestStart() {
			shifts = shifts[1:]
		}
		for len(jumps) > 0 && s.starts[node] > s.starts[steps[jumps[0].first].node] {
			jumps = jumps[1:]
		}
		switch {
		case len(jumps) == 0 || s.starts[node] < s.starts[steps[jumps[0].first].node]:
			p.openArcs(node, shifts, int32(w.To))
		case node == steps[jumps[0].first].node:
			p.openArc(arc{piece: s.nothing(), next: s.arcs[steps[jumps[0].end-1].arc].next}, origin{none, jumps[0]})
		default: // it may yet lead to the jump
			p.openArcs(node, shifts, s.starts[node])
		}
		c.nodes = append(c.nodes, node)
		c.spans[place] = run{first, int32(len(c.arcs))}
	}
	p.effort += size
}

// openArcs takes those up to a boundary that are near the next shift, or are idle and can lead to it.
func (p *Planner) openArcs(node int32, shifts []shift, boundary int32) {
	s, last := p.spine, p.window.last
	for at := s.firstArc[node]; at < s.firstArc[node+1]; at++ {
		a, opens := s.arcs[at], false
		switch {
		case a.next > last || s.starts[a.next] > boundary:
		case s.extents[at] != idle:
			opens = len(shifts) > 0 && s.extents[at].isNear(shifts[0])
		case len(shifts) == 0:
			opens = a.next == last || s.onward[a.next].mayBeIdle()
		case s.starts[a.next] <= shifts[0].latestStart():
			opens = s.onward[a.next].mayBeIdle() || s.onward[a.next].isNear(shifts[0])
		}
		if opens {
			p.openArc(a, origin{arc: at})
		}
	}
	p.effort += 10 * len(s.arcsOf(node))
}

func (p *Planner) openArc(a arc, o origin) {
	c := &p.corridor
	c.arcs, c.origins = append(c.arcs, a), append(c.origins, o)
	c.reached[a.next-p.window.first] = true
}

// lowerNear is the l pass over the pieces of a corridor.
func (p *Planner) lowerNear() {
	s, w := p.spine, p.window
	first, end := s.endingBy[w.From], s.endingBy[w.To]
	from, _ := slices.BinarySearchFunc(s.idleOrs, first, func(r run, or int32) int { return int(r.end - 1 - or) })
	for _, r := range s.idleOrs[from:] {
		if r.first >= end {
			break
		}
		p.lowerOrs(r.first, r.end)
	}
	for _, own := range w.shifts {
		for _, r := range s.orsNear(own) {
			p.lowerOrs(r.first, r.end)
			p.effort += 20
		}
	}
}
