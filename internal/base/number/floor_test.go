package number_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

func TestFloorAndModRoundDown(t *testing.T) {
	for n := -20; n <= 20; n++ {
		for divisor := 1; divisor <= 7; divisor++ {
			times, rest := number.Floor(n, divisor), number.Mod(n, divisor)
			if rest < 0 || rest >= divisor || times*divisor+rest != n {
				t.Errorf("%d by %d gives %d and %d", n, divisor, times, rest)
			}
		}
	}
}
