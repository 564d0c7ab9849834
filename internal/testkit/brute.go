package testkit

// Brute force lists every row, keeps the legal ones, and adds employees one at a time. Rosters that cover
// the demand alike are merged into the cheapest, which keeps the table small.

import (
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// AllRows yields every row of the model's length, legal or not.
func AllRows(m *roster.Model) iter.Seq[roster.Row] {
	return func(yield func(roster.Row) bool) {
		row := make(roster.Row, m.Slots)
		for yield(slices.Clone(row)) {
			slot := slices.IndexFunc(row, func(s grammar.Symbol) bool { return int(s)+1 < len(m.Grammar.Symbols) })
			if slot < 0 {
				return
			}
			row[slot]++
			clear(row[:slot])
		}
	}
}

// A Legal row comes with its weight.
type Legal struct {
	Row    roster.Row
	Weight roster.Cost
}

// LegalRows returns every row that a member of the group may have.
func LegalRows(m *roster.Model, g *roster.Group) []Legal {
	var legal []Legal
	for row := range AllRows(m) {
		weight := roster.Cost(0)
		for slot, symbol := range row {
			if !m.Allows(g, slot, symbol) {
				weight = None
				break
			}
			weight += m.SlotCosts(g, symbol).At(slot)
		}
		if weight > m.WeightLimit(g) {
			continue
		}
		weight += Derivation(m, g.Start, row)
		if weight <= m.WeightLimit(g) {
			legal = append(legal, Legal{row, weight})
		}
	}
	return legal
}

// Optimum returns the cost of the cheapest roster, or None.
func Optimum(m *roster.Model) roster.Cost {
	// A cover has a byte for each demand and slot, and maps to the least weight of rows that give it.
	covers := map[string]roster.Cost{string(make([]byte, len(m.Demand)*m.Slots)): 0}
	for i := range m.Groups {
		legal := LegalRows(m, &m.Groups[i])
		for range m.Groups[i].Count {
			next := map[string]roster.Cost{}
			for cover, weight := range covers {
				for _, l := range legal {
					key := covering(m, cover, l.Row)
					if known, ok := next[key]; !ok || weight+l.Weight < known {
						next[key] = weight + l.Weight
					}
				}
			}
			covers = next
		}
	}
	least := None
	for cover, weight := range covers {
		least = min(least, weight+penalties(m, cover))
	}
	return least
}

func covering(m *roster.Model, cover string, row roster.Row) string {
	more := []byte(cover)
	for i, d := range m.Demand {
		for slot, symbol := range row {
			if symbol == d.Symbol {
				more[i*m.Slots+slot]++
			}
		}
	}
	return string(more)
}

func penalties(m *roster.Model, cover string) (sum roster.Cost) {
	for i, d := range m.Demand {
		for slot, needed := range d.Rows {
			excess := grammar.Weight(int(cover[i*m.Slots+slot]) - needed)
			if excess < 0 && d.Under == nil {
				return None
			}
			if excess < 0 {
				sum += -excess * d.Under.At(slot)
			} else {
				sum += excess * d.Over.At(slot)
			}
		}
	}
	return sum
}
