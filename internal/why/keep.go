package why

// A probe is the model with some of its hard statements and none of its soft ones. Statements that came from one entry
// go back into one, because that is the form that compiles and propagates best.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Keeping returns the model with just these statements. It has weights only if a max_weight needs them.
func Keeping(m *roster.Model, kept []Statement) *roster.Model {
	bare := keepingWeights(m, kept)
	if !needWeights(kept) {
		return bare.Weightless()
	}
	return bare
}

func needWeights(all []Statement) bool {
	return slices.ContainsFunc(all, func(s Statement) bool { return s.Key == MaxWeight })
}

func keepingWeights(m *roster.Model, kept []Statement) *roster.Model {
	bare := *m
	bare.Terms = roster.Terms{Cost: m.Cost}
	bare.Demand, bare.Cover = nil, nil
	bare.Groups = slices.Clone(m.Groups)
	for i := range bare.Groups {
		g := &bare.Groups[i]
		g.Never, g.NeverAt = nil, nil
		g.Terms = roster.Terms{Cost: g.Cost}
		if m.Groups[i].MaxWeight != nil {
			g.MaxWeight = new(roster.Cost(grammar.MaxWeight)) // the top-level limit was never meant for this group
		}
	}
	p := probe{source: m, model: &bare}
	for _, s := range kept {
		p.add(s)
		p.previous = s
	}
	return &bare
}

type probe struct {
	source, model *roster.Model
	previous      Statement
}

func (p *probe) add(s Statement) {
	terms := s.terms(p.model)
	switch s.Key {
	case Demand:
		p.addDemand(s)
	case Cover:
		p.addCover(s)
	case Only:
		terms.Only = append(terms.Only, roster.Placement{Symbol: s.Of.Symbols[0], Slots: s.Slots})
	case Fixed:
		addFixed(terms, s)
	case Never:
		p.addNever(s)
	case MaxWeight:
		terms.MaxWeight = &s.Limit
	case Forbid:
		terms.Forbid = append(terms.Forbid, s.terms(p.source).Forbid[s.Entry])
	case Totals:
		p.addTotal(s)
	case SameStart:
		terms.SameStart = append(terms.SameStart, s.sameStart(p.source))
	}
}

func (p *probe) followsItsEntry(s Statement) bool {
	return s.Key == p.previous.Key && s.Group == p.previous.Group && s.Entry == p.previous.Entry
}

func (p *probe) addDemand(s Statement) {
	m := p.model
	symbol := s.Of.Symbols[0]
	at := slices.IndexFunc(m.Demand, func(d roster.Demand) bool { return d.Symbol == symbol })
	if at < 0 {
		at = len(m.Demand)
		m.Demand = append(m.Demand, roster.Demand{Symbol: symbol, Rows: make([]int, m.Slots)})
	}
	m.Demand[at].Rows[s.slot()] = s.Rows
}

func (p *probe) addCover(s Statement) {
	m := p.model
	if !p.followsItsEntry(s) || s.Bound != p.previous.Bound || s.slot() <= p.previous.slot() {
		written := &p.source.Cover[s.Entry]
		cover := roster.Cover{Of: written.Of, By: written.By}
		if s.Bound == Min {
			cover.Min = written.Min
		} else {
			cover.Max = written.Max
		}
		m.Cover = append(m.Cover, cover)
	}
	cover := &m.Cover[len(m.Cover)-1]
	if last := len(cover.During) - 1; last >= 0 && cover.During[last].Max+1 == s.slot() {
		cover.During[last].Max++
	} else {
		cover.During = append(cover.During, s.Slots[0])
	}
}

func addFixed(terms *roster.Terms, s Statement) {
	if len(s.Of.Symbols) == 1 {
		terms.Fixed = append(terms.Fixed, roster.Placement{Symbol: s.Of.Symbols[0], Slots: s.Slots})
	} else {
		terms.FixedAny = append(terms.FixedAny, roster.Choice{Of: s.Of, Slots: s.Slots})
	}
}

func (p *probe) addNever(s Statement) {
	g := &p.model.Groups[s.Group]
	for _, symbol := range s.Of.Symbols {
		if s.Slots == nil {
			g.Never = append(g.Never, symbol)
		} else {
			g.NeverAt = append(g.NeverAt, roster.Placement{Symbol: symbol, Slots: s.Slots})
		}
	}
}

func (p *probe) addTotal(s Statement) {
	terms := s.terms(p.model)
	if !p.followsItsEntry(s) || !slices.Equal(s.Slots, p.previous.Slots) {
		terms.Totals = append(terms.Totals, s.total(p.source))
	}
	total := &terms.Totals[len(terms.Totals)-1]
	if s.Bound == Min {
		total.Min = &s.Limit
	} else {
		total.Max = &s.Limit
	}
}

// total returns what the statement adds up, without bounds. One period becomes the only slots that count.
func (s Statement) total(m *roster.Model) roster.Total {
	t := s.terms(m).Totals[s.Entry]
	t.Min, t.Max, t.Under, t.Over = nil, nil, nil, nil
	t.Squared = false
	if s.Slots == nil {
		return t
	}
	t.Periods = roster.Periods{}
	if t.Count == roster.Occasions { // a stretch counts where it begins, however far it runs
		t.During = slices.DeleteFunc(stretches(m, t.During), func(r grammar.Range) bool { return !s.Slots.Has(r.Min) })
	} else {
		t.During = stretches(m, t.During, s.Slots)
	}
	return t
}

func (s Statement) sameStart(m *roster.Model) roster.SameStart {
	rule := s.terms(m).SameStart[s.Entry]
	if s.Slots == nil {
		return rule
	}
	return roster.SameStart{Of: rule.Of, During: stretches(m, rule.During, s.Slots)}
}

// stretches returns the unbroken stretches of the row that lie in each of some ranges, where nil has every slot.
// The result is never nil.
func stretches(m *roster.Model, each ...grammar.Ranges) grammar.Ranges {
	inEach := func(slot int) bool {
		return !slices.ContainsFunc(each, func(r grammar.Ranges) bool { return r != nil && !r.Has(slot) })
	}
	found := grammar.Ranges{}
	for run := range text.Runs(m.Slots, inEach) {
		found = append(found, grammar.Range{Min: run.First, Max: run.Last})
	}
	return found
}
