package report

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A need is a demand, or one bound of a cover, with what the roster gives it.
type need struct {
	name     string
	symbols  []grammar.Symbol
	bound    []int // 0 outside during
	rostered []int
	during   grammar.Ranges
	isMax    bool
}

func (n need) holds(slot int) bool { return n.during == nil || n.during.Has(slot) }

// missed returns how many rows are short of the bound in a slot, or for a max, beyond it.
func (n need) missed(slot int) int {
	if n.isMax {
		return max(n.rostered[slot]-n.bound[slot], 0)
	}
	return max(n.bound[slot]-n.rostered[slot], 0)
}

// minimums returns each demand, and the min of each cover.
func (s *Solution) minimums() []need {
	return slices.DeleteFunc(s.needs(), func(n need) bool { return n.isMax })
}

func (s *Solution) needs() (needs []need) {
	m := s.Model
	for _, d := range m.Demand {
		needs = append(needs, need{
			name:     m.Grammar.Symbols[d.Symbol],
			symbols:  []grammar.Symbol{d.Symbol},
			bound:    d.Rows,
			rostered: s.Roster.Cover(d.Symbol, m.Slots),
		})
	}
	for i := range m.Cover {
		c := &m.Cover[i]
		n := need{name: m.SetName(c.Of), symbols: c.Of.Symbols, rostered: m.Covered(c, s.Roster), during: c.During}
		if c.By != nil {
			n.name += " by " + strings.Join(c.By, ", ")
		}
		if c.Min != nil {
			needs = append(needs, n.bounded(c.Min))
		}
		if c.Max != nil {
			n.isMax = true
			n.name = "max " + n.name
			needs = append(needs, n.bounded(c.Max))
		}
	}
	return needs
}

func (n need) bounded(counts roster.Counts) need {
	n.bound = make([]int, len(n.rostered))
	for slot := range n.bound {
		if n.holds(slot) {
			n.bound[slot] = counts.At(slot)
		}
	}
	return n
}

// wanted tells for each symbol whether a demand or a cover asks for it.
func (s *Solution) wanted() []bool {
	wanted := make([]bool, len(s.Model.Grammar.Symbols))
	for _, d := range s.Model.Demand {
		wanted[d.Symbol] = true
	}
	for _, c := range s.Model.Cover {
		for _, symbol := range c.Of.Symbols {
			wanted[symbol] = wanted[symbol] || c.Min != nil
		}
	}
	return wanted
}
