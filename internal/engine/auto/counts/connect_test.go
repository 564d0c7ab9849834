package counts_test

import (
	"fmt"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func circulation(t *testing.T, p *compile.Problem) *compile.Problem {
	t.Helper()
	merged, err := p.Circulation(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return merged
}

func TestCirculationsAgainstBruteForce(t *testing.T) {
	proofs := 0
	testkit.EachProblem(t, testkit.Sized(120, 2000), testkit.SmallRotas, func(c testkit.Case, p *compile.Problem) {
		if merged := circulation(t, p); merged != p {
			if proved, _ := alone(t, merged, testkit.Optimum(c.Model), 1e6); proved {
				proofs++
			}
		}
	})
	if proofs < 10 {
		t.Errorf("only %d circulations were proved", proofs)
	}
}

// With five of seven at work, every block of work has five days. So each line ends as it began, and lines that begin
// differently never meet. One more line leaves room for blocks of four.
func TestBlocksOfJustAWeekMakeNoRing(t *testing.T) {
	for lines, want := range map[int]roster.Cost{21: testkit.None, 22: 0} {
		m := testkit.Parse(t, fmt.Sprintf(`
slots: 7
symbols: [early, late, off]
cycle: rotate
staff: %d
runs: [{of: off, min: 2, max: 3}, {without: off, min: 3, max: 5}, {of: early, min: 2}, {of: late, min: 2}]
forbid: [late early]
demand: {early: 8, late: 7}
`, lines))
		if proved, _ := alone(t, circulation(t, testkit.Compile(t, m)), want, 1e6); !proved {
			t.Errorf("%d lines were given up", lines)
		}
	}
}
