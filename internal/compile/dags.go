package compile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// manyProductAnds is where the teams' own totals stop being built into the DAG, so that more teams share one.
const manyProductAnds = 2_000_000

// allowed returns the leaves that any of the teams has.
func allowed(drafts ...*draft) []bool {
	allowed := make([]bool, len(drafts[0].team.Weights))
	for _, d := range drafts {
		for leaf := range allowed {
			allowed[leaf] = allowed[leaf] || d.team.Has(grammar.Node(leaf))
		}
	}
	return allowed
}

// compileTeams is for the teams that have one start rule.
func (b *builder) compileTeams(drafts []*draft) error {
	p := b.problem
	shared, err := b.compileRule(drafts)
	if shared == nil {
		p.Hopeless = true
		return err
	}
	if err := b.starts.add(shared.Size()); err != nil {
		return err
	}
	ruleWeights := shared.Heaviest(make([]int64, p.Leaves())) > 0
	for _, d := range drafts {
		d.team.DAG = shared
		d.team.RuleWeights = ruleWeights
	}
	if len(kinds(drafts))*shared.Size() > manyProductAnds {
		for _, d := range drafts {
			d.rules.countOwnTotals()
		}
	}
	if err := buildAll(&b.starts, drafts, b.separateCap, b.capSize); err != nil {
		return err
	}
	leaves := countLeaves(drafts...)
	compileKind := func(kind []*draft) error { return b.compileKind(kind, leaves) }
	return buildAll(&b.products, kinds(drafts), compileKind, b.productSize)
}

// capSize returns the AND nodes that separateCap would count.
func (b *builder) capSize(d *draft) (int, error) {
	trial, copied := *b, *d
	trial.starts.ands = 0
	copied.team = new(*d.team)
	copied.team.Counters = nil
	err := trial.separateCap(&copied)
	return trial.starts.ands, err
}

// productSize returns the AND nodes that compileKind would count. It changes nothing, not even the marks.
func (b *builder) productSize(kind []*draft) (int, error) {
	before := kind[0].team.DAG
	if before == nil {
		return 0, nil
	}
	trial := *b
	trial.marks = product.NewMarks()
	shared, err := trial.multiply(kind)
	if shared.dag == nil || shared.dag == before {
		return 0, err
	}
	return shared.dag.Size(), nil
}

func (r *rowRules) countOwnTotals() {
	var builtIn []*sorted
	for _, s := range r.builtIn {
		if s.isCommon {
			builtIn = append(builtIn, s)
		} else {
			r.counted = append(r.counted, s)
		}
	}
	r.builtIn = builtIn
}

// kinds groups the teams that can share a product.
func kinds(drafts []*draft) (all [][]*draft) {
	type kind struct {
		dag   *grammar.DAG
		rules string
	}
	index := map[kind]int{}
	pasts := map[kind]int{} // of the last that has the key
	for _, d := range drafts {
		key := kind{d.team.DAG, d.rules.productKey()}
		if _, known := index[key]; !known || pasts[key] == maxPasts {
			index[key], pasts[key] = len(all), 0
			all = append(all, nil)
		}
		pasts[key] += min(len(d.outset.past), 1)
		all[index[key]] = append(all[index[key]], d)
	}
	return all
}

// separateCap takes a max_weight off a team whose DAG will also have penalties, which it does not cap.
// It becomes a counter on leaves, or if the rules have weights too, is built in before the penalties are.
func (b *builder) separateCap(d *draft) (err error) {
	team := d.team
	limit, none := team.Limit, b.problem.Units(grammar.MaxWeight)
	if limit == none || !d.charged() && !d.penalised() {
		return nil
	}
	if err := b.ctx.Err(); err != nil {
		return err
	}
	team.Limit = none
	heaviest := team.DAG.Heaviest(d.weights)
	cost := convex.AtMost(limit)
	switch {
	case heaviest > none:
		return errOverflow
	case heaviest <= limit:
	case team.RuleWeights:
		amounts := &product.Amounts{Leaves: d.weights, Weights: true}
		team.DAG, err = product.WithCounter(b.ctx, team.DAG, amounts, &cost, maxProductAnds)
		if team.DAG != nil {
			err = b.starts.add(team.DAG.Size())
		}
	default:
		sum := &Sum{Leaves: slices.Clone(d.weights)}
		for leaf := range team.DAG.Empty() {
			if !team.Has(leaf) {
				sum.Leaves[leaf] = 0
			}
		}
		team.Counters = append(team.Counters, Counter{sum, cost, heaviest})
	}
	if errors.Is(err, product.ErrTooLarge) {
		return fmt.Errorf("max_weight with rule weights and penalties passes the limit of %d AND nodes", maxProductAnds)
	}
	return err
}

// compileKind is told how many leaves the kind's DAG was made for.
func (b *builder) compileKind(kind []*draft, leaves int) (err error) {
	p := b.problem
	before := kind[0].team.DAG
	var shared multiplied
	if before != nil {
		shared, err = b.multiply(kind)
	}
	if shared.dag == nil {
		p.Hopeless = true
		return err
	}
	if shared.dag != before {
		leaves = countLeaves(kind...)
		if err := b.products.add(shared.dag.Size()); err != nil {
			return err
		}
	}
	for i, d := range kind {
		d.listCounters(shared.left)
		d.start = shared.starts[i]
		b.frameCounters(d.team)
	}
	return b.shareDAG(kind, shared.dag, leaves)
}

// shareDAG gives each team its part of a DAG that was made for so many leaves.
func (b *builder) shareDAG(kind []*draft, shared *grammar.DAG, leaves int) error {
	twins := list.Groups(kind, func(d *draft) string { // these differ only in their counters and cells
		return string(d.team.appendKey(binary.AppendVarint(nil, int64(d.start))))
	})
	firsts := list.Map(twins, func(alike []*draft) *draft { return alike[0] })
	for _, d := range firsts {
		b.problem.frameWeights(d.team, d.start)
		d.team.DAG = shared
		if ring := d.rules.ring; ring != nil && len(ring.avoid) > 0 {
			// A closed row may also be derived from a border that has needless matches under way.
			d.team.RuleWeights = true
		}
	}
	b.cutDAGs(firsts, leaves)
	for _, alike := range twins {
		if err := b.weigh(alike[0].team); err != nil {
			return err
		}
		for _, d := range alike[1:] {
			d.team.takeRows(alike[0].team)
		}
	}
	return nil
}

// takeRows gives a team the legal rows of another, with their weights.
func (t *Team) takeRows(twin *Team) {
	t.DAG, t.Weights, t.RuleWeights, t.Ranking = twin.DAG, twin.Weights, twin.RuleWeights, twin.Ranking
	t.Lightest, t.Limit, t.Heaviest, t.Capped = twin.Lightest, twin.Limit, twin.Heaviest, twin.Capped
	t.lead = twin.lead
}

func (b *builder) weigh(team *Team) error {
	team.Heaviest = team.DAG.Heaviest(team.Weights)
	if team.Heaviest > b.problem.Units(grammar.MaxWeight) {
		return errOverflow
	}
	team.Capped = team.Limit < team.Heaviest
	team.Limit = min(team.Limit, team.Heaviest)
	if !team.measure() {
		b.problem.Hopeless = true
	}
	return b.ctx.Err()
}

// listCounters is told which of the totals to be built in were not.
func (d *draft) listCounters(left []bool) {
	for i, s := range d.rules.builtIn {
		if left[i] {
			d.team.Counters = append(d.team.Counters, s.counters...)
		}
	}
	for _, s := range d.rules.counted {
		d.team.Counters = append(d.team.Counters, s.counters...)
	}
}
