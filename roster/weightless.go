package roster

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Weightless returns a copy of the model in which every row weighs 0. The penalties stay.
func (m *Model) Weightless() *Model {
	free := *m
	g := *m.Grammar
	free.Grammar = &g
	free.Groups = slices.Clone(m.Groups)
	g.Rules = slices.Clone(g.Rules)
	free.Cost = nil
	free.Soft.Cost = 0
	for i := range free.Groups {
		free.Groups[i].Cost = nil
	}
	for i := range g.Rules {
		g.Rules[i].Alternatives = weightless(g.Rules[i].Alternatives)
	}
	return &free
}

func weightless(alternatives []grammar.Alternative) []grammar.Alternative {
	alternatives = slices.Clone(alternatives)
	for i := range alternatives {
		a := &alternatives[i]
		a.Weight = 0
		a.Items = slices.Clone(a.Items)
		for k := range a.Items {
			a.Items[k].Group = weightless(a.Items[k].Group)
		}
	}
	return alternatives
}
