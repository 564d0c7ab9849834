package spine

// The vector pass only puts prices on the counters that it does not keep, so its value is a lower bound. A beam of
// labels, each with all its sums, moves through the window in the order of that bound. The prices then take a
// subgradient step, sized by how far the best plan is above the bound.

import (
	"cmp"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

type label struct {
	node, parent int32
	place        int32   // of its arc, among those of the parent's node
	kept         int32   // what the path adds to the kept counter
	sums         int32   // where its totals of all counters begin in the arena
	path         int32   // the value of its pieces
	regret       float32 // what its totals are sure to cost beyond what their prices say
	excess       float32 // over the bound: no path that goes on from it has less
}

type labelSearch struct {
	labels   []label
	arena    []int64
	waiting  [][]int32 // at each boundary
	ideals   []int64   // for each counter, its best total at its price
	counters [][]int   // of each of the spine's sums, apart from the kept one
	derived  map[int32][]entry
}

// ideal returns the total that is best for a counter at its price.
func (p *Planner) ideal(i int) int64 {
	c := &p.member.team.counters[i]
	return min(max(c.Cost.Best(-p.member.duals[i]), p.outside[i]), max(c.Most, p.outside[i]))
}

// regret is what a total costs beyond the counter's ideal, after its price.
func (p *Planner) regret(i int, sum, ideal int64) float64 {
	return max(p.charge(i, sum)-p.charge(i, ideal)-p.member.duals[i]*float64(sum-ideal), 0)
}

// gap returns how far the plan of the least path is above the bound.
func (p *Planner) gap(plan *Plan) (gap float64) {
	for i, sum := range plan.sums {
		if i != p.window.kept {
			gap += p.regret(i, sum, p.ideal(i))
		}
	}
	return gap
}

// moveDuals is Polyak's step.
func (p *Planner) moveDuals(relaxed *Plan, gap float64) {
	m := p.member
	misses := make([]float64, len(m.duals))
	norm := 0.0
	for i, sum := range relaxed.sums {
		if ideal := p.ideal(i); i != p.window.kept && p.regret(i, sum, ideal) > 0 {
			misses[i] = float64(sum-ideal) / float64(max(m.team.counters[i].longest, 1))
			norm += misses[i] * misses[i]
		}
	}
	for i, miss := range misses {
		if miss == 0 {
			continue
		}
		c := &m.team.counters[i]
		dual := m.duals[i] + p.spine.tuning.PriceStep*max(gap, 0)*miss/norm/float64(max(c.longest, 1))
		if dual*m.duals[i] < 0 {
			dual = 0
		}
		least, most := c.Cost.PriceRange()
		m.duals[i] = min(max(dual, -float64(most), -p.fine), -float64(least), p.fine)
	}
}

// searchLabels returns the best path that it finds within some excess over the bound, or nil.
func (p *Planner) searchLabels(room float64) []int32 {
	w, l := p.window, &p.labels
	if w.endStep-w.firstStep > p.spine.tuning.BeamSteps && p.member.Plan.Broken == 0 {
		return nil
	}
	p.startLabels()
	best := int32(none)
	for boundary := w.From; boundary <= w.To; boundary++ {
		if p.Stopped() {
			room = math.Inf(-1) // no label is extended, and those that wait are cleared
		}
		// A step without slots leads to a label at the same boundary.
		for len(l.waiting[boundary]) > 0 {
			for _, at := range p.takeBeam(boundary) {
				switch {
				case float64(l.labels[at].excess) >= room:
				case l.labels[at].node == w.last:
					best, room = at, float64(l.labels[at].excess)
				default:
					p.extend(at, room)
				}
			}
		}
	}
	if best == none {
		return nil
	}
	return p.pathTo(best)
}

func (p *Planner) pathTo(last int32) (path []int32) {
	labels := p.labels.labels
	var taken []label
	for at := last; at > 0; at = labels[at].parent {
		taken = append(taken, labels[at])
	}
	for _, l := range slices.Backward(taken) {
		path = p.follow(path, labels[l.parent].node, l.place)
	}
	return path
}

func (p *Planner) startLabels() {
	w, l := p.window, &p.labels
	l.labels = append(l.labels[:0], label{node: w.first})
	l.arena = append(l.arena[:0], p.outside...)
	for len(l.waiting) <= p.spine.slots {
		l.waiting = append(l.waiting, nil)
	}
	l.waiting[w.From] = append(l.waiting[w.From], 0)
	l.ideals = l.ideals[:0]
	l.counters = make([][]int, len(p.spine.sums))
	for i, c := range p.member.team.counters {
		l.ideals = append(l.ideals, p.ideal(i))
		if i != w.kept {
			l.counters[c.sum] = append(l.counters[c.sum], i)
		}
	}
}

// forgetDerived is for after the pieces have new values.
func (p *Planner) forgetDerived() {
	p.labels.derived = nil
	if slices.Contains(p.spine.fixed, false) {
		p.labels.derived = map[int32][]entry{}
	}
}

// amountsOf returns what an arc adds by its least derivation.
func (p *Planner) amountsOf(a arc) []entry {
	s, l := p.spine, &p.labels
	if l.derived == nil {
		return s.amounts[a.amounts]
	}
	entries, known := l.derived[a.piece]
	if known {
		return entries
	}
	for terminal := range p.derive(a.piece) {
		if terminal < s.leaves() {
			entries = compile.Plus(entries, s.leafAmounts[terminal])
		} else {
			entries = compile.Plus(entries, s.constants[terminal-s.leaves()].amounts)
		}
		p.effort += 50
	}
	l.derived[a.piece] = entries
	return entries
}

// extend makes the labels that follow one. They get their totals only if they are taken into a beam.
func (p *Planner) extend(at int32, room float64) {
	s, l := p.spine, &p.labels
	from := l.labels[at]
	sums := l.arena[from.sums:]
	bound := p.rest(p.window.first, 0)
	arcs := p.arcsOf(from.node)
	p.effort += 10 * len(arcs)
	for k, a := range arcs {
		to := label{node: a.next, place: int32(k), parent: at, regret: from.regret}
		to.kept = from.kept + p.band.added[a.amounts]
		to.path = from.path + p.values[a.piece]
		rest := p.rest(a.next, to.kept)
		if rest >= unreachable || p.values[a.piece] >= unreachable || float64(to.path+rest-bound) >= room {
			continue
		}
		for _, e := range p.amountsOf(a) {
			for _, i := range l.counters[e.Sum] {
				if ideal := l.ideals[i]; sums[i]+e.Amount > ideal {
					more := p.regret(i, sums[i]+e.Amount, ideal) - p.regret(i, max(sums[i], ideal), ideal)
					to.regret += float32(more * p.scale)
				}
			}
		}
		to.excess = float32(to.path+rest-bound) + to.regret
		if float64(to.excess) < room {
			l.waiting[s.starts[a.next]] = append(l.waiting[s.starts[a.next]], int32(len(l.labels)))
			l.labels = append(l.labels, to)
			p.effort += 60
		}
	}
}

// takeBeam returns the best distinct labels at a boundary, and drops the others.
func (p *Planner) takeBeam(boundary int) (beam []int32) {
	l := &p.labels
	waiting := l.waiting[boundary]
	slices.SortFunc(waiting, func(a, b int32) int { return cmp.Compare(l.labels[a].excess, l.labels[b].excess) })
	for _, at := range waiting {
		if len(beam) == p.spine.tuning.BeamWidth && boundary < p.window.To {
			break
		}
		p.settle(at, boundary)
		same := func(other int32) bool { return p.sameState(&l.labels[at], &l.labels[other]) }
		if boundary == p.window.To || !slices.ContainsFunc(beam, same) {
			beam = append(beam, at)
		}
	}
	l.waiting[boundary] = waiting[:0]
	return beam
}

// settle works out a label's totals, and adds to its excess the regret of those that are too low and cannot rise.
func (p *Planner) settle(at int32, boundary int) {
	l := &p.labels
	if at == 0 {
		return
	}
	label := &l.labels[at]
	label.sums = int32(len(l.arena))
	l.arena = append(l.arena, l.arena[l.labels[label.parent].sums:][:len(l.ideals)]...)
	sums := l.arena[label.sums:]
	for _, e := range p.amountsOf(p.arcsOf(l.labels[label.parent].node)[label.place]) {
		for _, i := range l.counters[e.Sum] {
			sums[i] += e.Amount
		}
	}
	before := p.spine.starts[l.labels[label.parent].node]
	for i, ideal := range l.ideals {
		closes := min(p.member.team.counters[i].to, int32(p.window.To))
		closesNow := before < closes && closes <= int32(boundary)
		if closesNow && i != p.window.kept && sums[i] < ideal {
			regret := float32(p.regret(i, sums[i], ideal) * p.scale)
			label.regret += regret
			label.excess += regret
		}
	}
}

func (p *Planner) sameState(a, b *label) bool {
	arena, size := p.labels.arena, len(p.labels.ideals)
	return a.node == b.node && a.kept == b.kept && slices.Equal(arena[a.sums:][:size], arena[b.sums:][:size])
}
