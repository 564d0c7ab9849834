package certificate_test

import (
	"bytes"
	"context"
	"regexp"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit/vipr"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func checkModel(t *testing.T, claim *vipr.Claim, m *roster.Model, maxCost *roster.Cost) {
	t.Helper()
	var lp bytes.Buffer
	if err := encode.Export(t.Context(), &lp, m, encode.LP, maxCost); err != nil {
		t.Fatal(err)
	}
	if err := claim.SameModel(&lp); err != nil {
		t.Error(err)
	}
}

func TestBundledInstancesAreCertifiedOnTheirExport(t *testing.T) {
	for _, name := range []string{"paper/a2-m4-s5", "paper/a1-m6-s15", "infeasible/a2-m8-s22", "shop", "ward"} {
		m := testkit.Load(t, name)
		result, text := solve(t, m, solver.Options{})
		want := testkit.None
		if result.Status != solver.Infeasible {
			want = result.Report.Cost
		}
		claim := check(t, text)
		if !testkit.Proves(claim, want) {
			t.Errorf("%s: it proves %v to %v, want %v", name, claim.Lower, claim.Upper, want)
		}
		checkModel(t, claim, m, nil)
	}
}

func TestACostLimitBelowTheOptimumIsRefuted(t *testing.T) {
	m := testkit.Load(t, "shop")
	limit := new(roster.Cost(321_499_999))
	_, text := solve(t, m, solver.Options{MaxCost: limit})
	claim := check(t, text)
	if !claim.Infeasible {
		t.Errorf("it proves %v to %v", claim.Lower, claim.Upper)
	}
	checkModel(t, claim, m, limit)
}

func TestAStoppedSearchProvesTheBoundThatItReports(t *testing.T) {
	m := testkit.Load(t, "paper/a1-m3-s1")
	for _, stopAt := range []int{1, 3, 6} {
		ctx, stop := context.WithCancel(t.Context())
		reports := 0
		var text strings.Builder
		count := func(solver.Progress) {
			reports++
			if reports == stopAt {
				stop()
			}
		}
		result, err := solver.Solve(ctx, m, solver.Options{Threads: 1, Certificate: &text, Progress: count})
		stop()
		if err != nil || result.Status == solver.Optimal {
			t.Fatalf("got %+v, %v", result, err)
		}
		if claim := check(t, text.String()); !testkit.IsCost(claim.Lower, result.Bound) {
			t.Errorf("it proves %v, but reports %v", claim.Lower, result.Bound)
		}
	}
}

func TestAModelWithThousandsOfCellsIsBranchedOn(t *testing.T) {
	// Each person can cover two of the first three slots, so the relaxation takes one and a half people for them.
	m := testkit.Parse(t, `{slots: 2600, symbols: [a, b, off], staff: 2, cost: {a: 1},
  cover: [{of: b, during: 3..2599, min: 1}, {of: a, during: 0..2, min: 1}],
  grammar: "S -> (a a off | a off a | off a a | off off off) b+"}`)
	result, text := solve(t, m, solver.Options{Warn: func(warning string) { t.Error(warning) }})
	if claim := check(t, text); !testkit.Proves(claim, 4*grammar.One) || result.Status != solver.Optimal {
		t.Errorf("%s, and it proves %v to %v", result.Status, claim.Lower, claim.Upper)
	}
}

func TestTamperingIsRefused(t *testing.T) {
	_, text := solve(t, testkit.Load(t, "paper/a1-m3-s1"), solver.Options{})
	check(t, text)
	for _, tamper := range []struct{ name, pattern, replacement string }{
		{"a changed multiplier", `(L -1 0 \{ lin \d\d+ \d+ -?\d+)`, "${1}1"},
		{"a missing branch", `(?s)(.*L -1 0) \{ uns (\d+) \d+ \d+ \d+ \}`, "$1 { lin 1 $2 1 }"}, // the last
		{"a raised bound", `RTP range 76 76`, "RTP range 77 77"},
		{"a bound raised in the last step too", `(?s)RTP range 76 76(.*)bound G 76`, "RTP range 77 77${1}bound G 77"},
		{"a rounding that is too strong", `L 0 (\d+ [ \d]+\{ rnd)`, "L -1 $1"},
	} {
		pattern := regexp.MustCompile(tamper.pattern)
		at := pattern.FindStringSubmatchIndex(text)
		if at == nil {
			t.Errorf("there is no place for %s", tamper.name)
			continue
		}
		changed := text[:at[0]] + string(pattern.ExpandString(nil, tamper.replacement, text, at)) + text[at[1]:]
		if _, err := vipr.Check(strings.NewReader(changed)); err == nil {
			t.Errorf("%s is accepted", tamper.name)
		}
	}
}
