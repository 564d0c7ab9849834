package poster

import (
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A tick is a mark on a timeline's ruler.
type tick struct{ At, Label string }

// ticks marks round times, or round numbers of slots. They need not fall between slots.
func (l *layout) ticks(window span) (ticks []tick) {
	const most = 13
	const lastRoom = 13 // the last label needs one part in so many
	steps := []int{1, 2, 5, 10}
	label := strconv.Itoa
	if l.Model.Clock != nil {
		steps = []int{5, 15, 30, 60, 120, 180, 240}
		label = func(minute int) string { return (&grammar.Clock{Start: minute}).Time(0) }
		shortest := min(l.Model.Clock.Minutes, 60)
		steps = slices.DeleteFunc(steps, func(step int) bool { return step < shortest })
		window = l.minutesOf(window)
	}
	for len(steps) > 1 && steps[0]*most < window.slots() {
		steps = steps[1:]
	}
	step := steps[0]
	for at := (window.first + step - 1) / step * step; (window.end-at)*lastRoom >= window.slots(); at += step {
		ticks = append(ticks, tick{percent(at-window.first, window.slots()), label(at)})
	}
	if ticks == nil {
		return []tick{{"0", label(window.first)}}
	}
	return ticks
}
