package respond

import (
	"math"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
)

// A cycle is one rise of ρ, and then some sweeps under an overwhelming ρ, in which each row mends what it can.
// Both searches follow it, and differ only in how they choose the next.
type cycle struct {
	number      int
	sweeps      int
	first, last float64 // ρ
	mending     float64 // ρ after the rise
	sweep       int     // how many have begun
	moves       float64 // the share of the responses that are not nudges
	settling    int     // how many of those came after the rise

	cost    int64   // after the last sweep
	changed float64 // the progress at which the cost last changed
	frozeAt float64 // the ρ there, if the cycle was cut short because nothing changed any more

	// A cycle that is the last before a deadline takes just the time that is left.
	began, ends time.Time
}

const (
	overwhelming   = 100
	settlingSweeps = 2
)

// progress runs from 0 to 1 while ρ rises.
func (c *cycle) progress() float64 {
	if !c.ends.IsZero() {
		return float64(time.Since(c.began)) / float64(max(c.ends.Sub(c.began), 1))
	}
	return float64(c.sweep) / float64(c.sweeps)
}

// advance begins a sweep. It returns the sweep's ρ, and whether that is still rising.
func (c *cycle) advance() (rho float64, rising bool) {
	progress := c.progress()
	c.sweep++
	if progress >= 1 || c.frozeAt > 0 {
		c.settling++
		return c.mending, false
	}
	return c.at(progress), true
}

func (c *cycle) isOver() bool { return c.settling >= settlingSweeps }

// watch is told the cost before each sweep. If that no longer changes, it cuts the rise short.
func (c *cycle) watch(cost int64, patience float64) {
	const fewSweeps = 20
	progress := c.progress()
	if cost != c.cost {
		c.cost, c.changed = cost, progress
	}
	if c.settling == 0 && progress < 1 && progress > c.changed+patience && c.sweep >= fewSweeps {
		c.frozeAt = c.at(c.changed)
	}
}

func (c *cycle) at(progress float64) float64 { return c.first * math.Pow(c.last/c.first, progress) }

// nextInLanes returns the following cycle of a Search, with its setting.
func (c *cycle) nextInLanes(t *tuning.Lanes, sweeps int, found bool) (cycle, tuning.Setting) {
	s := t.Settings[c.number/2%len(t.Settings)]
	if !found {
		s.Rho, s.Uptake = s.Rho*t.Haste, t.HastyUptake
	}
	return cycle{number: c.number + 1, sweeps: sweeps, first: s.Rho, last: t.Rise * s.Rho, mending: overwhelming}, s
}

// nextOnSpine returns the following cycle of a Planning, given a typical size of the duals and a deadline that may be
// zero. It is longer, and if this one froze, it dwells there, with fewer nudges.
func (c *cycle) nextOnSpine(t *tuning.Spine, dual float64, deadline time.Time) cycle {
	next := cycle{number: c.number + 1, began: time.Now()}
	next.sweeps = int(min(max(float64(c.sweeps)*t.Growth, t.FirstSweeps), t.MostSweeps))
	next.last = max(t.LeastRho, t.RhoPerDual*dual)
	next.first = next.last / t.Rise
	next.moves = max(c.moves, t.FirstMoves)
	if c.frozeAt > 0 {
		next.moves = min(2*next.moves, t.MostMoves)
		next.last = t.AboveFreezing * c.frozeAt
		next.first = c.frozeAt / t.BelowFreezing
	}
	next.mending = overwhelming * next.last
	if deadline.IsZero() || c.number == 0 {
		return next
	}
	perSweep := time.Since(c.began) / time.Duration(c.sweep)
	left := time.Until(deadline)
	if left < time.Duration(float64(next.sweeps)*(1+t.Growth/2))*perSweep {
		next.ends = deadline.Add(-left/30 - (settlingSweeps+2)*perSweep)
	}
	return next
}
