package compile

// Each period of a total goes to the cheapest place that can hold it. One that cannot bind is dropped. One that is
// about a single slot, or is linear in its slots, becomes costs on leaves. The rest are left as a tally, which is
// later built into the DAG or becomes counters.

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// The limits on all periods of a total together.
const (
	maxPeriodSlots  = 5_000_000
	maxPeriodLeaves = 50_000_000
	maxSquaredSteps = 1_000_000 // each is a piece of its own
)

// A sorted total is ready for any team that has it.
type sorted struct {
	penalties []leafPenalty
	tally     *machine.Tally // nil if no period is left
	counters  []Counter      // for each period of the tally
	key       []byte         // is the same for equal tallies
}

type leafPenalty struct {
	leaf grammar.Node
	cost int64 // grammar.Infinite removes the leaf
}

// A span is the slots of a period.
type span struct {
	first, last int
	cutShort    bool
}

// spans lists the periods from left to right.
func spans(periods roster.Periods, slots int) (all []span) {
	if periods.Length == 0 {
		return []span{{0, slots - 1, false}}
	}
	step := cmp.Or(periods.Step, periods.Length)
	begin := periods.From - (periods.From+periods.Length-1)/step*step
	for ; begin < slots; begin += step {
		s := span{first: max(begin, 0), last: min(begin+periods.Length, slots) - 1}
		s.cutShort = s.last-s.first+1 < periods.Length
		switch previous := len(all) - 1; {
		case s.last < s.first:
		case previous >= 0 && all[previous].first == s.first:
			all[previous] = s
		case previous < 0 || all[previous].last < s.last:
			all = append(all, s)
		}
	}
	return all
}

func (b *builder) sortTotal(t *roster.Total) (*sorted, error) {
	p := b.problem
	scale := newScale(t)
	periods := spans(t.Periods, p.Model.Slots)
	slots := len(periods) * min(t.Periods.Length, p.Model.Slots)
	if slots > maxPeriodSlots || slots*p.Symbols > maxPeriodLeaves {
		return nil, fmt.Errorf("the periods of a total pass the limit of %d slots or %d slots × symbols together",
			maxPeriodSlots, maxPeriodLeaves)
	}
	tally := machine.NewTally(t.Count, scale.amounts(p.Symbols), t.During, p.Model.Slots)
	result := &sorted{}
	var steps int64
	for _, period := range periods {
		if err := b.ctx.Err(); err != nil {
			return nil, err
		}
		anchors := tally.Anchors(period.first, period.last)
		most := convex.Linear(slices.Max(tally.Amounts)).At(int64(len(anchors)))
		if most > grammar.MaxWeight {
			return nil, errOverflow
		}
		if t.Squared {
			steps += scale.reach(most)
		}
		if steps > maxSquaredSteps {
			return nil, fmt.Errorf("a squared total moves in steps of %v, and passes the limit of %d of those",
				scale.step, maxSquaredSteps)
		}
		hinges, err := p.hinges(scale, most, period.cutShort)
		if err != nil {
			return nil, err
		}
		if hinges.Empty() || hinges.Min > most {
			result.penalties = p.chargeSlot(result.penalties, 0, func(grammar.Symbol) int64 { return grammar.Infinite })
			continue
		}
		cost, fits := hinges.Cost()
		counter := Counter{Cost: cost, Most: most}
		if !fits || counter.Dearest() > p.Units(grammar.MaxWeight) {
			return nil, errOverflow
		}
		if p.chargeLeaves(result, tally, anchors, &counter) {
			continue
		}
		counter.Sum = b.sum(tally, anchors)
		result.counters = append(result.counters, counter)
		tally.AddPeriod(period.first, period.last, cost, counter.Sum.number)
		result.key = fmt.Append(result.key, counter.Sum.number, cost)
	}
	if len(result.counters) > 0 {
		result.tally = tally
	}
	return result, nil
}

// chargeLeaves reports whether costs on leaves say all that a counter does.
func (p *Problem) chargeLeaves(s *sorted, tally *machine.Tally, anchors []int, c *Counter) bool {
	atNone := c.Cost.At(0)
	switch {
	case c.Cost.At(min(c.Cost.Ideal, c.Most)) == atNone && c.Cost.At(c.Most) == atNone:
		s.penalties = p.chargeSlot(s.penalties, 0, func(grammar.Symbol) int64 { return atNone })
	case tally.Count != roster.Slots:
		return false
	case len(anchors) == 1 || atNone == 0 && c.Cost.Ideal == 0 && c.Cost.Above.Rate(0) == c.Cost.Above.Rate(c.Most-1):
		for _, slot := range anchors {
			s.penalties = p.chargeSlot(s.penalties, slot, func(symbol grammar.Symbol) int64 {
				return c.Cost.At(tally.Amounts[symbol])
			})
		}
	case c.Most == int64(len(anchors)) && c.paysForEachMissing():
		for _, slot := range anchors {
			s.penalties = p.chargeSlot(s.penalties, slot, func(symbol grammar.Symbol) int64 {
				return c.Cost.At(c.Most - 1 + tally.Amounts[symbol])
			})
		}
	default:
		return false
	}
	return true
}

// paysForEachMissing reports whether the cost, which is convex, falls in a straight line to 0 at Most.
func (c *Counter) paysForEachMissing() bool {
	atNone := c.Cost.At(0)
	return atNone < grammar.Infinite && c.Cost.At(c.Most) == 0 &&
		atNone%c.Most == 0 && atNone/c.Most == c.Cost.At(c.Most-1)
}

func (p *Problem) chargeSlot(penalties []leafPenalty, slot int, cost func(grammar.Symbol) int64) []leafPenalty {
	for symbol := range grammar.Symbol(p.Symbols) {
		if cost(symbol) > 0 {
			penalties = append(penalties, leafPenalty{p.Leaf(slot, symbol), cost(symbol)})
		}
	}
	return penalties
}

// sum returns what a tally adds up at some of its anchors.
func (b *builder) sum(tally *machine.Tally, anchors []int) *Sum {
	p := b.problem
	key := fmt.Append(nil, tally.Count, tally.Amounts)
	for _, slot := range anchors {
		key = binary.AppendVarint(key, int64(slot))
		key = binary.AppendVarint(key, int64(tally.LastSlot(slot)-slot))
	}
	if known, ok := b.sums[string(key)]; ok {
		return known
	}
	sum := &Sum{number: int32(len(b.sums))}
	b.sums[string(key)] = sum
	if tally.Count == roster.Slots {
		sum.FirstLeaf = p.Leaf(anchors[0], 0)
		sum.Leaves = make([]int64, p.Leaf(anchors[len(anchors)-1]+1, 0)-sum.FirstLeaf)
		for _, slot := range anchors {
			copy(sum.Leaves[p.Leaf(slot, 0)-sum.FirstLeaf:], tally.Amounts)
		}
		return sum
	}
	for _, slot := range anchors {
		event := Event{Any: p.leavesOf(tally, slot, tally.LastSlot(slot))}
		if tally.Count == roster.Runs && slot > 0 {
			event.None = p.leavesOf(tally, slot-1, slot-1)
		}
		sum.Events = append(sum.Events, event)
	}
	return sum
}

func (p *Problem) leavesOf(tally *machine.Tally, first, last int) (leaves []grammar.Node) {
	for slot := first; slot <= last; slot++ {
		for symbol, amount := range tally.Amounts {
			if amount > 0 {
				leaves = append(leaves, p.Leaf(slot, grammar.Symbol(symbol)))
			}
		}
	}
	return leaves
}
