package why

// A probe is the model with some of its hard statements and none of its soft ones. Statements that came from one entry
// go back into one, because that is the form that compiles and propagates best.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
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
	bare.Demand, bare.Cover, bare.Together = nil, nil, nil
	bare.Cycle = roster.NoCycle
	bare.Groups = slices.Clone(m.Groups)
	for i := range bare.Groups {
		g := &bare.Groups[i]
		g.Never, g.NeverAt, g.Past = nil, nil, nil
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
	case Runs:
		p.addRuns(s)
	case Together:
		p.addTogether(s)
	case Past:
		p.addPast(s)
	case Cycle:
		p.model.Cycle = p.source.Cycle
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
	cover.During = withSlot(cover.During, s.slot())
}

func (p *probe) addTogether(s Statement) {
	m := p.model
	if !p.followsItsEntry(s) || s.slot() <= p.previous.slot() {
		written := &p.source.Together[s.Entry]
		m.Together = append(m.Together, roster.Together{Who: written.Who, With: written.With, Of: written.Of})
	}
	together := &m.Together[len(m.Together)-1]
	together.During = withSlot(together.During, s.slot())
}

// withSlot adds a slot that lies after all the others.
func withSlot(slots grammar.Ranges, slot int) grammar.Ranges {
	if last := len(slots) - 1; last >= 0 && slots[last].Max+1 == slot {
		slots[last].Max++
		return slots
	}
	return append(slots, oneSlot(slot)...)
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

func (p *probe) addRuns(s Statement) {
	terms := s.terms(p.model)
	written := s.terms(p.source).Runs[s.Entry]
	if !p.followsItsEntry(s) {
		unbounded := written
		unbounded.Min, unbounded.Max, unbounded.Under, unbounded.Over = nil, nil, nil, nil
		terms.Runs = append(terms.Runs, unbounded)
	}
	rule := &terms.Runs[len(terms.Runs)-1]
	if s.Bound == Min {
		rule.Min = written.Min
	} else {
		rule.Max = written.Max
	}
}
