package propagator

// The propagator adds up the highest true rung of each ladder. What passes the limit raises the slack, and a rung is
// false if it would pass the limit and all the slack. A reason has one rung of each ladder at most. Whatever it has
// to spare drops the slack's bound if it can, then lowers or drops the newest rungs, and then weakens that bound.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Rung says that if its literal is true, its ladder adds at least its amount.
type Rung struct {
	Lit    lcg.Lit
	Amount int64
}

// AddSum requires that some ladders add up to at most limit plus slack, which may be nil for 0.
// A ladder has rising amounts above 0, and adds that of its highest true rung, or nothing.
// To say "at least", add up what each ladder lacks of its greatest amount.
func AddSum(s *lcg.Solver, ladders [][]Rung, limit int64, slack *lcg.Int) {
	if slack == nil {
		slack = s.NewInt(0, 0, lcg.Auxiliary)
	}
	c := &ladderSum{ladders: ladders, limit: limit, slack: slack, reached: make([]int64, len(ladders))}
	h := s.AddPropagator(c, lcg.Cheap)
	for i, ladder := range ladders {
		c.firstTag = append(c.firstTag, int32(len(c.ladderOf)))
		for _, rung := range ladder {
			c.ladderOf = append(c.ladderOf, int32(i))
			s.Watch(rung.Lit, h, 0)
		}
	}
	slack.WatchMax(h, slackTag)
}

type ladderSum struct {
	ladders  [][]Rung
	limit    int64
	slack    *lcg.Int
	firstTag []int32 // of each ladder; an inference's tag is the number of its rung among all
	ladderOf []int32 // of each tag

	reached []int64  // scratch: what each ladder adds
	climbed [][]Rung // scratch: ladders up to their highest true rung
}

// upToTrue cuts a ladder after the highest rung that was true before a time.
func upToTrue(s *lcg.Solver, ladder []Rung, time int) []Rung {
	for len(ladder) > 0 && !s.WasTrue(top(ladder).Lit, time) {
		ladder = ladder[:len(ladder)-1]
	}
	return ladder
}

// top returns the highest rung. Below the first is one that always holds.
func top(ladder []Rung) Rung {
	if len(ladder) == 0 {
		return Rung{Lit: lcg.True}
	}
	return ladder[len(ladder)-1]
}

func (c *ladderSum) Propagate(s *lcg.Solver, _ []int32) bool {
	var sum int64
	for i, ladder := range c.ladders {
		c.reached[i] = 0
		for _, rung := range ladder {
			if s.IsTrue(rung.Lit) {
				c.reached[i] = rung.Amount
			}
		}
		sum += c.reached[i]
	}
	s.Spend(len(c.ladderOf) / 2)
	if !s.SetMin(c.slack, sum-c.limit, slackTag) {
		return false
	}
	room := c.limit + c.slack.Max() - sum
	for i, ladder := range c.ladders {
		for at := len(ladder) - 1; at >= 0 && ladder[at].Amount-c.reached[i] > room; at-- {
			if !s.Imply(ladder[at].Lit.Not(), c.firstTag[i]+int32(at)) {
				return false
			}
		}
	}
	return true
}

func (c *ladderSum) Explain(s *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	time := inference.Time
	if inference.Tag == slackTag {
		c.climb(s, -1, time)
		reason, _ = c.appendRungs(s, reason, c.climbedSum()-c.limit-inference.Bound, time)
		return reason
	}
	own := c.ladderOf[inference.Tag]
	c.climb(s, int(own), time)
	// With the rung, the sum would need this much slack.
	needed := c.climbedSum() + c.ladders[own][inference.Tag-c.firstTag[own]].Amount - c.limit
	allowed := c.slack.MaxAt(time)
	if needed > c.slack.RootMax() {
		allowed = c.slack.RootMax()
	}
	reason, spare := c.appendRungs(s, reason, needed-allowed-1, time)
	if allowed+spare < c.slack.RootMax() {
		bound, _ := c.slack.MaxReason(allowed+spare, time)
		reason = append(reason, bound)
	}
	return reason
}

// climb finds how far all ladders but one had risen before a time, and puts the newest first.
func (c *ladderSum) climb(s *lcg.Solver, except, time int) {
	c.climbed = c.climbed[:0]
	for i, ladder := range c.ladders {
		if ladder = upToTrue(s, ladder, time); i != except && len(ladder) > 0 {
			c.climbed = append(c.climbed, ladder)
		}
	}
	slices.SortFunc(c.climbed, func(a, b []Rung) int { return s.Time(top(b).Lit) - s.Time(top(a).Lit) })
}

func (c *ladderSum) climbedSum() (sum int64) {
	for _, ladder := range c.climbed {
		sum += top(ladder).Amount
	}
	return sum
}

// appendRungs adds rungs that give the climbed sum, less at most spare. It returns what is still to spare.
func (c *ladderSum) appendRungs(s *lcg.Solver, reason []lcg.Lit, spare int64, time int) ([]lcg.Lit, int64) {
	for _, ladder := range c.climbed {
		for len(ladder) > 0 && !s.IsFact(top(ladder).Lit) {
			lower := upToTrue(s, ladder[:len(ladder)-1], time)
			loss := top(ladder).Amount - top(lower).Amount
			if loss > spare {
				reason = append(reason, top(ladder).Lit)
				break
			}
			spare -= loss
			ladder = lower
		}
	}
	return reason, spare
}
