package forecast

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Open returns the stretches of busy slots, joined over the lulls of up to so many slots.
func Open(slots, lull int, busy func(slot int) bool) (open grammar.Ranges) {
	for run := range text.Runs(slots, busy) {
		if last := len(open) - 1; last >= 0 && run.First-open[last].Max-1 <= lull {
			open[last].Max = run.Last
		} else {
			open = append(open, grammar.Range{Min: run.First, Max: run.Last})
		}
	}
	return open
}
