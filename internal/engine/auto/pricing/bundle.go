package pricing

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// Bundled is a relaxation in which teams share graphs. It serves only for bounds, and leaves out any max_weight that
// is not a counter on leaves. It never changes.
type Bundled struct {
	Ties
	Bundles []*Bundle
}

// A Bundle is up to Width teams of one family, each in a lane of one graph.
type Bundle struct {
	// Graph has the leaves that any of them has, at no cost. Its entries past the cells are for the bundle's sums.
	*Graph
	Teams []int
	// Counters are the teams' own. Several may be on one sum.
	Counters []LaneCounter
	Sums     int
}

// A LaneCounter is the constraint of one team on one of its bundle's sums.
type LaneCounter struct{ Lane, Sum, Constraint int }

// bundles yields the teams of each. Those of one trade stay together, which keeps the graphs small.
func bundles(p *compile.Problem) iter.Seq2[*compile.Family, []int] {
	return func(yield func(*compile.Family, []int) bool) {
		for _, family := range p.Families() {
			for teams := range slices.Chunk(slices.Concat(family.Trades...), Width) {
				if !yield(&family, teams) {
					return
				}
			}
		}
	}
}

// BundledSize returns about the most Ands that RelaxBundled would make.
func BundledSize(p *compile.Problem) (ands int) {
	for family := range bundles(p) {
		ands += family.DAG.Size()
	}
	return ands
}

// RelaxBundled is for a problem that is not Hopeless.
func RelaxBundled(ctx context.Context, p *compile.Problem, spread board.Spread) (*Bundled, error) {
	if BundledSize(p) > maxAnds {
		return nil, fmt.Errorf("the shared graphs would take more than the limit of %d AND nodes together", maxAnds)
	}
	r := &Bundled{Ties: cellTies(p, tuning.Of(ctx))}
	firstCounters := r.addCounters()
	var families []*compile.Family
	for family, teams := range bundles(p) {
		families = append(families, family)
		r.Bundles = append(r.Bundles, &Bundle{Teams: teams})
	}
	spread(len(r.Bundles), func(i int) { r.Bundles[i].build(ctx, p, families[i], firstCounters) })
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return r, nil
}

// addCounters returns the constraint of each team's first.
func (r *Bundled) addCounters() (firsts []int) {
	units := map[*compile.Sum]int64{}
	for i := range r.Problem.Teams {
		team := &r.Problem.Teams[i]
		firsts = append(firsts, len(r.Constraints))
		for k, counter := range team.Counters {
			sum := counter.Sum
			if units[sum] == 0 {
				units[sum] = median(slices.Clone(sum.Leaves))
			}
			c := Constraint{Cost: team.TotalCost(counter), Unit: units[sum], PerRow: counter.Most, team: i, sum: sum}
			if team.Pooled {
				c.premiums = team.Premiums[k]
			}
			r.Constraints = append(r.Constraints, c)
		}
	}
	return firsts
}

// build leaves the bundle without a graph if the context ends.
func (b *Bundle) build(ctx context.Context, p *compile.Problem, family *compile.Family, firstCounters []int) {
	if ctx.Err() != nil {
		return
	}
	outline := p.Outline(family, b.Teams)
	sums := list.Map(outline.Counters, func(c compile.Counter) *compile.Sum { return c.Sum })
	b.Sums = len(sums)
	for lane, team := range b.Teams {
		for k, counter := range p.Teams[team].Counters {
			b.Counters = append(b.Counters, LaneCounter{lane, slices.Index(sums, counter.Sum), firstCounters[team] + k})
		}
	}
	b.Graph, _ = newStandInBuilder(p, outline, b.Teams[0], len(p.Cells)).build(ctx)
}

// CostTo returns what a terminal of a bundle costs one of its teams: grammar.Infinite for a leaf that the team lacks.
func (t *Terminal) CostTo(team *compile.Team) int64 {
	if t.Leaf == grammar.None {
		return t.Cost
	}
	return team.Weights[t.Leaf]
}

// Size returns the number of Ands in all graphs.
func (r *Bundled) Size() (ands int) {
	for _, b := range r.Bundles {
		ands += len(b.Ands)
	}
	return ands
}
