package compile

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// takeRows gives a team the legal rows of another, with their weights.
func (t *Team) takeRows(twin *Team) {
	t.DAG, t.Weights, t.RuleWeights, t.Ranking = twin.DAG, twin.Weights, twin.RuleWeights, twin.Ranking
	t.Lightest, t.Limit, t.Heaviest, t.Capped = twin.Lightest, twin.Limit, twin.Heaviest, twin.Capped
}

// A cutter gives each team its part of a product.
type cutter struct {
	*builder
	bundle  *product.Bundle
	leaves  []bool // that the product was made for
	ofStart map[int]*grammar.DAG
}

func (c *cutter) cut(d *draft, start int) (err error) {
	team := d.team
	if own := allowed(d); c.ownAnds < ownDAGBudget && !slices.Equal(own, c.leaves) {
		if team.DAG = c.bundle.Cut(start, own); team.DAG != nil {
			c.ownAnds += team.DAG.Size()
		}
	} else {
		team.DAG, err = c.shared(start)
	}
	if team.DAG == nil {
		c.problem.Hopeless = true
		return err
	}
	return cmp.Or(err, c.weigh(team))
}

func (c *cutter) shared(start int) (_ *grammar.DAG, err error) {
	if !c.bundle.IsShared() {
		return c.bundle.DAG, nil
	}
	if c.ofStart[start] == nil {
		c.ofStart[start] = c.bundle.Cut(start, c.leaves)
		if c.ofStart[start] != nil {
			err = c.products.add(c.ofStart[start].Size())
		}
	}
	return c.ofStart[start], err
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
