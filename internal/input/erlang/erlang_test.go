package erlang_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/erlang"
)

// level is the textbook's formula, with its powers and factorials in 200 bits.
func level(agents int, load, handle, answer float64) float64 {
	if float64(agents) <= load {
		return 0
	}
	wide := func(value float64) *big.Float { return big.NewFloat(value).SetPrec(200) }
	term, sum := wide(1), wide(0)
	for k := 1; k <= agents; k++ {
		sum.Add(sum, term)
		term.Mul(term, wide(load))
		term.Quo(term, wide(float64(k)))
	}
	spare := float64(agents) - load
	term.Mul(term, wide(float64(agents)))
	term.Quo(term, wide(spare))
	waiting, _ := term.Quo(term, sum.Add(sum, term)).Float64()
	return 1 - waiting*math.Exp(-spare*answer/handle)
}

func TestAgentsAreTheFewestThatMeetTheTarget(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 150 {
		load := math.Pow(10, 7.5*random.Float64()-3) // up to 31,000 agents
		if i%5 == 0 {
			load = math.Ceil(load)
		}
		handle := 30 + 900*random.Float64()
		target := erlang.Target{Level: 0.05 + 0.9499*random.Float64(), Answer: float64(10 * random.IntN(7))}
		agents := target.Agents(load, handle)
		enough, fewer := level(agents, load, handle, target.Answer), level(agents-1, load, handle, target.Answer)
		if enough < target.Level || fewer >= target.Level {
			t.Errorf("%v erlangs, %+v: %d agents answer %v, and one fewer %v", load, target, agents, enough, fewer)
		}
	}
}

func TestKnownQueues(t *testing.T) {
	target := erlang.Target{Level: 0.8, Answer: 20}
	for load, want := range map[float64]int{0: 0, 1e-9: 1, 10: 14} {
		if got := target.Agents(load, 180); got != want {
			t.Errorf("%v erlangs need %d agents, want %d", load, got, want)
		}
	}
}

func TestShrinkageIsRoundedExactly(t *testing.T) {
	for percent := range int64(100) {
		for agents := range int64(200) {
			people := erlang.Gross(int(agents), big.NewRat(percent, 100)).Int64()
			if people*(100-percent) < 100*agents || (people-1)*(100-percent) >= 100*agents {
				t.Fatalf("%d agents at %d%% are %d people", agents, percent, people)
			}
		}
	}
}
