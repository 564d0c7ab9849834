package simplex

import (
	"math"
	"slices"
)

// With few columns at hand the duals swing far, and the columns that they then call for are of no use.
// So they are kept in a box, after Marsten, Hogan and Blankenship. That caps the slopes of the slacks.

// Box keeps the duals within some reach of where they are. Repair or Improve should follow.
func (lp *LP[P]) Box(reach float64) {
	lp.reach = reach
	for row, slack := range lp.slacks {
		slack.clamp(lp.duals[row], reach)
	}
	for i := range lp.resting {
		r := &lp.resting[i]
		r.left, r.right = r.slopes[r.at], r.slopes[r.at+1]
	}
	lp.refactorIfDue()
	lp.refreshDuals()
}

func (c *curve) clamp(centre, reach float64) {
	centre = min(max(centre, c.own[0]), c.own[len(c.own)-1])
	for k, slope := range c.own {
		if !c.isCap {
			slope = max(slope, centre-reach)
		}
		c.slopes[k] = min(slope, centre+reach)
	}
}

// IsPressed reports whether the box holds back a dual. If not, the solution is the same without it.
func (lp *LP[P]) IsPressed() bool {
	const tolerance = 1e-6
	for place, b := range lp.basis {
		if !b.isSlack() || b.own[b.piece] == b.slope() {
			continue
		}
		inward := down
		if b.own[b.piece] < b.slope() {
			inward = up
		}
		// At the end of its piece, the slack is content with any slope as far as that of the next piece.
		isAtEnd := math.Abs(lp.values[place]-b.end(inward)) <= tolerance
		if !isAtEnd || float64(inward)*(b.own[b.piece+int(inward)]-b.slope()) < 0 {
			return true
		}
	}
	return slices.ContainsFunc(lp.resting, func(r resting[P]) bool {
		return r.isSlack() && (r.worth < r.own[r.at]-tolerance || r.worth > r.own[r.at+1]+tolerance)
	})
}
