package machine

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Recaller is a machine that looks back.
type Recaller interface {
	product.Machine
	// Recall returns the state in which a past leaves it, whatever that breaks. It fails if that is too much work.
	Recall(past roster.Row) (state string, ok bool)
}

// recall is for a machine that says where a step leads even if that is not legal.
func recall(m product.Machine, past roster.Row) (state string, ok bool) {
	for i, symbol := range past {
		step, _ := m.Step(i-len(past), state, symbol)
		if step.GaveUp {
			return "", false
		}
		state = step.To
	}
	return state, true
}

// OneOf returns the machine that is a tally of its own after each past, with those starts. A tally may be nil.
// There can be 255 distinct ones. Once a tally's periods are over, it is forgotten which one it was.
func OneOf(tallies []*Tally) (m product.Machine, starts []string) {
	var distinct oneOf
	for _, t := range tallies {
		if t == nil {
			starts = append(starts, "")
			continue
		}
		if !slices.Contains(distinct, t) {
			distinct = append(distinct, t)
		}
		starts = append(starts, string([]byte{byte(slices.Index(distinct, t))}))
	}
	return distinct, starts
}

// oneOf has as its state the number of a tally, and then that tally's state.
type oneOf []*Tally

func (o oneOf) Kind(symbol grammar.Symbol) (kind string) {
	for _, t := range o {
		kind += t.Kind(symbol) + " "
	}
	return kind
}

func (o oneOf) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	if from == "" {
		return step, true
	}
	t := o[from[0]]
	step, legal = t.Step(slot, from[1:], symbol)
	step.To = from[:1] + step.To
	if slot == t.End() {
		step.To = ""
	}
	return step, legal
}
