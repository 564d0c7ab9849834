package number

// Mod returns the remainder from 0 to divisor-1, also of a negative number. The divisor must be positive.
func Mod(n, divisor int) int {
	rest := n % divisor
	if rest < 0 {
		return rest + divisor
	}
	return rest
}

// Floor divides and rounds down, also below 0. The divisor must be positive.
func Floor(n, divisor int) int { return (n - Mod(n, divisor)) / divisor }
