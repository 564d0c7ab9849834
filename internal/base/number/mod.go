package number

// Mod returns the remainder from 0 up to a positive divisor, also for a negative number.
func Mod(n, divisor int) int { return (n%divisor + divisor) % divisor }
