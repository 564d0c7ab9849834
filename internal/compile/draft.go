package compile

import (
	"encoding/binary"
	"errors"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A draft is a team before it has a DAG.
type draft struct {
	team    *Team
	group   *roster.Group // one of its groups
	rules   rowRules
	outset  outset
	start   int     // of the product, to which the outset leads
	weights []int64 // of the leaves, without the penalties
	key     string  // is the same for those whose rows cost and count alike, but for the outset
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
