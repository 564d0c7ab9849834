package native

// A low limit on the cost prunes much, and its conflicts teach which subtotals cannot be 0. A high one finds
// rosters. So the search takes turns. In a stint from below, its first decision is that the cost is near its lower
// bound; in one from above, that it is some way under its upper. Nogoods name that decision where they need it, so
// all of them outlast the stint. After the first stint, it waits for a roster: perhaps none exists at any cost.

import "github.com/wcfg-lcg/wcfg-lcg/lcg"

const firstStint = 200 // conflicts

// A prober is the lcg.Brancher that makes those decisions.
type prober struct {
	cost        *lcg.Int
	ceiling     int64 // the cost's upper bound until there is a roster or a limit
	below       bool
	length, end int64 // of the stint, in conflicts
	least, most int64 // the cost's bounds when it began
}

func (p *prober) Branch(s *lcg.Solver) (lcg.Lit, bool) {
	now := s.Stats().Conflicts
	if s.Level() > 0 || now >= firstStint && p.cost.Max() == p.ceiling {
		return lcg.False, false
	}
	if now >= p.end {
		p.beginStint(now)
	}
	aim := p.aim()
	if aim >= p.cost.Max() {
		return lcg.False, false
	}
	return p.cost.AtMost(aim), true
}

// beginStint doubles the length for each pair. While the bound is far off, it gets only a small share.
func (p *prober) beginStint(now int64) {
	const nearWithin, farShare = 8, 8 // an eighth of the cost, and of the conflicts
	p.below = !p.below
	p.least, p.most = p.cost.Min(), p.cost.Max()
	if p.below {
		p.length = max(2*p.length, firstStint)
	}
	p.end = now + p.length
	if p.below && p.most-p.least > p.most/nearWithin {
		p.end = now + max(p.length/farShare, firstStint)
	}
}

// aim steps further the more that the stint has gained, so that fine units of cost do not mean many steps.
func (p *prober) aim() int64 {
	const boldness = 4
	least, most := p.cost.Min(), p.cost.Max()
	middle := (least + most) / 2
	if p.below {
		return min(least+(least-p.least)/boldness, middle)
	}
	return max(most-min(p.most-most, most/boldness)*boldness, middle)
}
