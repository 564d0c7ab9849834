package replan

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// UsualChangeCost is more than a change can save in wages, and well below what it saves by mending a shortfall.
func UsualChangeCost(m *roster.Model) roster.Cost {
	const changesPerShortfall = 10
	var wage, shortfall roster.Cost
	for i := range m.Groups {
		for symbol := range grammar.Symbol(len(m.Grammar.Symbols)) {
			wage = max(wage, greatest(m.SlotCosts(&m.Groups[i], symbol)))
		}
	}
	for _, demand := range m.Demand {
		shortfall = max(shortfall, greatest(demand.Under))
	}
	for _, cover := range m.Cover {
		shortfall = max(shortfall, greatest(cover.Under))
	}
	cost := max(2*wage, shortfall/changesPerShortfall)
	if shortfall > wage {
		cost = min(cost, (shortfall-wage)/2)
	}
	if cost == 0 {
		return grammar.One
	}
	return cost
}

func greatest(costs roster.PerSlot) roster.Cost {
	if len(costs) == 0 {
		return 0
	}
	return slices.Max(costs)
}
