package auto

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/certificate"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// maxJournalPrices take half a gigabyte. A proof that used them all would take several.
const maxJournalPrices = 1 << 26

// A journal restates the nogoods of one search on counts for the flow model.
type journal struct {
	relaxation *pricing.Relaxation
	pricer     *pricing.Pricer
	model      *flow.Model
	pruning    *certificate.Pruning

	counts  map[pricing.Feature]count
	terms   [][]flow.Term // of each count
	nogoods []certificate.Nogood
	prices  int   // how many it keeps
	limit   int64 // set once the search is over
}

// A count is the whole number k for a feature whose total is Offset + k·Step.
type count struct {
	number int
	pricing.Lattice
}

func newJournal(r *pricing.Relaxation, m *flow.Model, pruning *certificate.Pruning) *journal {
	counts := map[pricing.Feature]count{}
	return &journal{relaxation: r, pricer: r.NewPricer(), model: m, pruning: pruning, counts: counts}
}

func (j *journal) full() bool { return j.prices > maxJournalPrices }

func (j *journal) proof(limit int64) *certificate.Proof {
	j.limit = limit
	return certificate.Refute(limit, j.pruning, j.terms, j.nogoods)
}

// Admits implements counts.Journal.
func (j *journal) Admits(f pricing.Feature) bool {
	return f.Team == pricing.Everyone || f.Kind == pricing.OfAnds && j.relaxation.Arcs(f) != nil
}

// Learnt implements counts.Journal.
func (j *journal) Learnt(branches []pricing.Branch) {
	j.nogoods = append(j.nogoods, certificate.Nogood{Bounds: j.bounds(branches)})
}

// Refuted implements counts.Journal.
func (j *journal) Refuted(prices []float64, branches []pricing.Branch) {
	prices = slices.Clone(prices)
	j.prices += len(prices)
	findDuals := func() (certificate.Duals, bool) {
		duals, found := refuting(j.pricer, prices, branches, j.limit)
		for i, b := range branches {
			duals.Bounds[i] *= j.counts[b.Feature].Step
		}
		return duals, found
	}
	j.nogoods = append(j.nogoods, certificate.Nogood{Bounds: j.bounds(branches), Duals: findDuals})
}

func (j *journal) bounds(branches []pricing.Branch) (bounds []certificate.Bound) {
	for _, b := range branches {
		c, known := j.counts[b.Feature]
		if !known {
			terms, lattice := j.restate(b.Feature)
			c = count{len(j.terms), lattice}
			j.counts[b.Feature] = c
			j.terms = append(j.terms, terms)
		}
		k := (b.Count - c.Offset) / c.Step
		bounds = append(bounds, certificate.Bound{Count: c.number, AtMost: b.AtMost, Value: k})
	}
	return bounds
}

func (j *journal) restate(f pricing.Feature) (terms []flow.Term, lattice pricing.Lattice) {
	lattice = j.relaxation.Lattice(f)
	switch {
	case f.Kind == pricing.OfAnds:
		for _, arc := range j.relaxation.Arcs(f) {
			terms = append(terms, flow.Term{Coefficient: 1, Var: j.model.Flows[f.Team].Through[arc]})
		}
	case lattice.Step == 1:
		terms = j.model.Holding(slices.Collect(j.relaxation.LeavesOf(f))...)
	default:
		lattice.Offset, terms = j.model.SymbolTotal(grammar.Symbol(f.Index), j.pruning.Live)
		for i := range terms {
			terms[i].Coefficient /= lattice.Step
		}
	}
	return terms, lattice
}
