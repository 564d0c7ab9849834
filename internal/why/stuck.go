package why

// Without demand and cover, rows do not depend on each other. So one probe with a member of each group shows whether
// anyone has no legal row, and halving the groups shows who.

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// Stuck returns an answer if some employee's own rules admit no row, and otherwise nil.
func Stuck(ctx context.Context, m *roster.Model, options solver.Options) (*Answer, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return newInquiry(m, options).stuck(ctx)
}

func (q *inquiry) stuck(ctx context.Context) (*Answer, error) {
	groups := len(q.model.Groups)
	if none, err := q.someoneIsStuck(ctx, q.rules, 0, groups); err != nil || !none {
		return nil, err
	}
	group, err := q.firstStuck(ctx, q.rules)
	if err != nil {
		return nil, err
	}
	own := slices.DeleteFunc(slices.Clone(q.rules), func(s Statement) bool {
		return s.Group != group && s.Group != Everyone
	})
	a := &Answer{Model: q.model, Stuck: &group}
	a.Conflict, a.Minimal = blame(ctx, q.model, func(kept []Statement) (bool, error) {
		return q.someoneIsStuck(ctx, kept, group, group+1)
	}, own)
	// Fewer of these may be too much for someone else, but only with another start rule or other costs.
	startsElsewhere := func(g roster.Group) bool { return g.Start != q.model.Groups[group].Start }
	if !slices.ContainsFunc(q.model.Groups, startsElsewhere) && !needWeights(a.Conflict) {
		return a, nil
	}
	fewer, minimal := shrink(ctx, func(kept []Statement) (bool, error) {
		return q.someoneIsStuck(ctx, kept, 0, groups)
	}, a.Conflict)
	if len(fewer) == len(a.Conflict) {
		a.Minimal = a.Minimal && minimal
		return a, nil
	}
	if other, err := q.firstStuck(ctx, fewer); err == nil {
		return &Answer{Model: q.model, Stuck: &other, Conflict: fewer, Minimal: minimal}, nil
	}
	a.Minimal = false
	return a, nil
}

// firstStuck returns the first group that has no row under some rules. There must be one.
func (q *inquiry) firstStuck(ctx context.Context, rules []Statement) (int, error) {
	first, end := 0, len(q.model.Groups)
	for end-first > 1 {
		middle := (first + end) / 2
		switch inFirstHalf, err := q.someoneIsStuck(ctx, rules, first, middle); {
		case err != nil:
			return 0, err
		case inFirstHalf:
			end = middle
		default:
			first = middle
		}
	}
	return first, nil
}

func (q *inquiry) someoneIsStuck(ctx context.Context, rules []Statement, first, end int) (bool, error) {
	return q.refuted(ctx, oneOfEach(Keeping(q.model, rules), first, end))
}

// oneOfEach leaves a probe one member of the groups from first up to end, and nobody else.
func oneOfEach(m *roster.Model, first, end int) *roster.Model {
	for i := range m.Groups {
		m.Groups[i].Count = min(m.Groups[i].Count, 1)
		if i < first || i >= end {
			m.Groups[i].Count = 0
		}
	}
	return m
}
