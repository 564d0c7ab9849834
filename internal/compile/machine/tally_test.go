package machine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const slots, symbols = 12, 3

// A total is a tally, with all that it was told.
type total struct {
	*machine.Tally
	during  grammar.Ranges
	periods []grammar.Range
	cost    convex.Cost
}

func randomTotal(random *rand.Rand) *total {
	count := []roster.Counting{roster.Slots, roster.Runs, roster.Occasions}[random.IntN(3)]
	amounts := []int64{1, 0, random.Int64N(2)}
	if count == roster.Slots {
		amounts[2] = random.Int64N(4)
	}
	o := &total{cost: convex.Cost{Ideal: random.Int64N(3)}}
	o.cost.Below = convex.Side{{Length: 1 + random.Int64N(2), Rate: 2}}
	o.cost.Above = convex.Side{{Length: 1, Rate: 0}, {Length: 2, Rate: 1}, {Length: convex.Endless, Rate: 3}}
	o.cost.Above = o.cost.Above[:random.IntN(4)]
	if random.IntN(3) > 0 {
		o.during = grammar.Ranges{{Min: random.IntN(2), Max: 2}, {Min: 4, Max: 4 + random.IntN(3)}, {Min: 8, Max: 11}}
	}
	o.Tally = machine.NewTally(count, amounts, o.during, slots)
	length, step := 1+random.IntN(slots), 1+random.IntN(4)
	for first := 0; first+length <= slots; first += step {
		if last := first + length - 1; o.Anchors(first, last) != nil {
			o.AddPeriod(first, last, o.cost, int32(len(o.periods)))
			o.periods = append(o.periods, grammar.Range{Min: first, Max: last})
		}
	}
	return o
}

// sum adds up one period. An occasion belongs to the period in which it begins, and may reach past it.
func (o *total) sum(row roster.Row, period grammar.Range) (sum int64) {
	counts := func(slot int) bool { return 0 <= slot && slot < slots && (o.during == nil || o.during.Has(slot)) }
	for slot := period.Min; slot <= period.Max; slot++ {
		switch {
		case !counts(slot):
		case o.Count == roster.Occasions:
			var held int64
			for later := slot; counts(later) && !counts(slot-1); later++ {
				held = max(held, o.Amounts[row[later]])
			}
			sum += held
		case o.Count == roster.Slots || slot == 0 || o.Amounts[row[slot-1]] == 0:
			sum += o.Amounts[row[slot]]
		}
	}
	return sum
}

func TestATallyChargesEachPeriodForItsSum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	charged := 0
	for range 1000 {
		o := randomTotal(random)
		for range 10 {
			row := randomRow(random, slots, symbols)
			var want int64
			for _, period := range o.periods {
				want = min(want+o.cost.At(o.sum(row, period)), grammar.Infinite)
			}
			if got, _ := run(o, row); got != want {
				t.Fatalf("%v is charged %d, not %d, by %+v", row, got, want, o.Tally)
			}
			if 0 < want && want < grammar.Infinite {
				charged++
			}
		}
	}
	if charged < 1000 {
		t.Errorf("only %d rows were charged", charged)
	}
}

func TestAMarkerRaisesJustTheChosenSums(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		o, row := randomTotal(random), randomRow(random, slots, symbols)
		if o.Count == roster.Slots {
			continue
		}
		var chosen, want []int32
		for number, period := range o.periods {
			if random.IntN(3) > 0 {
				chosen = append(chosen, int32(number))
				want = append(want, slices.Repeat([]int32{int32(number)}, int(o.sum(row, period)))...)
			}
		}
		weight, got := run(o.Marker(chosen), row)
		slices.Sort(got)
		if weight != 0 || !slices.Equal(got, want) {
			t.Fatalf("%v weighs %d and raises %v, not %v, by %+v", row, weight, got, want, o.Tally)
		}
	}
}

func TestATallyRemembersNoSumPastWhereItsCostIsLinear(t *testing.T) {
	tally := machine.NewTally(roster.Slots, []int64{1}, nil, slots)
	cost := convex.Cost{Ideal: 2, Above: convex.Side{{Length: 1, Rate: 1}, {Length: convex.Endless, Rate: 3}}}
	tally.AddPeriod(0, slots-1, cost, 0)
	var states []string
	for slot, state := 0, ""; slot < slots-1; slot++ {
		step, _ := tally.Step(slot, state, 0)
		state = step.To
		states = append(states, state)
	}
	if different := len(slices.Compact(states)); tally.Range() != 3 || different != 3 {
		t.Errorf("the range is %d, and the sums from 1 to %d take %d states", tally.Range(), slots-1, different)
	}
}

func TestSlotsOfOneTimingStepAlike(t *testing.T) {
	type situation struct {
		timing, from string
		symbol       grammar.Symbol
	}
	random := rand.New(rand.NewPCG(3, 3))
	for range 300 {
		o := randomTotal(random)
		for _, m := range []product.Machine{o.Tally, o.Marker([]int32{0, 1, 2})} {
			known := map[situation]string{}
			for range 10 {
				state := ""
				for slot, symbol := range randomRow(random, slots, symbols) {
					step, legal := m.Step(slot, state, symbol)
					here, got := situation{m.(product.Timed).Timing(slot), state, symbol}, fmt.Sprint(step, legal)
					if want, ok := known[here]; ok && got != want {
						t.Fatalf("slot %d gives %s, and one like it %s, in %+v", slot, got, want, o.Tally)
					}
					known[here], state = got, step.To
					if !legal {
						break
					}
				}
			}
		}
	}
}
