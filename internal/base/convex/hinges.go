package convex

import (
	"cmp"
	"slices"
)

// A Hinge charges its Rate for each step past a value.
type Hinge struct{ At, Rate int64 }

// Hinges are a cost in the making, for values that are never negative. The zero value has no hard end and no cost.
type Hinges struct {
	Below, Above []Hinge
	Min          int64
	Max          *int64
}

// Cap adds a hard upper end.
func (h *Hinges) Cap(most int64) {
	if h.Max == nil || most < *h.Max {
		h.Max = &most
	}
}

// Empty reports whether the hard ends leave no value.
func (h *Hinges) Empty() bool { return h.Max != nil && *h.Max < h.Min }

// Cost adds the hinges up, if they are not Empty. It returns false if their rates overflow.
func (h *Hinges) Cost() (c Cost, fits bool) {
	stretches, fits := h.stretches()
	if !fits {
		return c, false
	}
	c.Ideal = h.Min
	for _, s := range stretches {
		if s.Rate < 0 {
			c.Ideal += s.Length
			c.Below = append(c.Below, Piece{s.Length, -s.Rate})
		} else {
			c.Above = append(c.Above, s)
		}
	}
	slices.Reverse(c.Below)
	// No value is below 0, so that is no hard end.
	switch {
	case c.Ideal == 0:
		c.Below = Linear(0)
	case h.Min == 0:
		c.Below[len(c.Below)-1].Length = Endless
	}
	for _, hinge := range h.Below {
		c.Base = min(c.Base+Linear(hinge.Rate).At(hinge.At-c.Ideal), Infinite)
	}
	for _, hinge := range h.Above {
		c.Base = min(c.Base+Linear(hinge.Rate).At(c.Ideal-hinge.At), Infinite)
	}
	return c, c.Base < Infinite
}

// stretches returns the pieces from Min to Max, with their slopes as rates.
func (h *Hinges) stretches() (stretches []Piece, fits bool) {
	var slope, total int64
	all := slices.DeleteFunc(slices.Concat(h.Below, h.Above), func(hinge Hinge) bool { return hinge.Rate == 0 })
	for _, hinge := range all {
		total += hinge.Rate
		if total >= Infinite {
			return nil, false
		}
	}
	for _, hinge := range h.Below {
		slope -= hinge.Rate
	}
	slices.SortFunc(all, func(a, b Hinge) int { return cmp.Compare(a.At, b.At) })
	from := h.Min
	for _, hinge := range all {
		if h.Max != nil && hinge.At >= *h.Max {
			break
		}
		if hinge.At > from {
			stretches = append(stretches, Piece{hinge.At - from, slope})
			from = hinge.At
		}
		slope += hinge.Rate
	}
	switch {
	case h.Max == nil:
		stretches = append(stretches, Piece{Endless, slope})
	case *h.Max > from:
		stretches = append(stretches, Piece{*h.Max - from, slope})
	}
	return stretches, true
}
