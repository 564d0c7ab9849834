package rota

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Need is a demand, or one bound of a cover, with what the roster gives it.
type Need struct {
	Name     string
	Symbols  []grammar.Symbol
	Bound    []int // 0 outside during
	Rostered []int
	during   grammar.Ranges
	IsMax    bool
}

// Holds reports whether the need applies in a slot.
func (n Need) Holds(slot int) bool { return n.during == nil || n.during.Has(slot) }

// Missed returns how many rows are short of the bound in a slot, or for a max, beyond it.
func (n Need) Missed(slot int) int {
	if n.IsMax {
		return max(n.Rostered[slot]-n.Bound[slot], 0)
	}
	return max(n.Bound[slot]-n.Rostered[slot], 0)
}

// Minimums returns each demand, and the min of each cover.
func (r *Rota) Minimums() []Need {
	return slices.DeleteFunc(r.Needs(), func(n Need) bool { return n.IsMax })
}

// Needs returns each demand, and then the bounds of each cover.
func (r *Rota) Needs() (needs []Need) {
	m := r.Model
	for _, d := range m.Demand {
		needs = append(needs, Need{
			Name:     m.Grammar.Symbols[d.Symbol],
			Symbols:  []grammar.Symbol{d.Symbol},
			Bound:    d.Rows,
			Rostered: r.Roster.Cover(d.Symbol, m.Slots),
		})
	}
	for i := range m.Cover {
		c := &m.Cover[i]
		n := Need{Name: m.SetName(c.Of), Symbols: c.Of.Symbols, Rostered: m.Covered(c, r.Roster), during: c.During}
		if c.By != nil {
			n.Name += " by " + strings.Join(c.By, ", ")
		}
		if c.Min != nil {
			needs = append(needs, n.bounded(c.Min))
		}
		if c.Max != nil {
			n.IsMax = true
			n.Name = "max " + n.Name
			needs = append(needs, n.bounded(c.Max))
		}
	}
	return needs
}

func (n Need) bounded(counts roster.Counts) Need {
	n.Bound = make([]int, len(n.Rostered))
	for slot := range n.Bound {
		if n.Holds(slot) {
			n.Bound[slot] = counts.At(slot)
		}
	}
	return n
}

// Wanted tells for each symbol whether a demand or a cover asks for it.
func (r *Rota) Wanted() []bool {
	wanted := make([]bool, len(r.Model.Grammar.Symbols))
	for _, d := range r.Model.Demand {
		wanted[d.Symbol] = true
	}
	for _, c := range r.Model.Cover {
		for _, symbol := range c.Of.Symbols {
			wanted[symbol] = wanted[symbol] || c.Min != nil
		}
	}
	return wanted
}
