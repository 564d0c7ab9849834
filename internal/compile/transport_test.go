package compile_test

import (
	"math/rand/v2"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestTheSimpleBoundIsNeverAboveTheOptimum(t *testing.T) {
	check := func(p *compile.Problem) {
		if optimum := testkit.Optimum(p.Model); optimum != testkit.None && p.SimpleBound() > p.Units(optimum) {
			t.Fatalf("the bound is %d units, and the optimum %v", p.SimpleBound(), optimum)
		}
	}
	size := testkit.Size{Slots: 4, Staff: 3, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(60, 5000), size, func(_ testkit.Case, p *compile.Problem) { check(p) })
	random := rand.New(rand.NewPCG(1, 1))
	for i := range testkit.Sized(60, 3000) {
		check(testkit.Compile(t, testkit.Parse(t, testkit.ShopText(random, 1+i%3))))
	}
}

func TestTheSimpleBoundBuysTheCheapestHours(t *testing.T) {
	const (
		start = "slots: 6\nsymbols: [work, off]\n"
		ann   = "{name: Ann, cost: {work: 2}, totals: [{of: work, max: 4}]}"
		bob   = "{name: Bob, cost: {work: 5}, totals: [{of: work, min: 3, max: 4}]}"
		away  = "{name: Cat, never: {work: 0..5}, totals: [{of: work, max: 4}]}"
		staff = "staff: [" + ann + ", " + bob + ", " + away + "]\n"
	)
	for text, want := range map[string]int64{
		"staff: 3\ncost: {work: 1}\ndemand: {work: 2}":   12,
		staff + "demand: {work: 1}":                      3*2 + 3*5,
		staff + "demand: {work: 2}\npenalty: {under: 9}": 4*2 + 4*5 + 4*9,
		staff + "cover: [{of: work, min: 2, under: 3}]":  4*2 + 3*5 + 5*3,
		staff + "demand: {work: [2, 2, 2, 1, 1, 1]}":     grammar.Infinite,
	} {
		if got := testkit.Compile(t, testkit.Parse(t, start+text)).SimpleBound(); got != want {
			t.Errorf("the bound is %d, not %d, for\n%s", got, want, text)
		}
	}
}
