// Package erlang finds how many agents a queue of calls needs, by the Erlang C formula.
//
// With a load of a erlangs and n > a agents, a call waits with probability C = n / (a + (n-a)/B), where B is Erlang B,
// and waits longer than t with probability C·exp(-(n-a)·t/handle). The recurrence 1/B(n) = 1 + (n/a)/B(n-1) has
// neither powers nor factorials, so nothing overflows.
package erlang

import (
	"math"
	"math/big"
)

// A Target asks that a share of the calls is answered within some seconds.
type Target struct {
	Level  float64 // below 1
	Answer float64
}

// Agents returns the fewest agents who meet the target. The load is the mean number of calls in progress,
// and handle is the mean length of one in seconds.
func (t Target) Agents(load, handle float64) int {
	if load <= 0 {
		return 0
	}
	// Each step below the load shrinks an error by n/load, so that of starting here shrinks by exp(-12²/2).
	agents := math.Floor(max(load-12*math.Sqrt(load), 0))
	inverseB := 1.0
	for {
		agents++
		inverseB = 1 + inverseB*agents/load
		spare := agents - load
		if spare <= 0 {
			continue
		}
		waiting := agents / (load + spare*inverseB)
		if waiting*math.Exp(-spare*t.Answer/handle) <= 1-t.Level {
			return int(agents)
		}
	}
}

// Gross returns agents / (1 - shrinkage), rounded up. In floats, 21 / (1 - 0.3) would round up to 31.
func Gross(agents int, shrinkage *big.Rat) *big.Int {
	present := new(big.Int).Sub(shrinkage.Denom(), shrinkage.Num())
	people := new(big.Int).Mul(big.NewInt(int64(agents)), shrinkage.Denom())
	people.Add(people, present)
	people.Sub(people, big.NewInt(1))
	return people.Quo(people, present)
}
