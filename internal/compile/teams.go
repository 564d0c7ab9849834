package compile

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const maxTeamLeaves = 20_000_000 // distinct groups × slots × symbols

// A builder has what is needed only while a problem is compiled.
type builder struct {
	ctx     context.Context
	problem *Problem
	drafts  []*draft // of each team
	sums    map[string]*Sum
	marks   *product.Marks
	common  []*sorted // the totals of the top level

	starts, products account
	ownAnds          int // spent so far
}

// A draft is a team before it has a DAG.
type draft struct {
	team    *Team
	group   *roster.Group // one of its groups
	rules   rowRules
	weights []int64 // of the leaves, without the penalties
}

func newBuilder(ctx context.Context, p *Problem) *builder {
	return &builder{
		ctx: ctx, problem: p, sums: map[string]*Sum{}, marks: product.NewMarks(),
		starts:   account{subject: "the groups' start rules and max_weights"},
		products: account{subject: "the groups' own rules"},
	}
}

// formTeams merges the groups that only their names tell apart, and gives each team its DAG.
func (p *Problem) formTeams(ctx context.Context) error {
	b := newBuilder(ctx, p)
	if err := b.draftTeams(); err != nil {
		return p.fault(0, err)
	}
	if err := b.compileStarts(); err != nil {
		return err
	}
	var groups []*roster.Group
	for _, d := range b.drafts {
		p.Teams = append(p.Teams, *d.team)
		groups = append(groups, d.group)
	}
	p.groupCovers(groups)
	return nil
}

func (b *builder) draftTeams() (err error) {
	p := b.problem
	b.common, err = b.sortTotals(p.Model.Totals)
	if err != nil {
		return err
	}
	known := map[string]*draft{}
	row := 0
	for i := range p.Model.Groups {
		g := &p.Model.Groups[i]
		if g.Count == 0 {
			continue
		}
		d, err := b.draft(g)
		if err != nil {
			return err
		}
		key := d.key(p.Model)
		if known[key] == nil {
			known[key] = d
			b.drafts = append(b.drafts, d)
		}
		if len(b.drafts)*p.Leaves() > maxTeamLeaves {
			return fmt.Errorf("distinct groups × slots × symbols is past the limit of %d", maxTeamLeaves)
		}
		team := known[key].team
		for range g.Count {
			team.Rows = append(team.Rows, row)
			row++
		}
	}
	return nil
}

func (b *builder) sortTotals(totals []roster.Total) (all []*sorted, err error) {
	for i := range totals {
		s, err := b.sortTotal(&totals[i])
		if err != nil {
			return nil, err
		}
		all = append(all, s)
	}
	return all, b.ctx.Err()
}

func (b *builder) draft(g *roster.Group) (*draft, error) {
	p := b.problem
	m := p.Model
	own, err := b.sortTotals(g.Totals)
	if err != nil {
		return nil, err
	}
	d := &draft{group: g, weights: p.leafWeights(g)}
	d.team = &Team{Weights: d.weights, Limit: p.Units(m.WeightLimit(g)), marks: b.marks}
	d.rules = rowRules{
		forbid:    slices.Concat(m.Forbid, g.Forbid),
		avoid:     slices.Concat(m.Avoid, g.Avoid),
		sameStart: slices.Concat(m.SameStart, g.SameStart),
	}
	for _, s := range slices.Concat(b.common, own) {
		if err := d.charge(s.penalties); err != nil {
			return nil, err
		}
		switch {
		case s.tally == nil:
		case s.isSmall():
			d.rules.builtIn = append(d.rules.builtIn, s)
		default:
			d.rules.counted = append(d.rules.counted, s)
		}
	}
	return d, nil
}

// charged reports whether any leaf has a penalty.
func (d *draft) charged() bool { return &d.weights[0] != &d.team.Weights[0] }

func (d *draft) charge(penalties []leafPenalty) error {
	for _, penalty := range penalties {
		switch {
		case !d.team.Has(penalty.leaf):
			continue
		case penalty.cost >= grammar.Infinite:
			d.weights[penalty.leaf] = grammar.Infinite
			d.team.Weights[penalty.leaf] = grammar.Infinite
			continue
		case !d.charged():
			d.team.Weights = slices.Clone(d.weights)
		}
		d.team.Weights[penalty.leaf] += penalty.cost
		if d.team.Weights[penalty.leaf] > grammar.MaxWeight {
			return errOverflow
		}
	}
	return nil
}

// key is the same for groups whose rows cost and count alike.
func (d *draft) key(m *roster.Model) string {
	key := d.team.appendKey(binary.AppendVarint(nil, int64(d.group.Start)))
	for i := range m.Cover {
		key = strconv.AppendBool(key, m.Cover[i].Counts(d.group))
	}
	if d.charged() && m.WeightLimit(d.group) < grammar.MaxWeight {
		key = appendWeights(key, d.weights)
	}
	key = append(key, d.rules.productKey()...)
	for _, s := range d.rules.counted {
		key = append(append(key, '='), s.key...)
	}
	return string(key)
}

// appendKey adds what tells the team's costs from those of others.
func (t *Team) appendKey(key []byte) []byte {
	return appendWeights(binary.AppendVarint(key, t.Limit), t.Weights)
}

func appendWeights(key []byte, weights []int64) []byte {
	const forbidden = -1 // is shorter than Infinite
	for _, weight := range weights {
		if weight == grammar.Infinite {
			weight = forbidden
		}
		key = binary.AppendVarint(key, weight)
	}
	return key
}

func (p *Problem) leafWeights(g *roster.Group) []int64 {
	weights := make([]int64, p.Leaves())
	for symbol := range grammar.Symbol(p.Symbols) {
		costs := p.Model.SlotCosts(g, symbol)
		for slot := range p.Model.Slots {
			weight := int64(grammar.Infinite)
			if p.Model.Allows(g, slot, symbol) {
				weight = p.Units(costs.At(slot))
			}
			weights[p.Leaf(slot, symbol)] = weight
		}
	}
	return weights
}
