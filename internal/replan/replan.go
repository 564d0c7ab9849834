// Package replan mends a posted roster: it keeps the past, and charges for each slot that changes after it.
// Both are written as ordinary statements of a model, so every engine can solve it.
// Here, the past is the kept slots of the row. What a group has before slot 0 stays as the model has it.
//
// The past is a fact, so no rule may forbid it. Rules about single slots simply stop holding there. Rules along a row
// still count it, and give way only for someone who could otherwise have no row at all.
package replan

import (
	"context"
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
func (r *Request) Binding(ctx context.Context) (*roster.Model, error) {
	if r.Kept == 0 && r.ChangeCost == 0 {
		return r.Model, nil
	}
	m := new(*r.Model)
	m.Groups = nil
	var unstaffed []roster.Group // a cover may name them
	for _, group := range r.Model.Groups {
		if group.Count == 0 {
			unstaffed = append(unstaffed, group)
		}
		for member := range group.Count {
			m.Groups = append(m.Groups, single(m, group, member))
		}
	}
	if r.Kept > 0 {
		r.fixPast(m)
		if err := r.excuse(ctx, m); err != nil {
			return nil, err
		}
	}
	for i := range m.Groups {
		m.Groups[i].Totals = slices.Concat(m.Groups[i].Totals, r.changeCharges(r.Earlier[i]))
	}
	m.Groups = append(m.Groups, unstaffed...)
	return m, nil
}

// single returns a member as a group of their own, with their past and their place in a ring.
func single(m *roster.Model, g roster.Group, member int) roster.Group {
	if g.Past != nil {
		g.Past = []roster.Row{g.PastOf(member)}
	}
	g.Count = 1
	g.Continues = g.Continues || m.Cycle == roster.Rotate && member > 0
	return g
}

func (r *Request) changeCharges(row roster.Row) (totals []roster.Total) {
	symbols := grammar.Symbol(len(r.Model.Grammar.Symbols))
	if r.ChangeCost == 0 || symbols == 1 {
		return nil
	}
	for _, planned := range placements(row, func(slot int) bool { return slot >= r.Kept }) {
		changes := roster.Total{During: planned.Slots, Max: new(roster.Cost), Over: &r.ChangeCost}
		for other := range symbols {
			if other != planned.Symbol {
				changes.Of.Symbols = append(changes.Of.Symbols, other)
			}
		}
		totals = append(totals, changes)
	}
	return totals
}

// Restate turns a result for the Binding model to one for the model itself. The cost loses the charge for changes,
// and so does the bound, which then holds for all rosters that keep the past and change no more slots.
// The report's Broken has the rules that gave way to the past.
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
	for i, weight := range result.Report.Weights { // a row outside the grammar has no weight of its own
		report.Cost += weight - report.Weights[i]
		report.Weights[i] = weight
	}
	charge := result.Report.Cost - report.Cost
	result.Bound = max(result.Bound-charge, 0)
	result.Report = report
	return nil
}

// KeepsAll reports whether nothing is left to search.
func (r *Request) KeepsAll() bool { return r.Kept == r.Model.Slots }

// OnlyRoster is the result of a request that KeepsAll, already restated. The limit on its cost may be nil.
func (r *Request) OnlyRoster(ctx context.Context, limit *roster.Cost) (*solver.Result, error) {
	report, err := roster.Verify(ctx, r.Model, r.Earlier)
	switch {
	case err != nil:
		return nil, err
	case limit != nil && report.Cost > *limit:
		return &solver.Result{Status: solver.Infeasible, Bound: report.Cost}, nil
	}
	return &solver.Result{Status: solver.Optimal, Roster: r.Earlier, Report: report, Bound: report.Cost}, nil
}
