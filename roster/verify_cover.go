package roster

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Cover returns how many rows hold the symbol in each slot.
func (r Roster) Cover(symbol grammar.Symbol, slots int) []int {
	cover := make([]int, slots)
	for _, row := range r {
		for slot, held := range row {
			if held == symbol {
				cover[slot]++
			}
		}
	}
	return cover
}

func (v *verifier) checkDemand(d *Demand, cover []int) {
	of := grammar.Set{Symbols: []grammar.Symbol{d.Symbol}}
	for slot, rows := range cover {
		under := times(d.Rows[slot]-rows, d.Under.At(slot))
		v.report.Under = plus(v.report.Under, under)
		v.report.Over = plus(v.report.Over, times(rows-d.Rows[slot], d.Over.At(slot)))
		if rows < d.Rows[slot] {
			short := Shortfall{Of: of, Slot: slot, Needed: d.Rows[slot], Rostered: rows, Cost: under}
			v.report.Shortfalls = append(v.report.Shortfalls, short)
		}
	}
	shortfall := func(slot int) string {
		if d.Under != nil || cover[slot] >= d.Rows[slot] {
			return ""
		}
		return fmt.Sprintf("%d needed, %d rostered", d.Rows[slot], cover[slot])
	}
	for run := range text.Runs(v.model.Slots, shortfall) {
		v.breaks(fmt.Sprintf("demand for %s %s: %s", v.model.SetName(of), v.model.at(run.First, run.Last), run.Value))
	}
}

// Covered returns how many rows count for a cover in each slot: 0 outside its During.
func (m *Model) Covered(c *Cover, r Roster) []int {
	counts := make([]int, len(m.Grammar.Symbols))
	for _, symbol := range c.Of.Symbols {
		counts[symbol] = 1
	}
	covered := make([]int, m.Slots)
	during := m.stretches(c.During)
	for i := range m.Groups {
		rows := r[:m.Groups[i].Count]
		r = r[len(rows):]
		if !c.Counts(&m.Groups[i]) {
			continue
		}
		for _, row := range rows {
			for slot := range slotsOf(during) {
				covered[slot] += counts[row[slot]]
			}
		}
	}
	return covered
}

// A miss is a count of rows beyond a bound.
type miss struct {
	rostered, bound int
	hard            bool
}

func (v *verifier) checkCover(c *Cover, covered []int) {
	m := v.model
	misses := make([]miss, m.Slots)
	costs := make([]Cost, m.Slots)
	for slot := range slotsOf(m.stretches(c.During)) {
		switch rows := covered[slot]; {
		case c.Min != nil && rows < c.Min.At(slot):
			misses[slot] = miss{rostered: rows, bound: c.Min.At(slot), hard: c.Under == nil}
			costs[slot], _ = charge(c.Under.At(slot), Cost(c.Min.At(slot)-rows)*grammar.One, c.Squared)
			v.report.Shortfalls = append(v.report.Shortfalls, Shortfall{
				Of: c.Of, Cover: c, Slot: slot, Needed: c.Min.At(slot), Rostered: rows, Cost: costs[slot],
			})
		case c.Max != nil && rows > c.Max.At(slot):
			misses[slot] = miss{rostered: rows, bound: c.Max.At(slot), hard: c.Over == nil}
			costs[slot], _ = charge(c.Over.At(slot), Cost(rows-c.Max.At(slot))*grammar.One, c.Squared)
		}
	}
	subject := "cover of " + m.SetName(c.Of)
	if c.By != nil {
		subject += " by " + strings.Join(c.By, ", ")
	}
	for run := range text.Runs(m.Slots, func(slot int) miss { return misses[slot] }) {
		side := "most"
		if run.Value.rostered < run.Value.bound {
			side = "least"
		}
		rule := fmt.Sprintf("%s %s: %d rostered; the %s is %d",
			subject, m.at(run.First, run.Last), run.Value.rostered, side, run.Value.bound)
		if run.Value.hard {
			v.breaks(rule)
			continue
		}
		var cost Cost
		for _, inSlot := range costs[run.First : run.Last+1] {
			cost = plus(cost, inSlot)
		}
		v.charges(CoverRule, NoRow, grammar.Range{Min: run.First, Max: run.Last}, cost, rule)
	}
}
