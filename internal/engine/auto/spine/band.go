package spine

// The vectors hold only a band of the kept counter's values, around those of the old plan. That is enough to move work
// by some days, and keeps a pass linear in the row's length. Vectors lie a band apart, with infinite between them,
// so a shifted one can be read without regard to its ends.

import (
	"math"
	"slices"
)

type band struct {
	width   int32
	vectors []int32
	spare   map[int32][]int32 // the vectors of other widths
	lowest  []int32           // for each boundary of the window, the counter's value in the first place of a vector
	added   []int32           // to the counter, by each of the spine's amounts
	steps   []shifted
}

// offset returns where a node's vector begins.
func (p *Planner) offset(node int32) int32 { return (2*(node-p.window.first) + 1) * p.band.width }

func (p *Planner) vector(node int32) []int32 { return p.band.vectors[p.offset(node):][:p.band.width] }

func (p *Planner) lowest(node int32) int32 { return p.band.lowest[p.spine.starts[node]] }

// rest returns the least value of the window from a node on, if the window has added so much to the kept counter.
func (p *Planner) rest(node, sum int32) int32 {
	if node > p.window.last {
		return infinite
	}
	place := sum - p.lowest(node)
	if place < 0 || place >= p.band.width {
		return infinite
	}
	return p.band.vectors[p.offset(node)+place]
}

// lowerSpine fills in the vectors from the window's end to its start, and reports whether there is a path.
func (p *Planner) lowerSpine() bool {
	w := p.window
	p.layBand()
	p.chargeEnd()
	if w.nudges {
		for _, node := range slices.Backward(p.corridor.nodes) {
			p.lowerNode(node)
		}
	} else {
		for node := w.last - 1; node >= w.first; node-- {
			p.lowerNode(node)
		}
	}
	return p.rest(w.first, 0) < unreachable
}

func (p *Planner) lowerNode(node int32) {
	b, first, last := &p.band, p.window.first, p.window.last
	values, lowest, starts, added, width := p.values, b.lowest, p.spine.starts, b.added, b.width
	arcs, steps, here := p.arcsOf(node), b.steps[:0], lowest[starts[node]]
	for _, a := range arcs {
		value := values[a.piece]
		if a.next > last || value >= unreachable {
			continue
		}
		offset := here + added[a.amounts] - lowest[starts[a.next]]
		if -width < offset && offset < width {
			steps = append(steps, shifted{value, (2*(a.next-first)+1)*width + offset})
		}
	}
	b.steps = steps
	least(p.vector(node), b.vectors, steps)
	p.effort += (len(arcs) + 2) * (2 + int(width)/chunk)
}

func (p *Planner) layBand() {
	s, w, b := p.spine, p.window, &p.band
	b.added = append(b.added[:0], make([]int32, len(s.amounts))...)
	b.lowest = slices.Grow(b.lowest[:0], s.slots+1)[:s.slots+1]
	clear(b.lowest[w.From : w.To+1])
	width := int32(chunk)
	if w.kept != none {
		c := &p.member.team.counters[w.kept]
		width = (int32(3*c.longest/2) + chunk - 1) / chunk * chunk
		if w.nudges {
			width = (int32(c.longest/2) + chunk) / chunk * chunk
		}
		for i, entries := range s.amounts {
			for _, e := range entries {
				if e.Sum == c.sum {
					b.added[i] = int32(e.Amount)
				}
			}
		}
		p.centreBand(c, width)
	}
	if width != b.width {
		b.spare[b.width] = b.vectors
		b.vectors, b.width = b.spare[width], width
	}
	for len(b.vectors) < int(p.offset(w.last+1)) {
		b.vectors = append(b.vectors, infinite)
	}
}

// centreBand follows the old plan, or else a straight line to the counter's ideal or to its nearest legal value.
func (p *Planner) centreBand(c *counter, width int32) {
	s, w, b := p.spine, p.window, &p.band
	line := func(from, to int32, sum, added int64) {
		for boundary := from; boundary <= to; boundary++ {
			centre := sum + added*int64(boundary-from)/int64(max(to-from, 1))
			b.lowest[boundary] = max(int32(centre)-width/2, 0)
		}
	}
	if p.member.Plan == nil {
		ideal := min(c.Cost.Ideal, c.Most, math.MaxInt32)
		line(c.from, c.to, 0, ideal)
		line(c.to, int32(s.slots), ideal, 0)
		return
	}
	if w.mends {
		lacking := c.Cost.Nearest(p.member.Plan.sums[w.kept]) - p.outside[w.kept]
		closes := int32(min(c.slots.Max+1, w.To))
		line(int32(w.From), closes, 0, lacking)
		line(closes, int32(w.To), lacking, 0)
		return
	}
	var sum int64
	for _, step := range p.member.Plan.steps[w.firstStep:w.endStep] {
		a := s.arcs[step.arc]
		line(s.starts[step.node], s.starts[a.next], sum, int64(b.added[a.amounts]))
		sum += int64(b.added[a.amounts])
	}
}

// chargeEnd fills in the vector of the window's last node.
func (p *Planner) chargeEnd() {
	w := p.window
	vector := p.vector(w.last)
	clear(vector)
	if w.kept == none {
		return
	}
	cost := &p.member.team.counters[w.kept].Cost
	first := p.outside[w.kept] + int64(p.lowest(w.last))
	cheapest := p.charge(w.kept, min(max(cost.Ideal, first), first+int64(len(vector))-1))
	legal := p.member.Plan != nil && p.member.Plan.Broken == 0
	for place := range vector {
		sum := first + int64(place)
		vector[place] = int32(min((p.charge(w.kept, sum)-cheapest)*p.scale, finite/2))
		if legal && cost.Outside(sum) > 0 {
			vector[place] = infinite
		}
	}
}

// trace appends the arcs of the least path.
func (p *Planner) trace(path []int32) []int32 {
	sum := int32(0)
	for node := p.window.first; node != p.window.last; {
		least := p.rest(node, sum)
		for i, a := range p.arcsOf(node) {
			next := sum + p.band.added[a.amounts]
			if rest := p.rest(a.next, next); rest < unreachable && p.values[a.piece]+rest == least {
				path = p.follow(path, node, int32(i))
				node, sum = a.next, next
				break
			}
		}
	}
	return path
}
