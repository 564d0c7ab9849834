//go:build !purego

package dense

import "golang.org/x/sys/cpu"

var hasFMA = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func dotFMA(x, y []float64) float64

//go:noescape
func addScaledFMA(x []float64, times float64, y []float64)

// Dot is for slices of one length.
func Dot(x, y []float64) float64 {
	if hasFMA {
		return dotFMA(x, y)
	}
	return dotPlainly(x, y)
}

// AddScaled adds a multiple of y to x, which is as long.
func AddScaled(x []float64, times float64, y []float64) {
	if hasFMA {
		addScaledFMA(x, times, y)
	} else {
		addScaledPlainly(x, times, y)
	}
}
