package compile

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const maxTeamLeaves = 20_000_000 // distinct groups × slots × symbols

// A builder has what is needed only while a problem is compiled. Until all teams have their DAGs, the problem's
// leaves are still the model's.
type builder struct {
	ctx       context.Context
	problem   *Problem
	chainsAll bool     // no row is closed
	drafts    []*draft // of each team
	sorted    map[totalKey]*sorted
	sums      map[string]*Sum
	marks     *product.Marks

	ringRules   []*ringRules
	ringNumbers map[string]int
	continued   map[*roster.Group]bool // whether the next group continues its ring
	framedSums  map[*Sum]*Sum

	starts, products account
	cutAnds          int // spent so far
}

func newBuilder(ctx context.Context, p *Problem) *builder {
	groups := p.Model.Groups
	continued := map[*roster.Group]bool{}
	for i := range groups {
		if groups[i].Continues {
			continued[&groups[i-1]] = true
		}
	}
	return &builder{
		ctx: ctx, problem: p, sorted: map[totalKey]*sorted{}, sums: map[string]*Sum{}, marks: product.NewMarks(),
		ringNumbers: map[string]int{}, continued: continued, framedSums: map[*Sum]*Sum{},
		starts:   account{subject: "the groups' start rules and max_weights"},
		products: account{subject: "the groups' own rules"},
	}
}

// formTeams merges the groups that only their names tell apart, and gives each team its DAG.
func (p *Problem) formTeams(ctx context.Context, chainsAll bool) error {
	b := newBuilder(ctx, p)
	b.chainsAll = chainsAll
	if err := b.draftTeams(); err != nil {
		return p.fault(0, err)
	}
	if err := b.planRings(); err != nil {
		return p.fault(0, err)
	}
	if p.Hopeless {
		return nil
	}
	b.planPasts()
	if err := b.compileStarts(); err != nil {
		return err
	}
	for _, d := range mergeAlike(b.drafts) {
		p.Teams = append(p.Teams, *d.team)
	}
	p.Slots, p.Symbols = p.Frame.Length(), p.Frame.Width
	return nil
}

func (b *builder) draftTeams() error {
	m := b.problem.Model
	for i := range m.Totals {
		for _, afterPast := range slices.Compact([]bool{false, hasPast(m)}) {
			s, err := b.sortTotal(&m.Totals[i], afterPast)
			if err != nil {
				return err
			}
			s.isCommon = true
		}
	}
	s := &staffer{builder: b, known: map[string]*draft{}, kinds: map[string]int{}}
	for i := range m.Groups {
		if err := s.addGroup(&m.Groups[i]); err != nil {
			return err
		}
	}
	return b.ctx.Err()
}

// A staffer deals the rows out to drafts.
type staffer struct {
	*builder
	known map[string]*draft
	kinds map[string]int // of chained lines, by their key
	rows  int            // so far
	lines int            // those that are chained
}

func (s *staffer) addGroup(g *roster.Group) (err error) {
	if g.Count == 0 {
		return nil
	}
	p := s.problem
	weights, rules := p.leafWeights(g), newRowRules(p.Model, g)
	var d *draft
	for member := range g.Count {
		if member == 0 || len(g.Past) > 1 || s.isChained(g) {
			d = &draft{group: g, rules: rules, outset: outset{past: g.PastOf(member)}, weights: slices.Clone(weights)}
			if d, err = s.admit(d); err != nil {
				return err
			}
		}
		if s.isChained(g) {
			s.joinRing(d, member, s.rows)
		}
		d.team.Rows = append(d.team.Rows, s.rows)
		s.rows++
	}
	return nil
}

// admit completes a draft, and returns it or an equal one.
func (s *staffer) admit(d *draft) (*draft, error) {
	p := s.problem
	d.team = &Team{Weights: d.weights, Limit: p.Units(p.Model.WeightLimit(d.group)), marks: s.marks, group: d.group}
	if err := s.addTotals(d); err != nil {
		return nil, err
	}
	d.key = d.makeKey(p.Model)
	if d.team.isChained = s.isChained(d.group); d.team.isChained {
		if s.lines++; s.lines > maxLines {
			return nil, fmt.Errorf("the rings have more than the limit of %d lines together", maxLines)
		}
		s.kinds[d.key] = cmp.Or(s.kinds[d.key], s.lines)
		d.team.kind = s.kinds[d.key]
		d.team.FollowsItself = !s.rotates(d.group)
		d.key = strconv.Itoa(s.lines)
	}
	key := d.key + d.outset.key()
	if s.known[key] == nil {
		s.known[key] = d
		s.drafts = append(s.drafts, d)
	}
	if len(s.drafts)*p.Leaves() > maxTeamLeaves {
		return nil, fmt.Errorf("distinct groups × slots × symbols is past the limit of %d", maxTeamLeaves)
	}
	return s.known[key], s.ctx.Err()
}
