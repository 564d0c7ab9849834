package roster

import (
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// A timeline is what the rules along a row read: a row after its past, or the rows of a ring end to end.
// Its slots count from the start of its first row. Those of a ring go on for ever, both ways.
type timeline struct {
	model    *Model
	symbols  Row // the past, then the rows
	past     int // how many of them
	ring     bool
	firstRow int      // in the roster
	names    []string // of its rows
	// The rules at hand judge all its rows but so many at each end, which belong to other groups of the ring.
	othersBefore, othersAfter int
}

// timelines returns those of a group, whose rows begin at firstRow.
func (m *Model) timelines(group, firstRow int, r Roster, names []string) (lines []*timeline) {
	g := &m.Groups[group]
	rows := 1
	if m.Cycle == Rotate {
		rows = g.Count
	}
	before, after := m.othersInRing(group)
	for member := 0; member < g.Count; member += rows {
		first, end := firstRow+member-before, firstRow+member+rows+after
		past, symbols := g.PastOf(member), r[first]
		if len(past) > 0 || end-first > 1 {
			symbols = slices.Concat(past, slices.Concat(r[first:end]...))
		}
		lines = append(lines, &timeline{
			model: m, symbols: symbols, past: len(past), ring: m.Cycle != NoCycle,
			firstRow: first, names: names[first:end], othersBefore: before, othersAfter: after,
		})
	}
	return lines
}

// othersInRing returns how many lines a group's ring has before and after its own.
func (m *Model) othersInRing(group int) (before, after int) {
	for i := group; m.Groups[i].Continues; i-- {
		before += m.Groups[i-1].Count
	}
	for i := group + 1; i < len(m.Groups) && m.Groups[i].Continues; i++ {
		after += m.Groups[i].Count
	}
	return before, after
}

// ownRows yields the rows that the rules at hand judge, counted from the timeline's first.
func (l *timeline) ownRows() iter.Seq[int] {
	return slotsOf(grammar.Ranges{{Min: l.othersBefore, Max: len(l.names) - l.othersAfter - 1}})
}

// judges reports whether a slot lies in one of those rows.
func (l *timeline) judges(slot int) bool {
	row, _ := l.place(slot)
	return l.othersBefore <= row && row < len(l.names)-l.othersAfter
}

// end returns the boundary after the last row.
func (l *timeline) end() int { return len(l.symbols) - l.past }

func (l *timeline) symbol(slot int) grammar.Symbol {
	if l.ring {
		return l.symbols[number.Mod(slot, len(l.symbols))]
	}
	return l.symbols[l.past+slot]
}

// continues reports whether a slot comes after one that holds a symbol of the set.
func (l *timeline) continues(of grammar.Set, slot int) bool {
	return (l.ring || slot > -l.past) && of.Has(l.symbol(slot-1))
}

// begins reports whether a run of the set begins in a slot.
func (l *timeline) begins(of grammar.Set, slot int) bool {
	return of.Has(l.symbol(slot)) && !l.continues(of, slot)
}

// rowsAlone returns each of its own rows as a timeline with nothing before or after it.
func (l *timeline) rowsAlone() []*timeline {
	if !l.ring && l.past == 0 {
		return []*timeline{l}
	}
	var rows []*timeline
	for i := range l.ownRows() {
		row := l.symbols[l.past+i*l.model.Slots:][:l.model.Slots]
		rows = append(rows, &timeline{model: l.model, symbols: row, firstRow: l.firstRow + i, names: l.names[i : i+1]})
	}
	return rows
}

// place returns which of the rows a slot lies in, and which slot of that row it is. The past is the first row's.
func (l *timeline) place(slot int) (row, inRow int) {
	if !l.ring {
		return 0, slot
	}
	slot = number.Mod(slot, len(l.symbols))
	return slot / l.model.Slots, slot % l.model.Slots
}

// owner returns the roster's row in which some slots begin, and those of them that lie in it.
// If all lie in the past, it is the row's first slot that ends them.
func (l *timeline) owner(slots grammar.Range) (row int, inRow grammar.Range) {
	row, first := l.place(slots.Min)
	last := min(first+slots.Max-slots.Min, l.model.Slots-1)
	return l.firstRow + row, grammar.Range{Min: max(first, 0), Max: max(last, 0)}
}

// stretches returns the unbroken stretches of some slots, in order. In a ring they are those that begin in one lap.
func (l *timeline) stretches(during grammar.Ranges) (stretches grammar.Ranges) {
	if !l.ring {
		return l.within(during, grammar.Range{Min: -l.past, Max: l.end() - 1})
	}
	slots := l.model.Slots
	inRow := l.model.stretches(during)
	if n := len(inRow); n > 1 && inRow[0].Min == 0 && inRow[n-1].Max == slots-1 {
		overBorder := grammar.Range{Min: inRow[n-1].Min, Max: slots + inRow[0].Max}
		inRow = append(slices.Clone(inRow[1:n-1]), overBorder)
	}
	for border := 0; border < l.end(); border += slots {
		for _, stretch := range inRow {
			stretches = append(stretches, grammar.Range{Min: border + stretch.Min, Max: border + stretch.Max})
		}
	}
	return stretches
}

// within returns the unbroken stretches of those slots of a period that are in during.
func (l *timeline) within(during grammar.Ranges, period grammar.Range) (stretches grammar.Ranges) {
	if during == nil {
		return grammar.Ranges{period}
	}
	firstBorder, lastBorder := 0, 0
	if l.ring {
		firstBorder, lastBorder = period.Min-number.Mod(period.Min, l.model.Slots), period.Max
	}
	during = joined(during)
	for border := firstBorder; border <= lastBorder; border += l.model.Slots {
		for _, r := range during {
			if first, last := max(border+r.Min, period.Min), min(border+r.Max, period.Max); first <= last {
				stretches = append(stretches, grammar.Range{Min: first, Max: last})
			}
		}
	}
	return joined(stretches)
}
