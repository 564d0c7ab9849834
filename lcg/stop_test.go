package lcg_test

import (
	"context"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

func TestASearchThatIsStoppedInAnAnalysisStillEndsRight(t *testing.T) {
	dropped := 0
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 3))
		f := randomFormula(random, 20+random.IntN(60))
		var s *lcg.Solver
		var cancel context.CancelFunc
		learnt := 0
		stopAtTimes := func([]lcg.Lit) {
			if random.IntN(20) > 0 {
				return
			}
			for cancel(); !s.Stopped(); {
				runtime.Gosched()
			}
		}
		s = f.load(lcg.Config{Seed: seed, Used: stopAtTimes, Learnt: func(lcg.Nogood) { learnt++ }})
		solve := func() lcg.Status {
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			cancel = stop
			return s.Solve(ctx)
		}
		status := solve()
		for status == lcg.Unknown {
			status = solve()
		}
		f.check(t, s, status)
		dropped += max(int(s.Stats().Conflicts)-learnt-1, 0) // the last conflict of a refutation has no nogood
	}
	if dropped == 0 {
		t.Error("no analysis was cut short")
	}
}
