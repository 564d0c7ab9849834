package book

import (
	"maps"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A loan is a shift as it was written, whose slots may go to whoever now has its times.
type loan struct {
	from *person
	rota.Shift
}

func (l loan) slots() (slots roster.Row) {
	for _, run := range l.Runs {
		slots = append(slots, slices.Repeat(roster.Row{run.Symbol}, run.End-run.First)...)
	}
	return slots
}

// handedOver returns the shifts that their owners no longer have.
func (r *reader) handedOver() (loans []loan) {
	for _, p := range r.people {
		now := r.shiftsNow(p)
		for _, shift := range slices.Concat(p.shifts...) {
			kept := SpansOf(now[shift.Day])
			if c, isRetyped := p.retyped[shift.Day]; isRetyped {
				kept = c.spans
			}
			if p.hasLeft || !slices.Contains(kept, Span{shift.First, shift.End}) {
				loans = append(loans, loan{p, shift})
			}
		}
	}
	return loans
}

// slotsFor returns what a person does in the claimed slots, and says where that comes from. It is nil if in doubt.
func (r *reader) slotsFor(p *person, day int, s Span, own []rota.Shift, handedOver []loan) (roster.Row, string) {
	own = slices.DeleteFunc(slices.Clone(own), func(o rota.Shift) bool { return o.End <= s.First || s.End <= o.First })
	if slices.Contains(SpansOf(own), s) {
		return r.stretch(p, s, own)
	}
	isSwapped := func(l loan) bool {
		taken := r.periodsOf(l.from.retyped[l.Day].spans)
		return slices.ContainsFunc(r.periodsOf(SpansOf(p.shifts[day])), func(q period) bool {
			return slices.Contains(taken, q)
		})
	}
	likeliestFirst := []func(loan) bool{
		func(l loan) bool { return l.Day == day && isSwapped(l) },
		func(l loan) bool { return l.Day == day },
		isSwapped,
		func(l loan) bool { return len(own) == 0 && l.from == p },
		func(loan) bool { return len(own) == 0 },
	}
	for _, isLikely := range likeliestFirst {
		if loans := r.withTimes(handedOver, s, isLikely); loans != nil {
			return r.borrow(loans)
		}
	}
	if len(own) == 0 {
		var colleagues []loan
		for _, q := range r.people {
			for _, shift := range q.shifts[day] {
				colleagues = append(colleagues, loan{q, shift})
			}
		}
		if loans := r.withTimes(colleagues, s, func(loan) bool { return true }); loans != nil {
			return r.borrow(loans)
		}
	}
	return r.stretch(p, s, own)
}

func (r *reader) withTimes(loans []loan, s Span, isLikely func(loan) bool) (found []loan) {
	for _, l := range loans {
		if r.minuteOf(l.First) == r.minuteOf(s.First) && l.End-l.First == s.End-s.First && isLikely(l) {
			found = append(found, l)
		}
	}
	return found
}

// borrow returns the slots of some shifts, if it makes no difference which of them is meant.
func (r *reader) borrow(loans []loan) (roster.Row, string) {
	first := loans[0]
	if slices.ContainsFunc(loans, func(l loan) bool { return !slices.Equal(l.slots(), first.slots()) }) {
		return nil, ""
	}
	source := "with the activities and breaks that " + first.from.name + " had"
	if name := r.Days[first.Day].Name; name != "" {
		source += " on " + name
	}
	return first.slots(), source
}

// stretch keeps the person's own shifts within the new times, and fills the rest if only one activity can be meant:
// the only one in those shifts, or without any, the only one that the person may do.
func (r *reader) stretch(p *person, s Span, own []rota.Shift) (roster.Row, string) {
	slots := slices.Repeat(roster.Row{r.Off}, s.End-s.First)
	activities := map[grammar.Symbol]bool{}
	for _, shift := range own {
		for _, run := range shift.Runs {
			if r.IsWork[run.Symbol] {
				activities[run.Symbol] = true
			}
			for slot := max(run.First, s.First); slot < min(run.End, s.End); slot++ {
				slots[slot-s.First] = run.Symbol
			}
		}
	}
	if !slices.Contains(slots, r.Off) {
		return slots, "with their activities and breaks at the same times as before"
	}
	for i, isWork := range r.IsWork {
		symbol := grammar.Symbol(i)
		if len(own) == 0 && isWork && (p.group == nil || !slices.Contains(p.group.Never, symbol)) {
			activities[symbol] = true
		}
	}
	if len(activities) != 1 {
		return nil, ""
	}
	activity := slices.Collect(maps.Keys(activities))[0]
	for i, symbol := range slots {
		if symbol == r.Off {
			slots[i] = activity
		}
	}
	return slots, "with " + r.Model.Grammar.Symbols[activity] + " in the added time, and no break added or moved"
}
