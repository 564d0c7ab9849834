package number_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

func TestFloorAndModRoundDown(t *testing.T) {
	for n := -20; n <= 20; n++ {
		for divisor := 1; divisor <= 7; divisor++ {
			if rest := number.Mod(n, divisor); rest < 0 || rest >= divisor || number.Floor(n, divisor)*divisor+rest != n {
				t.Errorf("%d by %d gives %d and %d", n, divisor, number.Floor(n, divisor), rest)
			}
		}
	}
}
