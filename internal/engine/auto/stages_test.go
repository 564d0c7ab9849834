package auto

import (
	"fmt"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestStagesSeeShiftsAndThenAbsences(t *testing.T) {
	const staff = 10
	text := `
slots: 96
symbols: [work, off]
grammar: |
  Row -> Any work{4} off Any
       | off+
  Any -> (work | off)* [len ..90]
forbid: ["off work{1,3} off"]
cover: [{of: work, during: 50, min: 2}]
staff:
  - {name: Ann, cost: {work: 1}, never: {work: 40..60}, totals: [{of: work, max: 70}]}
`
	for wage := 2; wage <= staff; wage++ {
		text += fmt.Sprintf("  - {name: P%d, cost: {work: %d}, totals: [{of: work, max: 70}]}\n", wage, wage)
	}
	p := testkit.Compile(t, testkit.Parse(t, text))
	// Two shifts of four slots are needed, and Ann, who is the cheapest, is away.
	const optimum = 4*2 + 4*3
	shared := board.New(p.Ceiling, func(board.Standing) {})
	f := newPortfolio(t.Context(), &part{Part: compile.Part{Problem: p}, board: shared}, newSchedule(1), Options{})
	f.tuning.Plan.QuickFold, f.tuning.Plan.GraphSize = 0, 0
	f.plan = choose(p, p, &f.tuning.Plan)
	f.over = func() bool { return false }
	f.add(pools, f.planningShare, func(w *worker) { f.climbStages(w) })
	f.schedule.run(2)
	if stages, bound := len(f.plan.stages), f.board.Standing().Bound; stages != 2 || bound != optimum {
		t.Errorf("%d stages prove %d", stages, bound)
	}
	if f.guidingPrices() == nil {
		t.Error("there are no prices for the planning")
	}
}
