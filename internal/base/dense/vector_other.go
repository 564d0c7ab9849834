//go:build !amd64 || purego

package dense

// Dot is for slices of one length.
func Dot(x, y []float64) float64 { return dotPlainly(x, y) }

// AddScaled adds a multiple of y to x, which is as long.
func AddScaled(x []float64, times float64, y []float64) { addScaledPlainly(x, times, y) }
