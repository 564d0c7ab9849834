package compile

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Periods lists the slots of each period, from left to right, with or without those that the row's ends cut short.
func Periods(periods roster.Periods, slots int, withCutShort bool) (all grammar.Ranges) {
	for _, s := range spans(periods, slots) {
		if withCutShort || !s.cutShort {
			all = append(all, grammar.Range{Min: s.first, Max: s.last})
		}
	}
	return all
}
