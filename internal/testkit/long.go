package testkit

import "os"

// IsLong reports whether WCFG_LONG asks for the long run, in which the slow tests take their full size.
func IsLong() bool { return os.Getenv("WCFG_LONG") != "" }

// Sized returns a test's size in the usual run or the long one. Both must make every assertion.
func Sized[T any](usual, long T) T {
	if IsLong() {
		return long
	}
	return usual
}
