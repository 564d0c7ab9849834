package simplex

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/lu"
)

// A Column is a variable that is never negative, or a slack.
type Column[P comparable] struct {
	Payload P // the zero value for a slack
	Cost    float64
	Rows    []int32    // each as often as its entry says
	Others  []lu.Entry // entries that are not small whole numbers

	curve
	isAimed   bool // it is the slack of a row that may have had other entries and costs
	isPlaced  bool // scratch for Revert
	snapshots int  // that have it in their basis
}

func (c *Column[P]) isSlack() bool {
	var none P
	return c.Payload == none
}

func (c *Column[P]) dot(byRow []float64) (sum float64) {
	for _, r := range c.Rows {
		sum += byRow[r]
	}
	for _, entry := range c.Others {
		sum += byRow[entry.Index] * entry.Value
	}
	return sum
}

// addTo adds a multiple of the column.
func (c *Column[P]) addTo(byRow []float64, times float64) {
	for _, r := range c.Rows {
		byRow[r] += times
	}
	for _, entry := range c.Others {
		byRow[entry.Index] += times * entry.Value
	}
}

// A curve is a convex cost. Piece k has slopes[k], and lies between kinks[k-1] and kinks[k].
type curve struct {
	kinks  []float64
	slopes []float64
	own    []float64 // the slopes of a slack without the box
	isCap  bool      // as in its row
}

var origin = []float64{0}

func nonNegative(cost float64) curve {
	return curve{kinks: origin, slopes: []float64{math.Inf(-1), cost}}
}

// costOfMissing is that of the row's slack, which is positive below the need.
func costOfMissing(r Row) curve {
	c := curve{kinks: []float64{0}, isCap: r.IsCap}
	walk := func(side Side, sign float64) {
		end := 0.0
		for _, piece := range side.Pieces {
			end += sign * piece.Length
			c.kinks = append(c.kinks, end)
			c.slopes = append(c.slopes, sign*piece.Rate)
		}
		c.slopes = append(c.slopes, sign*side.Rate)
	}
	walk(r.Above, -1)
	slices.Reverse(c.kinks)
	slices.Reverse(c.slopes)
	walk(r.Below, 1)
	c.own = slices.Clone(c.slopes)
	return c
}

// addPause puts a piece without length or slope at the kink where the cost is least, and returns it.
func (c *curve) addPause(at int) (piece int) {
	c.kinks = slices.Insert(c.kinks, at, c.kinks[at])
	c.slopes = slices.Insert(c.slopes, at+1, 0)
	c.own = slices.Clone(c.slopes)
	return at + 1
}

func (c *curve) pieceAt(value float64) (piece int) {
	for piece < len(c.kinks) && c.kinks[piece] <= value {
		piece++
	}
	return piece
}

// A basic column moves on one piece of its cost.
type basic[P comparable] struct {
	*Column[P]
	piece        int
	lower, upper float64
}

func (c *Column[P]) moveOn(piece int) basic[P] {
	b := basic[P]{Column: c, piece: piece, lower: math.Inf(-1), upper: math.Inf(1)}
	if piece > 0 {
		b.lower = c.kinks[piece-1]
	}
	if piece < len(c.kinks) {
		b.upper = c.kinks[piece]
	}
	return b
}

func (b *basic[P]) slope() float64 { return b.slopes[b.piece] }

// A direction is one in which a value moves.
type direction float64

const (
	down direction = -1
	up   direction = 1
)

// end returns where the piece ends in a direction.
func (b *basic[P]) end(d direction) float64 {
	if d == up {
		return b.upper
	}
	return b.lower
}

// leave puts the column at that end.
func (b *basic[P]) leave(d direction, worth float64) resting[P] {
	if d == down {
		return b.restAt(b.piece-1, worth)
	}
	return b.restAt(b.piece, worth)
}

// A resting column is at a kink of its cost. It is content there while its worth is between the slopes on both sides.
type resting[P comparable] struct {
	*Column[P]
	rows        []int32 // the column's, at hand
	hasOthers   bool
	at          int
	worth       float64 // its entries at the duals
	left, right float64
	entry       float64 // in the pivot row
	weight      float64 // for Devex pricing
}

func (c *Column[P]) restAt(kink int, worth float64) resting[P] {
	r := resting[P]{Column: c, rows: c.Rows, hasOthers: c.Others != nil, at: kink, worth: worth, weight: 1}
	r.left, r.right = c.slopes[kink], c.slopes[kink+1]
	return r
}

func (r *resting[P]) value() float64 { return r.kinks[r.at] }

// enter puts the column on the next piece in a direction.
func (r *resting[P]) enter(d direction) basic[P] {
	if d == up {
		return r.moveOn(r.at + 1)
	}
	return r.moveOn(r.at)
}
