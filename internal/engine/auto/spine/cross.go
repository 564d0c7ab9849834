package spine

// Over a long window, the least path and the old one meet again and again. Between two meetings either one's stretch
// can be taken. So where the least path breaks a counter, those of its stretches are given up that lose least.

import (
	"math"
	"slices"
)

// A stretch is where two paths part and meet again, with the same sum of the kept counter unless it is the last.
type stretch struct {
	old, fresh []int32 // arcs
	gain       float64 // of the fresh arcs over the old ones, with the counters' prices
	more       []int64 // what they add beyond the old ones, to each of the spine's sums
	taken      bool
}

// cross returns a mixture of a path and the old plan's, or nil if they do not meet.
func (p *Planner) cross(path []int32) []int32 {
	stretches := p.stretches(path)
	if len(stretches) < 2 {
		return nil
	}
	sums := slices.Clone(p.member.Plan.sums)
	for i := range stretches {
		p.flip(&stretches[i], sums)
	}
	for range 2 * len(stretches) {
		best := p.bestFlip(stretches, sums)
		if best == nil || p.Stopped() {
			break
		}
		p.flip(best, sums)
	}
	var mixed []int32
	for _, s := range stretches {
		if s.taken {
			mixed = append(mixed, s.fresh...)
		} else {
			mixed = append(mixed, s.old...)
		}
	}
	return mixed
}

func (p *Planner) stretches(fresh []int32) (all []stretch) {
	s, w := p.spine, p.window
	var old []int32
	for _, step := range p.member.Plan.steps[w.firstStep:w.endStep] {
		old = append(old, step.arc)
	}
	for len(old) > 0 {
		st := stretch{more: make([]int64, len(s.sums))}
		var ahead int32 // how much more the fresh arcs add to the kept counter
		take := func(index int32, sign int32) (next int32) {
			a := s.arcs[index]
			st.gain -= float64(sign*p.values[a.piece]) / p.scale
			ahead += sign * p.band.added[a.amounts]
			for _, e := range p.amountsOf(a) {
				st.more[e.Sum] += int64(sign) * e.Amount
			}
			return a.next
		}
		// The stretch includes the arcs before it that both paths have.
		i, k := 0, 0
		for i < len(old)-1 && i < len(fresh)-1 && old[i] == fresh[i] {
			i++
			k++
		}
		oldNode, freshNode := take(old[i], -1), take(fresh[k], 1)
		for oldNode != freshNode || ahead != 0 && oldNode != w.last {
			if oldNode <= freshNode {
				i++
				oldNode = take(old[i], -1)
			} else {
				k++
				freshNode = take(fresh[k], 1)
			}
		}
		st.old, old = old[:i+1], old[i+1:]
		st.fresh, fresh = fresh[:k+1], fresh[k+1:]
		all = append(all, st)
	}
	return all
}

func (s *stretch) sign() int64 {
	if s.taken {
		return -1
	}
	return 1
}

func (p *Planner) flip(s *stretch, sums []int64) {
	for i, c := range p.member.team.counters {
		sums[i] += s.sign() * s.more[c.sum]
	}
	s.taken = !s.taken
}

// bestFlip returns the stretch whose flip gains most, or while counters are broken, loses least for what it mends.
func (p *Planner) bestFlip(stretches []stretch, sums []int64) (best *stretch) {
	bestScore := 0.0
	for k := range stretches {
		s := &stretches[k]
		gain := float64(s.sign()) * s.gain
		mended := 0.0
		for i := range p.member.team.counters {
			c := &p.member.team.counters[i]
			more := s.sign() * s.more[c.sum]
			if more == 0 {
				continue
			}
			gain -= float64(c.Cost.At(c.Cost.Nearest(sums[i]+more)) - c.Cost.At(c.Cost.Nearest(sums[i])))
			mended += float64(c.Cost.Outside(sums[i])-c.Cost.Outside(sums[i]+more)) / float64(max(c.longest, 1))
			if i != p.window.kept {
				gain += p.member.duals[i] * float64(more)
			}
		}
		score := gain
		if mended != 0 {
			score = math.Copysign(2*p.fine, mended) + gain/math.Abs(mended)
		}
		if score > bestScore+1e-9*p.fine {
			best, bestScore = s, score
		}
	}
	p.effort += 20 * len(stretches) * len(sums)
	return best
}
