package why

// Rules are first blamed whole, since few survive. Each survivor that is about several periods or stretches is then
// split into them, and shrunk again. A member that was needed stays so, as the others only get weaker.

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// blame returns some rules that suffice, and then what they need of the model's background.
func blame(ctx context.Context, m *roster.Model, suffice test, parts ...[]Statement) (kept []Statement, minimal bool) {
	background := Background(m)
	rules, sure := blameRules(ctx, m, against(background, suffice), parts...)
	kept, minimal = withBackground(ctx, suffice, rules, background)
	return kept, minimal && sure
}

// blameRules is shrink, followed by narrowing.
func blameRules(
	ctx context.Context, m *roster.Model, suffice test, parts ...[]Statement,
) (kept []Statement, minimal bool) {
	kept, minimal = shrink(ctx, suffice, parts...)
	for i, whole := range slices.Backward(kept) { // from the end, so that pieces shift none that is still to come
		pieces := whole.pieces(m)
		if len(pieces) < 2 {
			continue
		}
		with := func(some []Statement) []Statement { return slices.Concat(kept[:i], some, kept[i+1:]) }
		needed, sure := shrink(ctx, func(some []Statement) (bool, error) { return suffice(with(some)) }, pieces)
		minimal = minimal && sure
		if len(needed) < len(pieces) {
			kept = with(needed)
		}
	}
	return kept, minimal
}

// pieces returns statements that together say the same, or nil if it does not split.
func (s Statement) pieces(m *roster.Model) (pieces []Statement) {
	var parts grammar.Ranges
	switch {
	case s.Key == Totals && !standsAlone(m):
		parts = compile.WholePeriods(m, s.terms(m).Totals[s.Entry].Periods, longestPast(m))
	case s.Key == SameStart && longestPast(m) > 0:
		parts = compile.WholePeriods(m, s.terms(m).SameStart[s.Entry].Periods, longestPast(m))
	case s.Key == Totals:
		parts = compile.Periods(s.terms(m).Totals[s.Entry].Periods, m.Slots, s.Bound == Max)
	case s.Key == SameStart:
		parts = compile.Periods(s.terms(m).SameStart[s.Entry].Periods, m.Slots, true)
	case (s.Key == Never || s.Key == Fixed) && s.Slots != nil:
		parts = stretches(0, m.Slots, s.Slots)
	}
	for _, part := range parts {
		s.Slots = grammar.Ranges{part}
		pieces = append(pieces, s)
	}
	return pieces
}
