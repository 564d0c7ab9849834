package compile

// For patterns, runs and same_start a past is only the state in which their machines begin. A total's periods that
// reach back are its opening. Each becomes a period of the row alone, with bounds lowered by what the past adds.

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// maxPasts is how many share one product. The automata have up to so many times their states in the first slots.
const maxPasts = 128

// opens tells the periods on which a past bears. It can on one that begins with the row, by a run or occasion.
func opens(t *roster.Total) func(span) bool {
	return func(period span) bool {
		return t.Periods.Length > 0 && (period.first < 0 || period.first == 0 && t.Count != roster.Slots)
	}
}

// addOpening is for the periods of a total on which the past bears. Marks would differ from one past to the next,
// so runs and occasions are always built in.
func (b *builder) addOpening(d *draft, t *roster.Total) error {
	past := d.outset.past
	if len(past) == 0 {
		return nil
	}
	periods := list.Only(spans(t.Periods, b.problem.Slots, len(past)), opens(t))
	if len(periods) == 0 {
		return nil
	}
	periods = list.Map(periods, countPast(t, past).shorten)
	key := totalKey{total: t, periods: fmt.Sprint(periods)}
	s, err := b.sortOnce(key, func() (*sorted, error) { return b.sortPeriods(t, periods) })
	if err != nil {
		return err
	}
	return d.take(s, func() bool { return t.Count != roster.Slots || s.isSmall() }, &d.outset.opening)
}

// A countedPast is what a past adds to one total.
type countedPast struct {
	since []roster.Cost // by the number of slots before slot 0: what belongs to those
	// underWay says that a run or occasion may go on in slot 0. It then belongs to the slot began.
	underWay, isCounted bool
	began               int
}

func countPast(t *roster.Total, past roster.Row) countedPast {
	c := countedPast{since: make([]roster.Cost, len(past)+1)}
	for i, symbol := range past {
		slot := i - len(past)
		amount := amountOf(t, symbol)
		counts := during(t.During, slot)
		if !c.underWay {
			c.began, c.isCounted = slot, false
		}
		if counts && !c.isCounted {
			c.since[-c.began] = amount
		}
		switch t.Count {
		case roster.Runs:
			c.isCounted = amount > 0
			c.underWay = amount > 0
		case roster.Occasions:
			c.isCounted = c.isCounted || amount > 0
			c.underWay = counts && during(t.During, slot+1)
		}
	}
	for back := range past {
		c.since[back+1] += c.since[back]
	}
	return c
}

func amountOf(t *roster.Total, symbol grammar.Symbol) roster.Cost {
	switch i := slices.Index(t.Of.Symbols, symbol); {
	case i < 0:
		return 0
	case t.Amounts == nil:
		return grammar.One
	default:
		return t.Amounts[i]
	}
}

// shorten returns the part of a period that is in the row. The row alone would take what is under way to begin in
// slot 0, so that slot is left out unless it still has to count.
func (c countedPast) shorten(period span) span {
	period.before = c.since[-period.first]
	skips := c.underWay && (c.isCounted || c.began < period.first)
	period.first = 0
	if skips {
		period.first = 1
	}
	return period
}

// An outset is all that a product needs to know of a past.
type outset struct {
	past    roster.Row
	opening []*sorted // those that are built in
}

func (o *outset) key() string {
	key := binary.AppendUvarint(nil, uint64(len(o.past)))
	for _, symbol := range o.past {
		key = binary.AppendUvarint(key, uint64(symbol))
	}
	for _, s := range o.opening {
		key = append(append(key, '+'), s.key...)
	}
	return string(key)
}

// outsets returns the distinct ones of some teams, and which each team has.
func outsets(drafts []*draft) (distinct []*outset, of []int) {
	numbers := map[string]int{}
	for _, d := range drafts {
		key := d.outset.key()
		if _, known := numbers[key]; !known {
			numbers[key] = len(distinct)
			distinct = append(distinct, &d.outset)
		}
		of = append(of, numbers[key])
	}
	return distinct, of
}

// planPasts makes the frame that tells them apart.
func (b *builder) planPasts() {
	if p := b.problem; hasPast(p.Model) && p.Model.Cycle == roster.NoCycle {
		distinct, _ := outsets(b.drafts)
		p.Frame = product.ForStarts(p.Slots, p.Symbols, min(len(distinct), maxPasts+1)) // one more for newcomers
	}
}

// addOpenings adds the first opening of every outset as one machine, then the second, and so on.
func (a *assembly) addOpenings() error {
	for rank := 0; ; rank++ {
		tallies := make([]*machine.Tally, len(a.outsets))
		for i, o := range a.outsets {
			if rank < len(o.opening) {
				tallies[i] = o.opening[rank].tally
			}
		}
		if !slices.ContainsFunc(tallies, func(t *machine.Tally) bool { return t != nil }) {
			return nil
		}
		m, starts := machine.OneOf(tallies)
		if err := a.add(m, maxStates, starts...); err != nil {
			return tooManyStates("a total that reaches into the past", err)
		}
	}
}

// mergeAlike makes one team of those whose pasts have turned out to make no difference.
func mergeAlike(drafts []*draft) (merged []*draft) {
	type kind struct {
		key   string
		dag   *grammar.DAG
		start int
	}
	known := map[kind]*Team{}
	for _, d := range drafts {
		key := kind{d.key, d.team.DAG, d.start}
		if team := known[key]; team != nil {
			team.Rows = append(team.Rows, d.team.Rows...)
			continue
		}
		known[key] = d.team
		merged = append(merged, d)
	}
	for _, d := range merged {
		slices.Sort(d.team.Rows)
	}
	return merged
}
func hasPast(m *roster.Model) bool {
	return slices.ContainsFunc(m.Groups, func(g roster.Group) bool { return g.Past != nil })
}
