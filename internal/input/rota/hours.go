package rota

import (
	"math"
	"strconv"
)

// Hours writes minutes as hours, to at most two places: 37.5.
func Hours(minutes int) string {
	return strconv.FormatFloat(math.Round(float64(minutes)/60*100)/100, 'f', -1, 64)
}

// Length words a length of time: 45 min, or 1.5 h.
func Length(minutes int) string {
	if minutes < 60 {
		return strconv.Itoa(minutes) + " min"
	}
	return Hours(minutes) + " h"
}
