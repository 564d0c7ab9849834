package propagator

// The propagator counts the false literals. Those beyond what can be spared raise the slack, and once the slack
// is used up, all other literals must be true. A reason is the oldest false literals that are enough.

import "github.com/wcfg-lcg/wcfg-lcg/lcg"

// AddAtLeast requires that the number of true literals, plus slack, is at least need.
// The slack may be nil, which is 0. To say "at most", negate the literals.
func AddAtLeast(s *lcg.Solver, lits []lcg.Lit, need int, slack *lcg.Int) {
	if slack == nil {
		slack = s.NewInt(0, 0, lcg.Auxiliary)
	}
	c := &atLeast{lits: lits, spare: int64(len(lits) - need), slack: slack, lost: make([]lcg.Lit, 0, len(lits))}
	h := s.AddPropagator(c, lcg.Cheap)
	for i, lit := range lits {
		s.Watch(lit.Not(), h, int32(i))
	}
	slack.WatchMax(h, slackTag)
}

const slackTag = -1

type atLeast struct {
	lits        []lcg.Lit
	spare       int64 // how many may be false without slack
	slack       *lcg.Int
	lost        []lcg.Lit // the negations of the false literals, oldest first
	checkpoints []int
}

func (c *atLeast) Propagate(s *lcg.Solver, woken []int32) bool {
	for _, tag := range woken {
		if tag != slackTag {
			c.lost = append(c.lost, c.lits[tag].Not())
		}
	}
	short := int64(len(c.lost)) - c.spare
	if !s.SetMin(c.slack, short, slackTag) {
		return false
	}
	if short == c.slack.Max() {
		for i, lit := range c.lits {
			if !s.IsFalse(lit) {
				s.Imply(lit, int32(i))
			}
		}
	}
	return true
}

func (c *atLeast) Explain(_ *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	short := inference.Bound
	if inference.Tag != slackTag {
		var limit lcg.Lit
		limit, short = c.slack.MaxReason(c.slack.MaxAt(inference.Time), inference.Time)
		reason = append(reason, limit)
	}
	return append(reason, c.lost[:max(c.spare+short, 0)]...)
}

func (c *atLeast) Save() { c.checkpoints = append(c.checkpoints, len(c.lost)) }

func (c *atLeast) Restore() {
	last := len(c.checkpoints) - 1
	c.lost = c.lost[:c.checkpoints[last]]
	c.checkpoints = c.checkpoints[:last]
}
