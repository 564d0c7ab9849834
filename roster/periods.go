package roster

import (
	"cmp"
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// stretches returns the unbroken stretches of some slots, in order. Nil is the whole row.
func (m *Model) stretches(slots grammar.Ranges) grammar.Ranges {
	if slots == nil {
		return grammar.Ranges{{Min: 0, Max: m.Slots - 1}}
	}
	return joined(slots)
}

// joined sorts ranges, and makes one of those that overlap or touch.
func joined(slots grammar.Ranges) grammar.Ranges {
	if len(slots) < 2 {
		return slots
	}
	sorted := slices.Clone(slots)
	slices.SortFunc(sorted, func(a, b grammar.Range) int { return cmp.Compare(a.Min, b.Min) })
	stretches := sorted[:1]
	for _, r := range sorted[1:] {
		if last := &stretches[len(stretches)-1]; r.Min <= last.Max+1 {
			last.Max = max(last.Max, r.Max)
		} else {
			stretches = append(stretches, r)
		}
	}
	return stretches
}

func size(slots grammar.Range) int { return slots.Max - slots.Min + 1 }

func slotsOf(stretches grammar.Ranges) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, stretch := range stretches {
			for slot := stretch.Min; slot <= stretch.Max; slot++ {
				if !yield(slot) {
					return
				}
			}
		}
	}
}

// periods returns the slots of each period that counts for a row after a past of some length, in order. Those before
// the last to begin by the past's first slot lie within it, and so do those after the first to reach the row's end.
func (m *Model) periods(p Periods, past int) (periods grammar.Ranges) {
	if p.Length == 0 {
		return m.stretches(nil)
	}
	step := cmp.Or(p.Step, p.Length)
	for first := -past - number.Mod(-past-p.From, step); first < m.Slots; first += step {
		end := first + p.Length
		if end > 0 {
			periods = append(periods, grammar.Range{Min: max(first, -past), Max: min(end, m.Slots) - 1})
		}
		if end >= m.Slots {
			break
		}
	}
	return periods
}

// ringPeriods returns the periods that begin in one row of a ring.
func (m *Model) ringPeriods(p Periods) (periods grammar.Ranges) {
	step := cmp.Or(p.Step, p.Length)
	for first := p.From % step; first < m.Slots; first += step {
		periods = append(periods, grammar.Range{Min: first, Max: first + p.Length - 1})
	}
	return periods
}

// rowPeriods are the periods of a total that one row answers for, and their parts that lie in it.
type rowPeriods struct{ whole, inRow grammar.Ranges }

type periodsKey struct {
	Periods
	past int
}

func (v *verifier) periodsOf(p Periods, past int) rowPeriods {
	key := periodsKey{p, past}
	periods, known := v.periods[key]
	if known {
		return periods
	}
	if v.model.Cycle != NoCycle && p.Length > 0 {
		periods.whole = v.model.ringPeriods(p)
	} else {
		periods.whole = v.model.periods(p, past)
	}
	for _, r := range periods.whole {
		periods.inRow = append(periods.inRow, grammar.Range{Min: max(r.Min, 0), Max: min(r.Max, v.model.Slots-1)})
	}
	v.periods[key] = periods
	return periods
}
