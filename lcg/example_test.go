package lcg_test

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// before is the constraint x + gap ≤ y.
type before struct {
	x, y *lcg.Int
	gap  int64
}

const (
	raisedY = iota
	loweredX
)

func (b before) Propagate(s *lcg.Solver, _ []int32) bool {
	return s.SetMin(b.y, b.x.Min()+b.gap, raisedY) && s.SetMax(b.x, b.y.Max()-b.gap, loweredX)
}

func (b before) Explain(_ *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	var lit lcg.Lit
	if inference.Tag == raisedY {
		lit, _ = b.x.MinReason(inference.Bound-b.gap, inference.Time)
	} else {
		lit, _ = b.y.MaxReason(inference.Bound+b.gap, inference.Time)
	}
	return append(reason, lit)
}

func ExamplePropagator() {
	s := lcg.New(lcg.Config{})
	x, y := s.NewInt(0, 1e12, lcg.Decision), s.NewInt(0, 1e12, lcg.Decision)
	h := s.AddPropagator(before{x, y, 5}, lcg.Cheap)
	x.WatchMin(h, 0)
	y.WatchMax(h, 0)

	late, early := x.AtLeast(100), y.AtMost(102)
	s.Solve(context.Background(), late)
	fmt.Println(x.Min(), y.Min())
	fmt.Println(s.Solve(context.Background(), late, early) == lcg.Unsatisfiable, len(s.Core()))
	// Output:
	// 100 105
	// true 2
}
