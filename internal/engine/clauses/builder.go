package clauses

import (
	"context"
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Sink receives a formula. It never sees a constant, or a variable twice in a clause. An *lcg.Solver is one.
type Sink interface {
	NewLit(role lcg.Role) lcg.Lit
	// AddClause must not keep the slice.
	AddClause(lits ...lcg.Lit)
}

// A Muter is a Sink that can leave the clauses of an entailed node asleep. See [lcg.Solver.Mute].
type Muter interface {
	Mute(lit, guard lcg.Lit)
}

// A Summer is a Sink that can bound a sum without clauses. It is asked where a totalizer would be too large.
type Summer interface {
	// AtMost keeps the sum of some ladders within a limit, and returns the means to lower that limit.
	AtMost(ladders []compile.Ladder, limit int64) (lower func(limit int64))
}

// A Numberer is a Sink that hands out variables from 1, and passes clauses on if it has a function for them.
type Numberer struct {
	Variables int
	Clause    func([]lcg.Lit)
}

// NewLit returns the next variable.
func (n *Numberer) NewLit(lcg.Role) lcg.Lit {
	n.Variables++
	return lcg.Positive(n.Variables)
}

// AddClause passes a clause on.
func (n *Numberer) AddClause(lits ...lcg.Lit) {
	if n.Clause != nil {
		n.Clause(lits)
	}
}

// ErrTooLarge is wrapped by the refusal of a formula that would pass the limit on clauses.
var ErrTooLarge = errors.New("the decomposition is too large")

// A builder folds constants, repeats and tautologies out of clauses on their way to a sink.
// After a fault it drops all.
type builder struct {
	ctx            context.Context
	sink           Sink
	one            lcg.Lit // a variable that is true, for formats without constants
	clauses, limit int
	err            error
	buffer         []lcg.Lit
	recent         []lcg.Lit // the auxiliary variables since the last row began
}

func newBuilder(ctx context.Context, sink Sink, limit int) *builder {
	b := &builder{ctx: ctx, sink: sink, limit: limit, one: sink.NewLit(lcg.Auxiliary)}
	b.clause(b.one)
	return b
}

func (b *builder) fresh() lcg.Lit {
	b.recent = append(b.recent, b.sink.NewLit(lcg.Auxiliary))
	return b.recent[len(b.recent)-1]
}

func (b *builder) clause(lits ...lcg.Lit) {
	if b.err != nil || slices.Contains(lits, lcg.True) {
		return
	}
	b.buffer = append(b.buffer[:0], lits...)
	slices.Sort(b.buffer) // puts a literal next to its negation
	kept, previous := 0, lcg.False
	for _, lit := range b.buffer {
		if lit == previous.Not() {
			return
		}
		if lit != previous {
			b.buffer[kept] = lit
			kept++
		}
		previous = lit
	}
	b.buffer = b.buffer[:kept]
	if len(b.buffer) == 0 {
		b.buffer = append(b.buffer, b.one.Not())
	}
	b.sink.AddClause(b.buffer...)
	const betweenPolls = 1 << 12
	b.clauses++
	if b.clauses > b.limit {
		b.err = ErrTooLarge
	} else if b.clauses%betweenPolls == 0 {
		b.err = b.ctx.Err()
	}
}

// stopped is for a long loop that makes few clauses.
func (b *builder) stopped() bool {
	if b.err == nil {
		b.err = b.ctx.Err()
	}
	return b.err != nil
}

// conjunction returns a literal that is forced when all the premises hold. It reuses their slice.
func (b *builder) conjunction(premises []lcg.Lit) lcg.Lit {
	premises = slices.DeleteFunc(premises, func(lit lcg.Lit) bool { return lit == lcg.True })
	switch {
	case len(premises) == 0:
		return lcg.True
	case slices.Contains(premises, lcg.False):
		return lcg.False
	case len(premises) == 1:
		return premises[0]
	}
	for i := range premises {
		premises[i] = premises[i].Not()
	}
	head := b.fresh()
	b.clause(append(premises, head)...)
	return head
}

// A rule forces a rung of a ladder when both its literals hold.
type rule struct {
	rung          int
	first, second lcg.Lit
}

// ladder fills in order literals, each forced by its rules and by the one above. It reorders the rules.
func (b *builder) ladder(rungs []lcg.Lit, rules []rule) {
	rules = slices.DeleteFunc(rules, func(r rule) bool { return r.first == lcg.False || r.second == lcg.False })
	slices.SortStableFunc(rules, func(p, q rule) int { return q.rung - p.rung })
	above := lcg.False
	for rung := len(rungs) - 1; rung >= 0; rung-- {
		count := 0
		for count < len(rules) && rules[count].rung == rung {
			count++
		}
		if count > 0 && above != lcg.True {
			above = b.disjunction(above, rules[:count])
		}
		rungs[rung] = above
		rules = rules[count:]
	}
}

func (b *builder) disjunction(above lcg.Lit, rules []rule) lcg.Lit {
	if slices.ContainsFunc(rules, func(r rule) bool { return r.first == lcg.True && r.second == lcg.True }) {
		return lcg.True
	}
	if only := rules[0]; above == lcg.False && len(rules) == 1 {
		if only.first == lcg.True {
			return only.second
		}
		if only.second == lcg.True {
			return only.first
		}
	}
	head := b.fresh()
	b.clause(above.Not(), head)
	for _, r := range rules {
		b.clause(r.first.Not(), r.second.Not(), head)
	}
	return head
}
