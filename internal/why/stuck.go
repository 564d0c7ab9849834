package why

// Without demand, cover and together, rows depend on each other only within a ring. So one probe with each distinct
// member shows whether anyone has no legal row, and halving them shows who.

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// Stuck returns an answer if some employee's own rules admit no row, and otherwise nil.
func Stuck(ctx context.Context, m *roster.Model, options solver.Options) (*Answer, error) {
	q, err := newInquiry(m, options)
	if err != nil {
		return nil, err
	}
	return q.stuck(ctx)
}

func (q *inquiry) stuck(ctx context.Context) (*Answer, error) {
	if none, err := q.anyStuck(ctx, distinctMembers(q.model)...)(q.rules); err != nil || !none {
		return nil, err
	}
	if q.model.Cycle != roster.NoCycle { // rules that allow no ring hide a fault of the grammar
		if _, err := compile.Compile(ctx, Keeping(q.model, nil)); err != nil {
			return nil, err
		}
	}
	who, err := q.firstStuck(ctx, q.rules)
	if err != nil {
		return nil, err
	}
	rules, minimal := blameRules(ctx, q.model, q.anyStuck(ctx, who), q.own(q.rules, who))
	who, rules, sure := q.worstOff(ctx, who, rules)
	a := &Answer{Model: q.model, Stuck: &who.group, stuckMember: who.index}
	a.Conflict, a.Minimal = withBackground(ctx, q.leavesNoRow(ctx, who), rules, q.own(q.background, who))
	a.Minimal = a.Minimal && minimal && sure
	return a, nil
}

func (q *inquiry) own(all []Statement, who member) []Statement {
	return list.Only(all, func(s Statement) bool { return s.bearsOn(q.model, who) })
}

// worstOff looks for someone for whom fewer of a member's clashing rules are too much. That takes another start rule,
// other costs, another past or a ring of another size.
func (q *inquiry) worstOff(ctx context.Context, who member, rules []Statement) (_ member, _ []Statement, sure bool) {
	startsElsewhere := func(g roster.Group) bool { return g.Start != q.model.Groups[who.group].Start }
	if !slices.ContainsFunc(q.model.Groups, startsElsewhere) && !needWeights(rules) && q.background == nil {
		return who, rules, true
	}
	fewer, minimal := shrink(ctx, q.anyStuck(ctx, distinctMembers(q.model)...), rules)
	if len(fewer) == len(rules) {
		return who, rules, minimal
	}
	if other, err := q.firstStuck(ctx, fewer); err == nil {
		return other, fewer, minimal
	}
	return who, rules, false
}

// firstStuck returns the first member who has no row under some rules. There must be one.
func (q *inquiry) firstStuck(ctx context.Context, rules []Statement) (member, error) {
	suspects := distinctMembers(q.model)
	for len(suspects) > 1 {
		middle := len(suspects) / 2
		switch inFirstHalf, err := q.anyStuck(ctx, suspects[:middle]...)(rules); {
		case err != nil:
			return member{}, err
		case inFirstHalf:
			suspects = suspects[:middle]
		default:
			suspects = suspects[middle:]
		}
	}
	return suspects[0], nil
}

// anyStuck tests rules against the whole background.
func (q *inquiry) anyStuck(ctx context.Context, members ...member) test {
	return against(q.background, q.leavesNoRow(ctx, members...))
}

func (q *inquiry) leavesNoRow(ctx context.Context, members ...member) test {
	return func(kept []Statement) (bool, error) {
		return q.refuted(ctx, staffedBy(Keeping(q.model, kept), members...))
	}
}
