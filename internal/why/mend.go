package why

// There are two ways to mend a model without a roster. The least hire is found for each group by doubling and
// bisecting its head count. The least shortfall is the optimum of the model with a penalty on missed demand that
// outweighs everything else.

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A Hire is a number of extra members of one group with which there is a roster.
type Hire struct {
	Group, Extra int
	Least        bool // no fewer of any one group will do
}

// A Shortfall is the demand that one roster misses.
type Shortfall struct {
	Missed []Statement // each with the rows that it is short of
	Total  int
	Least  bool
}

func (q *inquiry) leastHire(ctx context.Context) *Hire {
	most := 0 // more than one for each unit of demand cannot help
	for _, d := range q.demands {
		most += d.Rows
	}
	var best *Hire
	sure := true
	for group := 0; group < len(q.model.Groups) && most > 0; group++ {
		extra, err := leastThatWorks(most, func(extra int) (bool, error) {
			m := Keeping(q.model, q.all())
			m.Groups[group].Count += extra
			none, err := q.refuted(ctx, m)
			return !none, err
		})
		if err != nil {
			sure = false
		}
		if extra > 0 {
			best = &Hire{Group: group, Extra: extra}
			most = extra - 1
		}
	}
	if best != nil {
		best.Least = sure
	}
	return best
}

// leastThatWorks doubles and then bisects.
// It returns 0 if nothing from 1 to most works, and with an error the least so far.
func leastThatWorks(most int, works func(int) (bool, error)) (least int, err error) {
	for tooFew := 0; tooFew < most && tooFew+1 != least; {
		next := min(2*tooFew+1, most)
		if least > 0 {
			next = (tooFew + least) / 2
		}
		switch enough, err := works(next); {
		case err != nil:
			return least, err
		case enough:
			least = next
		default:
			tooFew = next
		}
	}
	return least, nil
}

func (q *inquiry) leastShortfall(ctx context.Context) *Shortfall {
	m := Keeping(q.model, q.all())
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return nil
	}
	rate := p.Decimal(p.Ceiling + 1) // one row short outweighs all the weights that a max_weight keeps
	for i := range m.Demand {
		m.Demand[i].Under = roster.PerSlot{rate}
	}
	result, err := q.solveUntil(ctx, m, func(p solver.Progress) bool { return p.Bound/rate == p.Cost/rate })
	if err != nil || result.Roster == nil {
		return nil
	}
	s := &Shortfall{Total: int(result.Report.Cost / rate), Least: result.Bound/rate == result.Report.Cost/rate}
	covers := map[grammar.Symbol][]int{}
	for _, d := range m.Demand {
		covers[d.Symbol] = result.Roster.Cover(d.Symbol, m.Slots)
	}
	for _, d := range q.demands {
		d.Rows -= covers[d.Symbol][d.Slots[0].Min]
		if d.Rows > 0 {
			s.Missed = append(s.Missed, d)
		}
	}
	return s
}
