package certificate_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/certificate"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit/vipr"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// certifyUnfolded leaves the totals as constraints, which solver.Solve does only where they are large.
func certifyUnfolded(t *testing.T, p *compile.Problem) *vipr.Claim {
	t.Helper()
	model, err := flow.BuildUnfolded(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	ceiling, err := certificate.Ceiling(model)
	if err != nil {
		t.Fatal(err)
	}
	prover := auto.NewProver(t.Context(), p, model, ceiling)
	shared := board.New(ceiling, func(board.Standing) {})
	learner := func() native.Options { return native.Options{Strategy: explain.Minimal(explain.Options{})} }
	if _, err := prover.Search(t.Context(), shared, auto.Options{Threads: 1, Native: learner}); err != nil {
		t.Fatal(err)
	}
	s := shared.Standing()
	var text bytes.Buffer
	err = certificate.Write(&text, certificate.Claim{
		Model: model, Roster: s.Best, Bound: s.Bound, Infeasible: s.Closed() && !s.Found(), Proof: prover.Proof(),
	})
	if err != nil {
		t.Fatal(err)
	}
	return check(t, text.String())
}

func check(t *testing.T, text string) *vipr.Claim {
	t.Helper()
	claim, err := vipr.Check(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return claim
}

func TestCertificatesProveWhatBruteForceFinds(t *testing.T) {
	const cases = 400
	short := 0 // floats cannot tell a total that is a millionth too high
	for size, count := range map[testkit.Size]int{
		{Slots: 4, Staff: 4}:              cases,
		{Slots: 4, Staff: 3, Weeks: true}: cases,
		testkit.SmallRotas:                testkit.Sized(40, cases),
	} {
		testkit.EachProblem(t, count, size, func(c testkit.Case, p *compile.Problem) {
			claim, want := certifyUnfolded(t, p), testkit.Optimum(c.Model)
			hasOtherCost := claim.Upper != nil && !testkit.IsCost(claim.Upper, want)
			switch {
			case testkit.Proves(claim, want):
			case claim.Infeasible || claim.Lower.Cmp(testkit.Rational(want)) > 0 || hasOtherCost:
				t.Errorf("it proves %v to %v, want %v", claim.Lower, claim.Upper, want)
			default:
				short++
			}
		})
	}
	if short > cases/100 {
		t.Errorf("%d proofs fall short", short)
	}
}

func TestCertificatesWithBranches(t *testing.T) {
	const cases, quickCases = 120, 12
	ran, branched := 0, 0
	for seed := range uint64(cases) {
		if seed >= quickCases && !testkit.IsLong() {
			continue
		}
		ran++
		text := testkit.FractionalText(rand.New(rand.NewPCG(seed, 0)))
		m := testkit.Parse(t, text)
		result, folded := solve(t, m, solver.Options{})
		want := testkit.None
		if result.Status == solver.Optimal {
			want = result.Report.Cost
		}
		p, err := compile.Compile(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		claim := certifyUnfolded(t, p)
		if !testkit.Proves(claim, want) || !testkit.Proves(check(t, folded), want) {
			t.Fatalf("it proves %v to %v, want %v, on\n%s", claim.Lower, claim.Upper, want, text)
		}
		if claim.Splits > 1 {
			branched++
		}
	}
	if branched < ran/10 {
		t.Errorf("only %d of %d proofs branch", branched, ran)
	}
}

func TestACeilingThatNoCostCanHoldIsRefused(t *testing.T) {
	m := testkit.Parse(t, "{slots: 3, symbols: [a, b], staff: 3, cost: {a: 300000000000}, max_weight: 300000000000}")
	p, err := compile.Compile(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	model, err := flow.BuildUnfolded(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	if ceiling, err := certificate.Ceiling(model); err == nil {
		t.Errorf("the ceiling is %d units of %v", ceiling, p.Unit)
	}
}

func solve(t *testing.T, m *roster.Model, options solver.Options) (result *solver.Result, certificate string) {
	t.Helper()
	var text strings.Builder
	options.Certificate = &text
	options.Threads = 1
	result, err := solver.Solve(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	return result, text.String()
}
