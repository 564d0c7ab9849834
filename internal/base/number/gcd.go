// Package number has the arithmetic that the standard library lacks.
package number

// GCD returns the greatest common divisor, which is 0 only if all the numbers are.
func GCD[N ~int | ~int64](numbers ...N) (divisor N) {
	for _, n := range numbers {
		for n != 0 {
			divisor, n = n, divisor%n
		}
	}
	if divisor < 0 {
		return -divisor
	}
	return divisor
}
