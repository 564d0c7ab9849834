package compile

// A counter's sum is stated over literals as ladders: one for each slot or event, with a rung for each amount that it
// can add. A sum that is too small is one whose complement is too large, so engines only need "at most".

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Rung has a literal that is true exactly if its ladder adds at least its amount.
type Rung struct {
	Lit    lcg.Lit
	Amount int64
}

// A Ladder has rising amounts above 0. It adds that of its highest true rung, or nothing.
type Ladder []Rung

// Height returns the most that the ladder adds.
func (l Ladder) Height() int64 { return l[len(l)-1].Amount }

// complement returns the ladder that adds what this one lacks of its height.
func (l Ladder) complement() Ladder {
	turned := make(Ladder, len(l))
	var below int64
	for i, rung := range l {
		turned[len(l)-1-i] = Rung{rung.Lit.Not(), l.Height() - below}
		below = rung.Amount
	}
	return turned
}

// CounterTerms returns about how many rungs and gates the counters of one member take.
func (t *Team) CounterTerms() (terms int) {
	for _, c := range t.Counters {
		terms += len(c.Sum.Leaves)/t.DAG.Symbols + len(c.Sum.Events)
	}
	return terms
}

// An Overrun is one side of a counter's cost: the ladders may add up to Free, and pay for each step beyond.
type Overrun struct {
	Ladders []Ladder
	Height  int64       // the most that they add
	Free    int64       // may be negative
	Cost    convex.Side // has a hard end, and no free piece
}

// Binds reports whether the ladders can pass what is free.
func (o *Overrun) Binds() bool { return o.Height > o.Free }

// Overruns returns the two sides of a counter in a row. Together with its Base, they cost what it does.
func (g *Gates) Overruns(row int, c *Counter) (under, over Overrun) {
	ladders, least := g.ladders(row, c.Sum)
	var complements []Ladder
	var height int64
	for _, ladder := range ladders {
		complements = append(complements, ladder.complement())
		height += ladder.Height()
	}
	under = newOverrun(complements, height, least+height-c.Cost.Ideal, c.Cost.Below)
	over = newOverrun(ladders, height, c.Cost.Ideal-least, c.Cost.Above)
	return under, over
}

func newOverrun(ladders []Ladder, height, ideal int64, side convex.Side) Overrun {
	for len(side) > 0 && side[0].Rate == 0 {
		ideal = min(ideal+side[0].Length, height)
		side = side[1:]
	}
	return Overrun{Ladders: ladders, Height: height, Free: ideal, Cost: side.Cut(height - ideal)}
}

// ladders returns a row's sum as some ladders plus a constant.
func (g *Gates) ladders(row int, s *Sum) (ladders []Ladder, least int64) {
	for _, event := range s.Events {
		switch lit := g.happens(row, event); lit {
		case lcg.False:
		case lcg.True:
			least++
		default:
			ladders = append(ladders, Ladder{{lit, 1}})
		}
	}
	for at := 0; at < len(s.Leaves); at += g.problem.Symbols {
		ladder, certain := g.slotLadder(row, s, s.FirstLeaf+grammar.Node(at))
		least += certain
		if len(ladder) > 0 {
			ladders = append(ladders, ladder)
		}
	}
	return ladders, least
}

// slotLadder is given the first leaf of a slot.
func (g *Gates) slotLadder(row int, s *Sum, first grammar.Node) (ladder Ladder, least int64) {
	var leaves []grammar.Node
	var amounts []int64
	for leaf := first; leaf < first+grammar.Node(g.problem.Symbols); leaf++ {
		if g.grid[row][leaf] != lcg.False {
			leaves = append(leaves, leaf)
			amounts = append(amounts, s.OfLeaf(leaf))
		}
	}
	slices.Sort(amounts)
	amounts = slices.Compact(amounts)
	for _, amount := range amounts[1:] {
		addsLess := func(leaf grammar.Node) bool { return s.OfLeaf(leaf) < amount }
		leaves = slices.DeleteFunc(slices.Clone(leaves), addsLess)
		ladder = append(ladder, Rung{g.inSlot(row, leaves), amount - amounts[0]})
	}
	return ladder, amounts[0]
}
