package study

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
)

// A figure is a measure, with its key in CSV and JSON and its label in tables.
type figure struct {
	key, label string
	value      float64
}

// absent is the value of a measure that does not apply. A mean over it is absent too.
var absent = math.NaN()

func isAbsent(value float64) bool { return math.IsNaN(value) }

// blank makes all the figures absent.
func blank(figures []figure) []figure {
	for i := range figures {
		figures[i].value = absent
	}
	return figures
}

// cell writes a value for a table.
func cell(value float64) string {
	if isAbsent(value) {
		return "-"
	}
	return measure.Number(value)
}

// measured returns a value of the run, unless that was refused.
func (r *run) measured(value float64) float64 {
	if r.refused() {
		return absent
	}
	return value
}

// The first three are positive, for geometric means and log axes.
func conflictsOf(r *run) float64 { return r.measured(float64(max(r.conflicts, 1))) }
func secondsOf(r *run) float64   { return r.measured(max(r.seconds, 1e-6)) }
func andsOf(r *run) float64      { return r.measured(max(r.ands, 1)) }

func nogoodLengthOf(r *run) float64 {
	if r.nogoods.count() == 0 {
		return absent
	}
	return r.measured(r.nogoods.mean())
}
