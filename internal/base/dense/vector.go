// Package dense has the few steps of dense linear algebra that the searches spend their time in.
// They run on one thread, in vector instructions where there are any.
package dense

// Speed is how many values of a Dot or AddScaled take about a nanosecond.
const Speed = 6

// Effort returns that of one call for so many values, in about nanoseconds.
func Effort(values int) int { return 6 + values/Speed }

func dotPlainly(x, y []float64) (sum float64) {
	for i, value := range x {
		sum += value * y[i]
	}
	return sum
}

func addScaledPlainly(x []float64, times float64, y []float64) {
	for i, value := range y {
		x[i] += times * value
	}
}
