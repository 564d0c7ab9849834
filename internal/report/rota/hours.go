package rota

import (
	"math"
	"strconv"
)

// Hours writes minutes as hours, to at most two places: 37.5.
func Hours(minutes int) string {
	return strconv.FormatFloat(math.Round(float64(minutes)/60*100)/100, 'f', -1, 64)
}
