package roster_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestRotasAgreeWithBruteForce(t *testing.T) {
	const rosters = 8
	cases := testkit.Sized(120, 2000)
	for _, size := range []testkit.Size{{Slots: 4, Staff: 2, Rotas: true}, {Slots: 14, Staff: 4, Rotas: true}} {
		legal := 0
		testkit.Each(t, cases, size, func(c testkit.Case) {
			for range rosters {
				if agreesWithBruteForce(t, c.Model, c.Roster()) {
					legal++
				}
			}
		})
		if legal < cases*rosters/20 {
			t.Errorf("%+v: only %d rosters are legal", size, legal)
		}
	}
}
