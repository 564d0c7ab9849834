package compile

import (
	"cmp"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Periods lists the slots of each period, from left to right, with or without those that the row's ends cut short.
func Periods(periods roster.Periods, slots int, withCutShort bool) (all grammar.Ranges) {
	for _, s := range spans(periods, slots, 0) {
		if withCutShort || !s.cutShort {
			all = append(all, grammar.Range{Min: s.first, Max: s.last})
		}
	}
	return all
}

// A span is the slots of a period.
type span struct {
	first, last int
	cutShort    bool
	before      roster.Cost // what the past adds
}

// spans lists from left to right the periods that have a slot in the row, after a past of so many slots.
func spans(periods roster.Periods, slots, past int) (all []span) {
	if periods.Length == 0 {
		return []span{{last: slots - 1}}
	}
	step := cmp.Or(periods.Step, periods.Length)
	begin := periods.From - (periods.From+periods.Length-1)/step*step
	for ; begin < slots; begin += step {
		s := span{first: max(begin, -past), last: min(begin+periods.Length, slots) - 1}
		s.cutShort = s.last-s.first+1 < periods.Length
		switch previous := len(all) - 1; {
		case s.last < 0:
		case previous >= 0 && all[previous].first == s.first:
			all[previous] = s
		case previous < 0 || all[previous].last < s.last:
			all = append(all, s)
		}
	}
	return all
}

// lapSpans lists the periods that begin in one row of a ring. They may end in a later one.
func lapSpans(periods roster.Periods, slots int) (all []span) {
	step := cmp.Or(periods.Step, periods.Length)
	for begin := periods.From % step; begin < slots; begin += step {
		all = append(all, span{first: begin, last: begin + periods.Length - 1})
	}
	return all
}
