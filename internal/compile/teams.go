package compile

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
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
	ownAnds          int // spent so far
}

// A draft is a team before it has a DAG.
type draft struct {
	team    *Team
	group   *roster.Group // one of its groups
	rules   rowRules
	outset  outset
	weights []int64 // of the leaves, without the penalties
	key     string  // is the same for those whose rows cost and count alike, but for the outset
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
		for _, afterPast := range []bool{false, true}[:1+min(longestPast(m), 1)] {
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

func longestPast(m *roster.Model) (slots int) {
	for i := range m.Groups {
		for _, past := range m.Groups[i].Past {
			slots = max(slots, len(past))
		}
	}
	return slots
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

// addTotals gives each part of each total its place.
func (b *builder) addTotals(d *draft) error {
	m := b.problem.Model
	var crossings []*crossing
	for _, totals := range [][]roster.Total{m.Totals, d.group.Totals} {
		for i := range totals {
			s, err := b.sortTotal(&totals[i], len(d.outset.past) > 0)
			if err == nil {
				err = errors.Join(d.take(s, s.isSmall, &d.rules.builtIn), b.addOpening(d, &totals[i]))
			}
			if err != nil {
				return err
			}
			if s.crossing != nil {
				crossings = append(crossings, s.crossing)
			}
		}
	}
	if m.Cycle != roster.NoCycle {
		b.shareRingRules(d, crossings)
	}
	return nil
}

// take charges a total's penalties. Its tally goes into a list of those to be built in, or else is counted.
func (d *draft) take(s *sorted, isBuiltIn func() bool, builtIn *[]*sorted) error {
	switch {
	case s.tally == nil:
	case isBuiltIn():
		*builtIn = append(*builtIn, s)
	default:
		d.rules.counted = append(d.rules.counted, s)
	}
	return d.charge(s.penalties)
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

func (d *draft) makeKey(m *roster.Model) string {
	key := d.team.appendKey(binary.AppendVarint(nil, int64(d.group.Start)))
	for i := range m.Cover {
		key = strconv.AppendBool(key, m.Cover[i].Counts(d.group))
	}
	for _, t := range m.Together {
		key = strconv.AppendBool(strconv.AppendBool(key, d.group.Named(t.Who)), d.group.Named(t.With))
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
