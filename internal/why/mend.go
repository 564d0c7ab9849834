package why

// There are two ways to mend a model without a roster. The least hire is found by trying the smallest in each group,
// and then by doubling and bisecting its head count. The least shortfall is the optimum of the model with a penalty on
// missed demand, cover and together that outweighs everything else.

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

// A Shortfall is the demand, cover and together that one roster misses.
type Shortfall struct {
	Missed []Statement // each with the rows that it is short of
	Total  int
	Least  bool
}

// mostTriedInTurn is how far hires are tried one by one where a larger one could fail, as under a cover's max.
const mostTriedInTurn = 8

func (q *inquiry) leastHire(ctx context.Context) *Hire {
	needs := q.needs()
	most := 0 // more than one for each unit of demand cannot help
	for _, need := range needs {
		most += need.Rows
	}
	for _, s := range q.columns {
		if s.Key == Together {
			most += q.model.Staff()
		}
	}
	rotates := q.model.Cycle == roster.Rotate // a ring may have too few lines for its rules, whatever the demand
	if rotates {
		most = max(most, mostTriedInTurn)
	}
	capped := len(needs) < len(q.columns) || rotates
	tried := min(most, 1)
	if capped {
		tried = min(most, mostTriedInTurn)
	}
	sure := true
	works := func(group, extra int) (bool, error) {
		enough, err := q.hireWorks(ctx, group, extra)
		sure = sure && err == nil
		return enough, err
	}
	for extra := 1; extra <= tried; extra++ {
		for group := range q.model.Groups {
			if enough, _ := works(group, extra); enough { // an error is noted in sure
				return &Hire{Group: group, Extra: extra, Least: sure}
			}
		}
	}
	var best *Hire
	for group := range q.model.Groups {
		extra := leastThatWorks(tried, most, func(extra int) (bool, error) { return works(group, extra) })
		if extra > 0 {
			best = &Hire{Group: group, Extra: extra}
			most = extra - 1
		}
	}
	if best != nil {
		best.Least = sure && (!capped || best.Extra == tried+1)
	}
	return best
}

func (q *inquiry) hireWorks(ctx context.Context, group, extra int) (bool, error) {
	m := Keeping(q.model, q.all())
	addNewcomers(&m.Groups[group], extra)
	none, err := q.refuted(ctx, m)
	return !none && err == nil, err
}

// longerRing is leastHire for a group that has no ring of its size, so that no other hire can help.
func (q *inquiry) longerRing(ctx context.Context, group int) *Hire {
	for extra := 1; extra <= mostTriedInTurn; extra++ {
		switch enough, err := q.hireWorks(ctx, group, extra); {
		case err != nil:
			return nil
		case enough:
			return &Hire{Group: group, Extra: extra, Least: true}
		}
	}
	return nil
}

// leastThatWorks doubles and then bisects.
// It returns 0 if nothing above tooFew and up to most works, and after an error the least so far.
func leastThatWorks(tooFew, most int, works func(int) (bool, error)) (least int) {
	for tooFew < most && tooFew+1 != least {
		next := min(2*tooFew+1, most)
		if least > 0 {
			next = (tooFew + least) / 2
		}
		switch enough, err := works(next); {
		case err != nil:
			return least
		case enough:
			least = next
		default:
			tooFew = next
		}
	}
	return least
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
	for i := range m.Cover {
		if m.Cover[i].Min != nil {
			m.Cover[i].Under = roster.PerSlot{rate}
		}
	}
	for i := range m.Together {
		m.Together[i].Under = roster.PerSlot{rate}
	}
	result, err := q.solveUntil(ctx, m, func(p solver.Progress) bool { return p.Bound/rate == p.Cost/rate })
	if err != nil || result.Roster == nil {
		return nil
	}
	s := &Shortfall{Total: int(result.Report.Cost / rate), Least: result.Bound/rate == result.Report.Cost/rate}
	for _, need := range q.columns {
		need.Rows = need.missing(q.model, result.Roster)
		if need.Rows > 0 {
			s.Missed = append(s.Missed, need)
		}
	}
	return s
}

// missing returns how many rows a roster lacks for a column's statement, or else no more than 0.
func (s Statement) missing(m *roster.Model, r roster.Roster) (rows int) {
	switch s.Bound {
	case Max:
		return 0
	case Min:
		return s.Rows - holders(m, r, s.slot(), s.Of, func(g *roster.Group) bool { return s.counts(m, g) })
	}
	rule := &m.Together[s.Entry]
	for _, symbol := range s.Of.Symbols {
		among := func(names []string) int {
			return holders(m, r, s.slot(), just(symbol), func(g *roster.Group) bool { return g.Named(names) })
		}
		rows += max(among(rule.Who)-among(rule.With), 0)
	}
	return rows
}

// holders returns how many rows of some groups hold one of some symbols in a slot.
func holders(m *roster.Model, r roster.Roster, slot int, of grammar.Set, counts func(*roster.Group) bool) (count int) {
	for i := range m.Groups {
		g := &m.Groups[i]
		for _, row := range r[:g.Count] {
			if of.Has(row[slot]) && counts(g) {
				count++
			}
		}
		r = r[g.Count:]
	}
	return count
}
