package compile

import (
	"math/big"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A scale counts a total in whole steps: the greatest amount that divides all that it adds.
type scale struct {
	total *roster.Total
	step  roster.Cost
}

func newScale(t *roster.Total) scale {
	step := number.GCD(t.Amounts...)
	if step == 0 {
		step = grammar.One
	}
	return scale{t, step}
}

// after returns the scale for what is left of the bounds, once a past has added something.
// If that alone passes the max, it is the max.
func (s scale) after(past roster.Cost) scale {
	if past == 0 {
		return s
	}
	t := *s.total
	if t.Min != nil && *t.Min > past {
		t.Min = new(*t.Min - past)
	} else {
		t.Min = nil
	}
	if t.Max != nil {
		t.Max = new(max(*t.Max-past, 0))
	}
	return scale{&t, s.step}
}

// amounts returns the steps that each symbol adds.
func (s scale) amounts(symbols int) []int64 {
	amounts := make([]int64, symbols)
	for i, symbol := range s.total.Of.Symbols {
		amounts[symbol] = 1
		if s.total.Amounts != nil {
			amounts[symbol] = int64(s.total.Amounts[i] / s.step)
		}
	}
	return amounts
}

// least and most are the steps that are within the bounds.
func (s scale) least() int64 { return int64((*s.total.Min + s.step - 1) / s.step) }
func (s scale) most() int64  { return int64(*s.total.Max / s.step) }

// reach returns over how many steps a period's cost extends, if its sum is at most so many.
func (s scale) reach(most int64) int64 {
	if s.total.Min == nil {
		return most
	}
	return max(most, s.least())
}

// charges returns what the first three values past each soft bound cost. Every other charge is a sum of multiples of
// these, since a charge is at most quadratic.
func (s scale) charges() (under, over [3]roster.Cost) {
	t := s.total
	for i := range roster.Cost(3) {
		if t.Min != nil && t.Under != nil {
			under[i] = s.charge(*t.Under, *t.Min-(roster.Cost(s.least())-1-i)*s.step)
		}
		if t.Max != nil && t.Over != nil {
			over[i] = s.charge(*t.Over, (roster.Cost(s.most())+1+i)*s.step-*t.Max)
		}
	}
	return under, over
}

// charge is exact, for a model that is valid. It stops at Infinite.
func (s scale) charge(rate, distance roster.Cost) roster.Cost {
	charge := big.NewInt(int64(rate))
	charge.Mul(charge, big.NewInt(int64(distance)))
	one := big.NewInt(int64(grammar.One))
	if s.total.Squared {
		charge.Mul(charge, big.NewInt(int64(distance)))
		charge.Quo(charge, one)
	}
	charge.Quo(charge, one)
	if charge.Cmp(big.NewInt(grammar.MaxWeight)) > 0 {
		return grammar.Infinite
	}
	return roster.Cost(charge.Int64())
}

// hinges returns the cost of a period's steps, of which there are at most so many.
func (p *Problem) hinges(s scale, most int64, cutShort bool) (h convex.Hinges, err error) {
	t := s.total
	under, over := s.charges()
	if max(under[2], over[2]) > grammar.MaxWeight {
		return h, errOverflow
	}
	if t.Min != nil && !cutShort {
		if t.Under == nil {
			h.Min = s.least()
		} else {
			h.Below = appendHinges(nil, s.least(), 0, p.risesOf(under))
		}
	}
	if t.Max != nil && s.most() < most {
		if t.Over == nil {
			h.Cap(s.most())
		} else {
			h.Above = appendHinges(nil, s.most(), most, p.risesOf(over))
		}
	}
	return h, nil
}

func (p *Problem) risesOf(charges [3]roster.Cost) rises {
	first, second, third := charges[0], charges[1]-charges[0], charges[2]-charges[1]
	return rises{p.Units(first), p.Units(second - first), p.Units(third - second)}
}
