package compile

// Each period of a total goes to the cheapest place that can hold it. One that cannot bind is dropped. One that is
// about a single slot, or is linear in its slots, becomes costs on leaves. The rest are left as a tally, which is
// later built into the DAG or becomes counters.

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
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
	crossing  *crossing      // in a ring, the other periods; may be nil
	isCommon  bool           // it is of the top level
}

type leafPenalty struct {
	leaf grammar.Node
	cost int64 // grammar.Infinite removes the leaf
}

var errPeriods = fmt.Errorf("the periods of a total pass the limit of %d slots or %d slots × symbols together",
	maxPeriodSlots, maxPeriodLeaves)

// A totalKey is some periods of a total.
type totalKey struct {
	total     *roster.Total
	afterPast bool
	periods   string // of an opening
}

func (b *builder) sortOnce(key totalKey, sort func() (*sorted, error)) (_ *sorted, err error) {
	if b.sorted[key] == nil {
		b.sorted[key], err = sort()
	}
	return b.sorted[key], err
}

// sortTotal leaves out the periods on which a past bears. The others do not depend on how long that is.
func (b *builder) sortTotal(t *roster.Total, afterPast bool) (*sorted, error) {
	m := b.problem.Model
	return b.sortOnce(totalKey{total: t, afterPast: afterPast && t.Periods.Length > 0}, func() (*sorted, error) {
		switch {
		case t.Periods.Length > 0 && m.Cycle != roster.NoCycle:
			return b.sortInRing(t)
		case afterPast:
			return b.sortPeriods(t, list.Without(spans(t.Periods, m.Slots, 1), opens(t)))
		}
		return b.sortPeriods(t, spans(t.Periods, m.Slots, 0))
	})
}

// sortPeriods is for periods within the row.
func (b *builder) sortPeriods(t *roster.Total, periods []span) (*sorted, error) {
	p := b.problem
	slots := len(periods) * min(t.Periods.Length, p.Slots)
	if slots > maxPeriodSlots || slots*p.Symbols > maxPeriodLeaves {
		return nil, errPeriods
	}
	result := &sorted{}
	s := b.newSorter(t, result)
	for _, period := range periods {
		counter, anchors, err := s.place(period)
		if err != nil {
			return nil, err
		}
		if counter == nil {
			continue
		}
		counter.Sum = b.sum(s.tally, anchors)
		s.tally.AddPeriod(period.first, period.last, counter.Cost, counter.Sum.number)
		result.tally = s.tally
		result.counters = append(result.counters, *counter)
		result.key = fmt.Append(result.key, counter.Sum.number, counter.Cost)
	}
	return result, nil
}

// A sorter goes through the periods of one total.
type sorter struct {
	*builder
	scale  scale
	tally  *machine.Tally
	result *sorted
	steps  int64 // of a squared total, so far
}

func (b *builder) newSorter(t *roster.Total, result *sorted) *sorter {
	scale := newScale(t)
	tally := machine.NewTally(t.Count, scale.amounts(b.problem.Symbols), t.During, b.problem.Slots)
	return &sorter{builder: b, scale: scale, tally: tally, result: result}
}

// place returns a period's counter without its sum, or nil if costs on leaves say all that it would.
func (s *sorter) place(period span) (_ *Counter, anchors []int, err error) {
	p := s.problem
	if err := s.ctx.Err(); err != nil {
		return nil, nil, err
	}
	scale := s.scale.after(period.before)
	anchors = s.tally.Anchors(period.first, period.last)
	most := convex.Linear(slices.Max(s.tally.Amounts)).At(int64(len(anchors)))
	if most > grammar.MaxWeight {
		return nil, nil, errOverflow
	}
	if scale.total.Squared {
		s.steps += scale.reach(most)
	}
	if s.steps > maxSquaredSteps {
		return nil, nil, fmt.Errorf("a squared total moves in steps of %v, and passes the limit of %d of those",
			scale.step, maxSquaredSteps)
	}
	hinges, err := p.hinges(scale, most, period.cutShort)
	if err != nil {
		return nil, nil, err
	}
	if hinges.Empty() || hinges.Min > most {
		s.result.penalties = p.chargeSlot(s.result.penalties, 0, func(grammar.Symbol) int64 { return grammar.Infinite })
		return nil, nil, nil
	}
	cost, fits := hinges.Cost()
	counter := &Counter{Cost: cost, Most: most}
	if !fits || counter.Dearest() > p.Units(grammar.MaxWeight) {
		return nil, nil, errOverflow
	}
	if p.chargeLeaves(s.result, s.tally, anchors, counter) {
		return nil, nil, nil
	}
	return counter, anchors, nil
}

// chargeLeaves reports whether costs on leaves say all that a counter does.
func (p *Problem) chargeLeaves(s *sorted, tally *machine.Tally, anchors []int, c *Counter) bool {
	atNone := c.Cost.At(0)
	switch {
	case c.Cost.At(min(c.Cost.Ideal, c.Most)) == atNone && c.Cost.At(c.Most) == atNone:
		s.penalties = p.chargeSlot(s.penalties, 0, func(grammar.Symbol) int64 { return atNone })
	case tally.Count != roster.Slots:
		return false
	case anchors[len(anchors)-1] >= p.Model.Slots && p.hasJoinedGroups(): // the next line may have other totals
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

// chargeSlot takes a slot past the row for that of the next line in a ring, which every line is.
func (p *Problem) chargeSlot(penalties []leafPenalty, slot int, cost func(grammar.Symbol) int64) []leafPenalty {
	for symbol := range grammar.Symbol(p.Symbols) {
		if cost(symbol) > 0 {
			penalties = append(penalties, leafPenalty{p.Leaf(slot%p.Slots, symbol), cost(symbol)})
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
