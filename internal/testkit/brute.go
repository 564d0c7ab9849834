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

// A Legal row comes with its weight, and what avoid and totals charge for it.
type Legal struct {
	Row             roster.Row
	Weight, Penalty roster.Cost
}

// LegalRows returns every row that a member of the group may have.
func LegalRows(m *roster.Model, g *roster.Group) []Legal {
	var legal []Legal
	for row := range AllRows(m) {
		if l, ok := judge(m, g, row); ok {
			legal = append(legal, l)
		}
	}
	return legal
}

func judge(m *roster.Model, g *roster.Group, row roster.Row) (l Legal, isLegal bool) {
	l.Row = row
	for slot, symbol := range row {
		if !allowed(m, g, slot, symbol) {
			return l, false
		}
		l.Weight += m.SlotCosts(g, symbol).At(slot)
	}
	l.Penalty = Penalty(m, g, row)
	if l.Weight > m.WeightLimit(g) || l.Penalty == None {
		return l, false
	}
	l.Weight += Derivation(m, g.Start, row)
	return l, l.Weight <= m.WeightLimit(g)
}

// Optimum returns the cost of the cheapest roster, or None.
func Optimum(m *roster.Model) roster.Cost {
	// A cover has a byte for each slot of each demand and cover rule, and maps to the least cost of rows that give it.
	covers := map[string]roster.Cost{noCover(m): 0}
	for i := range m.Groups {
		rows := map[string]roster.Cost{}
		for _, l := range LegalRows(m, &m.Groups[i]) {
			keepLeast(rows, covering(m, noCover(m), &m.Groups[i], l.Row), l.Weight+l.Penalty)
		}
		for range m.Groups[i].Count {
			covers = together(covers, rows)
		}
	}
	least := None
	for cover, weight := range covers {
		least = min(least, weight+penalties(m, cover))
	}
	return least
}

func keepLeast(covers map[string]roster.Cost, cover string, cost roster.Cost) {
	if known, ok := covers[cover]; !ok || cost < known {
		covers[cover] = cost
	}
}

// together adds each of some covers to each of some others.
func together(some, others map[string]roster.Cost) map[string]roster.Cost {
	sums := map[string]roster.Cost{}
	for one, cost := range some {
		for other, more := range others {
			sum := []byte(one)
			for cell := range sum {
				sum[cell] += other[cell]
			}
			keepLeast(sums, string(sum), cost+more)
		}
	}
	return sums
}

// Cost returns the cost of a roster, or None if it breaks a rule.
func Cost(m *roster.Model, r roster.Roster) (sum roster.Cost) {
	cover := noCover(m)
	for i := range m.Groups {
		g := &m.Groups[i]
		for _, row := range r[:g.Count] {
			l, ok := judge(m, g, row)
			if !ok {
				return None
			}
			sum += l.Weight + l.Penalty
			cover = covering(m, cover, g, row)
		}
		r = r[g.Count:]
	}
	return min(sum+penalties(m, cover), None)
}

func noCover(m *roster.Model) string {
	return string(make([]byte, (len(m.Demand)+len(m.Cover))*m.Slots))
}

func covering(m *roster.Model, cover string, g *roster.Group, row roster.Row) string {
	more := []byte(cover)
	for i, d := range m.Demand {
		for slot, symbol := range row {
			if symbol == d.Symbol {
				more[i*m.Slots+slot]++
			}
		}
	}
	for i, c := range m.Cover {
		for slot, symbol := range row {
			if c.Of.Has(symbol) && during(c.During, slot) && isCounted(c, g) {
				more[(len(m.Demand)+i)*m.Slots+slot]++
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
	for i, c := range m.Cover {
		for slot := range m.Slots {
			sum = min(sum+coverPenalty(c, slot, int(cover[(len(m.Demand)+i)*m.Slots+slot])), None)
		}
	}
	return sum
}
