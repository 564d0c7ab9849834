// Package replan mends a posted roster: it keeps the past, and charges for each slot that changes after it.
// Both are written as ordinary statements of a model, so every engine can solve it.
package replan

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A Request says what to keep of an earlier roster.
type Request struct {
	Model      *roster.Model
	Earlier    roster.Roster
	Kept       int         // slots from the start that cannot change
	ChangeCost roster.Cost // of each later slot in which a row holds another symbol
}

// Binding returns the model with the past fixed and changes charged. Each row is a group of its own.
func (r *Request) Binding() (*roster.Model, error) {
	if r.Kept == 0 && r.ChangeCost == 0 {
		return r.Model, nil
	}
	m := *r.Model
	m.Groups = nil
	names := r.Model.RowNames()
	row := 0
	for _, group := range r.Model.Groups {
		if group.Count == 0 {
			m.Groups = append(m.Groups, group) // a cover may name it
		}
		for range group.Count {
			if err := r.checkPast(&group, names[row], r.Earlier[row]); err != nil {
				return nil, err
			}
			m.Groups = append(m.Groups, r.bind(group, r.Earlier[row]))
			row++
		}
	}
	return &m, nil
}

func (r *Request) checkPast(g *roster.Group, name string, row roster.Row) error {
	m := r.Model
	for slot, symbol := range row[:r.Kept] {
		if !m.Allows(g, slot, symbol) {
			return fmt.Errorf("%s has %s at %s, which is to be kept, but the instance rules it out; "+
				"correct the roster, or keep less of it", name, m.Grammar.Symbols[symbol], m.When(slot, slot))
		}
	}
	return nil
}

func (r *Request) bind(g roster.Group, row roster.Row) roster.Group {
	g.Count = 1
	g.Fixed = slices.Clone(g.Fixed)
	g.Totals = slices.Clone(g.Totals)
	symbols := grammar.Symbol(len(r.Model.Grammar.Symbols))
	for symbol := range symbols {
		if past := slotsHolding(row, symbol, 0, r.Kept); past != nil {
			g.Fixed = append(g.Fixed, roster.Placement{Symbol: symbol, Slots: past})
		}
		planned := slotsHolding(row, symbol, r.Kept, len(row))
		if planned == nil || r.ChangeCost == 0 || symbols == 1 {
			continue
		}
		changes := roster.Total{During: planned, Max: new(roster.Cost), Over: &r.ChangeCost}
		for other := range symbols {
			if other != symbol {
				changes.Of.Symbols = append(changes.Of.Symbols, other)
			}
		}
		g.Totals = append(g.Totals, changes)
	}
	return g
}

func slotsHolding(row roster.Row, symbol grammar.Symbol, first, end int) (slots grammar.Ranges) {
	for slot := first; slot < end; slot++ {
		switch last := len(slots) - 1; {
		case row[slot] != symbol:
		case last >= 0 && slots[last].Max == slot-1:
			slots[last].Max = slot
		default:
			slots = append(slots, grammar.Range{Min: slot, Max: slot})
		}
	}
	return slots
}

// Restate turns a result for the Binding model to one for the model itself. The cost loses the charge for changes,
// and so does the bound, which then holds for all rosters that keep the past and change no more slots.
func (r *Request) Restate(ctx context.Context, result *solver.Result) error {
	if result.Report == nil {
		if r.ChangeCost > 0 {
			result.Bound = 0
		}
		return nil
	}
	report, err := roster.Verify(ctx, r.Model, result.Roster)
	if err != nil {
		return err
	}
	charge := result.Report.Cost - report.Cost
	result.Bound = max(result.Bound-charge, 0)
	result.Report = report
	return nil
}
