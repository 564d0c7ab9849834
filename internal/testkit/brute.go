package testkit

// Brute force lists every row, keeps the legal ones, and adds employees one at a time, or a rotating group in every
// order at once. Rosters that cover the demand alike are merged into the cheapest, which keeps the table small.

import (
	"iter"
	"math"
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

// A Legal row comes with its weight, and what the rules along a row charge for it.
type Legal struct {
	Row             roster.Row
	Weight, Penalty roster.Cost
}

// LegalRows returns every row that the group's first member may have.
// In a rotating group only the rules that see each row alone are applied.
func LegalRows(m *roster.Model, g *roster.Group) []Legal { return legalAfter(m, g, g.PastOf(0)) }

func legalAfter(m *roster.Model, g *roster.Group, past roster.Row) []Legal {
	var legal []Legal
	for row := range AllRows(m) {
		if l, ok := judge(m, g, past, row); ok {
			legal = append(legal, l)
		}
	}
	return legal
}

func judge(m *roster.Model, g *roster.Group, past, row roster.Row) (l Legal, isLegal bool) {
	l.Row = row
	for slot, symbol := range row {
		if !allowed(m, g, slot, symbol) {
			return l, false
		}
		l.Weight += m.SlotCosts(g, symbol).At(slot)
	}
	l.Penalty = rowPenalty(m, g, past, row)
	if l.Weight > m.WeightLimit(g) || l.Penalty == None {
		return l, false
	}
	l.Weight += Derivation(m, g.Start, row)
	return l, l.Weight <= m.WeightLimit(g)
}

// Optimum returns the cost of the cheapest roster, or None.
func Optimum(m *roster.Model) roster.Cost {
	// A cover has a byte for each slot of each column rule, and maps to the least cost of rows that give it.
	covers := map[string]roster.Cost{noCover(m): 0}
	for i := range m.Groups {
		g := &m.Groups[i]
		if rotates(m, g) {
			covers = sums(covers, ringCovers(m, g))
			continue
		}
		var rows map[string]roster.Cost
		for member := range g.Count {
			if member == 0 || !slices.Equal(g.PastOf(member), g.PastOf(member-1)) {
				rows = rowCovers(m, g, g.PastOf(member))
			}
			covers = sums(covers, rows)
		}
	}
	least := None
	for cover, weight := range covers {
		least = min(least, weight+penalties(m, cover))
	}
	return least
}

func rotates(m *roster.Model, g *roster.Group) bool { return m.Cycle == roster.Rotate && g.Count > 0 }

func rowCovers(m *roster.Model, g *roster.Group, past roster.Row) map[string]roster.Cost {
	covers := map[string]roster.Cost{}
	for _, l := range legalAfter(m, g, past) {
		keepLeast(covers, covering(m, noCover(m), g, l.Row), l.Weight+l.Penalty)
	}
	return covers
}

// ringCovers tries every legal row in every line of the ring.
func ringCovers(m *roster.Model, g *roster.Group) map[string]roster.Cost {
	covers := map[string]roster.Cost{}
	legal := LegalRows(m, g)
	var extend func(rows roster.Roster, cover string, cost roster.Cost)
	extend = func(rows roster.Roster, cover string, cost roster.Cost) {
		if len(rows) < g.Count {
			for _, l := range legal {
				extend(append(rows, l.Row), covering(m, cover, g, l.Row), cost+l.Weight+l.Penalty)
			}
			return
		}
		if known, ok := covers[cover]; ok && known <= cost { // no penalty is negative
			return
		}
		if penalty := linePenalty(m, g, ringOf(rows...)); penalty != None {
			keepLeast(covers, cover, cost+penalty)
		}
	}
	extend(nil, noCover(m), 0)
	return covers
}

func keepLeast(covers map[string]roster.Cost, cover string, cost roster.Cost) {
	if known, ok := covers[cover]; !ok || cost < known {
		covers[cover] = cost
	}
}

// sums adds each of some covers to each of some others.
func sums(some, others map[string]roster.Cost) map[string]roster.Cost {
	all := map[string]roster.Cost{}
	for one, cost := range some {
		for other, more := range others {
			sum := []byte(one)
			for cell := range sum {
				sum[cell] += other[cell]
			}
			keepLeast(all, string(sum), cost+more)
		}
	}
	return all
}

// Cost returns the cost of a roster, or None if it breaks a rule.
func Cost(m *roster.Model, r roster.Roster) (sum roster.Cost) {
	cover := noCover(m)
	for i := range m.Groups {
		g := &m.Groups[i]
		for member, row := range r[:g.Count] {
			l, ok := judge(m, g, g.PastOf(member), row)
			if !ok {
				return None
			}
			sum = plus(sum, l.Weight+l.Penalty)
			cover = covering(m, cover, g, row)
		}
		if rotates(m, g) {
			sum = plus(sum, linePenalty(m, g, ringOf(r[:g.Count]...)))
		}
		r = r[g.Count:]
	}
	return plus(sum, penalties(m, cover))
}

// columnRules counts each demand, each cover, and each symbol of each entry of together.
func columnRules(m *roster.Model) int {
	count := len(m.Demand) + len(m.Cover)
	for _, t := range m.Together {
		count += len(t.Of.Symbols)
	}
	return count
}

func noCover(m *roster.Model) string { return string(make([]byte, columnRules(m)*m.Slots)) }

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
			if c.Of.Has(symbol) && during(c.During, slot) && (c.By == nil || isNamed(g, c.By)) {
				more[(len(m.Demand)+i)*m.Slots+slot]++
			}
		}
	}
	cells := more[(len(m.Demand)+len(m.Cover))*m.Slots:] // signed: the rows of who, less those of with
	for _, t := range m.Together {
		for slot, symbol := range row {
			i := slices.Index(t.Of.Symbols, symbol)
			if i >= 0 && during(t.During, slot) && isNamed(g, t.Who) {
				cells[i*m.Slots+slot]++
			}
			if i >= 0 && during(t.During, slot) && isNamed(g, t.With) {
				cells[i*m.Slots+slot]--
			}
		}
		cells = cells[len(t.Of.Symbols)*m.Slots:]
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
			sum = plus(sum, coverPenalty(c, slot, int(cover[(len(m.Demand)+i)*m.Slots+slot])))
		}
	}
	cells := cover[(len(m.Demand)+len(m.Cover))*m.Slots:]
	for _, t := range m.Together {
		for cell := range len(t.Of.Symbols) * m.Slots {
			sum = plus(sum, togetherPenalty(t, cell%m.Slots, int(int8(cells[cell]))))
		}
		cells = cells[len(t.Of.Symbols)*m.Slots:]
	}
	return sum
}

// FitsBruteForce bounds the rows and rings to judge, and the pairs of a cover and a row to add up.
func FitsBruteForce(m *roster.Model) bool {
	const mostPairs = 200_000
	rows := power(len(m.Grammar.Symbols), m.Slots)
	for _, g := range m.Groups {
		if m.Cycle == roster.Rotate && math.Pow(rows, float64(g.Count)) > mostRings {
			return false
		}
	}
	covers := min(math.Pow(rows, float64(m.Staff()-1)), power(m.Staff(), columnRules(m)*m.Slots))
	return rows <= mostRows && covers*rows <= mostPairs
}

const mostRows, mostRings = 256, 7000

func power(base, exponent int) float64 { return math.Pow(float64(base), float64(exponent)) }
