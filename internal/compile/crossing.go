package compile

// The periods of a total that run on across a ring's border are a crossing. It is built into the ring's automaton if it
// fits. Otherwise each period is a counter where a row follows itself, and a cell over several lines where not.

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// maxCrossingSum bounds a period that becomes a cell, since the engines that learn clauses count that in unary.
const maxCrossingSum = 20_000

type crossing struct {
	tally   *machine.Tally // has the periods of all laps
	periods []crossingPeriod
	key     []byte // is the same for equal ones
}

// A crossingPeriod begins in the row.
type crossingPeriod struct {
	Counter
	anchors []int
}

func (c *crossing) penalised() bool {
	return slices.ContainsFunc(c.periods, func(p crossingPeriod) bool { return p.Dearest() > 0 })
}

// sortInRing is for a total with periods. A run or occasion may begin in another row, so all their periods cross.
func (b *builder) sortInRing(t *roster.Total) (*sorted, error) {
	p := b.problem
	slots := p.Model.Slots
	periods := lapSpans(t.Periods, slots)
	laps := t.Periods.Length/slots + 2
	if len(periods)*t.Periods.Length > maxPeriodSlots/laps {
		return nil, errPeriods
	}
	crosses := func(period span) bool { return period.last >= slots || t.Count != roster.Slots }
	result, err := b.sortPeriods(t, list.Without(periods, crosses))
	if err != nil {
		return nil, err
	}
	s := b.newSorter(t, result)
	s.tally = s.tally.InRing()
	c := &crossing{tally: s.tally, key: fmt.Append(nil, t.Count, s.tally.Amounts, t.During)}
	for _, period := range list.Only(periods, crosses) {
		counter, anchors, err := s.place(period)
		if err != nil {
			return nil, err
		}
		if counter != nil {
			c.periods = append(c.periods, crossingPeriod{*counter, anchors})
			c.key = fmt.Append(c.key, period, counter.Cost)
		}
	}
	for shift := -laps * slots; shift <= 0; shift += slots {
		c.addPeriods(c.tally, shift)
	}
	if len(c.periods) > 0 {
		result.crossing = c
	}
	return result, nil
}

// addPeriods gives a tally the periods of the row that begins in some slot.
func (c *crossing) addPeriods(tally *machine.Tally, shift int) {
	for _, period := range c.periods {
		tally.AddPeriod(period.anchors[0]+shift, period.anchors[len(period.anchors)-1]+shift, period.Cost, 0)
	}
}

// visits returns how often a period has each slot of a ring of so many lines, counted from the line where it begins.
func (p *crossingPeriod) visits(slots, lines int) []int64 {
	visits := make([]int64, min(slots*lines, p.anchors[len(p.anchors)-1]+1))
	for _, slot := range p.anchors {
		visits[slot%len(visits)]++
	}
	return visits
}

// wrappedCounters is for a row that follows itself.
func (b *builder) wrappedCounters(crossings []*crossing) (counters []Counter) {
	slots := b.problem.Model.Slots
	for _, c := range crossings {
		for i := range c.periods {
			period := &c.periods[i]
			if period.Sum == nil {
				period.Sum = &Sum{}
				for _, times := range period.visits(slots, 1) {
					for _, amount := range c.tally.Amounts {
						period.Sum.Leaves = append(period.Sum.Leaves, times*amount)
					}
				}
			}
			counters = append(counters, period.Counter)
		}
	}
	return counters
}

// checkCrossings refuses those that would make too large a cell.
func checkCrossings(crossings []*crossing) error {
	for _, c := range crossings {
		if slices.ContainsFunc(c.periods, func(p crossingPeriod) bool { return p.Most > maxCrossingSum }) {
			return fmt.Errorf("a total whose periods run from one line of a ring into the next can add up to "+
				"more than the limit of %d steps of the greatest amount that divides all that it adds", maxCrossingSum)
		}
	}
	return nil
}

// addCrossing adds the periods that begin in one line. It is given the team of that line and of each later one.
func (p *Problem) addCrossing(c *crossing, teamOf func(later int) []bool, lines int) {
	slots := p.Model.Slots
	amounts := slices.Compact(slices.Sorted(slices.Values(c.tally.Amounts)))
	for _, period := range c.periods {
		var terms []Term
		for at, times := range period.visits(slots, lines) {
			for _, amount := range amounts {
				if times*amount > 0 {
					leaves := p.leavesAdding(c.tally, at%slots, amount)
					terms = append(terms, Term{leaves, teamOf(at / slots), times * amount})
				}
			}
		}
		cell := p.newCell(terms...)
		cell.Cost = period.Cost
		p.addCell(cell)
	}
}

func (p *Problem) leavesAdding(tally *machine.Tally, slot int, amount int64) (leaves []grammar.Node) {
	for symbol, own := range tally.Amounts {
		if own == amount {
			leaves = append(leaves, p.Frame.Leaf(slot, grammar.Symbol(symbol)))
		}
	}
	return leaves
}
