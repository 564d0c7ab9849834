// Package measure sums up and writes measurements.
package measure

import (
	"fmt"
	"math"
	"slices"
)

// GeometricMean is for one or more positive values.
func GeometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}

// Median is for one or more values.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// Number writes three digits, or the whole part if that has more.
func Number(value float64) string {
	if value >= 999.5 {
		return fmt.Sprintf("%.0f", value)
	}
	return fmt.Sprintf("%.3g", value)
}

// Gap writes how far a cost may be above the optimum.
func Gap[Cost ~int64](cost, bound Cost) string {
	if cost == bound {
		return "0%"
	}
	return fmt.Sprintf("%.3g%%", 100*float64(cost-bound)/float64(cost))
}
