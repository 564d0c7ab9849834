package roster

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// The limits on a model's size.
const (
	maxSlots   = 100_000
	maxStaff   = 100_000
	maxSymbols = 1_000
	maxLeaves  = 2_000_000  // slots × symbols
	maxCells   = 20_000_000 // slots × staff
)

// CheckSize says whether a model of this size is within the limits.
func CheckSize(slots, symbols, staff int) error {
	switch {
	case slots < 1 || slots > maxSlots:
		return fmt.Errorf("slots must be from 1 to %d, not %d", maxSlots, slots)
	case symbols < 1 || symbols > maxSymbols:
		return fmt.Errorf("there must be from 1 to %d symbols, not %d", maxSymbols, symbols)
	case staff < 0 || staff > maxStaff:
		return fmt.Errorf("staff must be from 0 to %d, not %d", maxStaff, staff)
	case slots*symbols > maxLeaves:
		return fmt.Errorf("%d slots × %d symbols is past the limit of %d", slots, symbols, maxLeaves)
	case slots*staff > maxCells:
		return fmt.Errorf("%d slots × %d staff is past the limit of %d", slots, staff, maxCells)
	}
	return nil
}

// Validate says what is wrong with a model that a program put together around a parsed grammar.
func (m *Model) Validate() error {
	if m == nil || m.Grammar == nil || len(m.Grammar.Rules) == 0 {
		return errors.New("the model has no grammar")
	}
	if err := CheckSize(m.Slots, len(m.Grammar.Symbols), m.Staff()); err != nil {
		return err
	}
	if m.Clock != nil && (m.Clock.Minutes < 1 || m.Clock.Start < 0) {
		return errors.New("the clock needs a start of 0 or more, and slots of at least a minute")
	}
	if m.Clock != nil {
		if err := checkDay(m.Clock.Day); err != nil {
			return err
		}
	}
	faults := []error{m.checkCosts("soft", PerSlot{m.Soft.Cost}), m.checkTerms(&m.Terms), m.checkCycle()}
	for i := range m.Groups {
		g := &m.Groups[i]
		if g.Count < 0 || g.Count > maxStaff || g.Start < 0 || g.Start >= len(m.Grammar.Rules) {
			return fmt.Errorf("group %d has a count or a start rule out of range", i+1)
		}
		faults = append(faults, m.checkTerms(&g.Terms), m.checkSymbols(g.Never...))
		for _, never := range g.NeverAt {
			faults = append(faults, m.checkSymbols(never.Symbol), about("never", m.checkSlots(never.Slots)))
		}
	}
	faults = append(faults, about("past", m.checkPasts()))
	for i := range m.Together {
		faults = append(faults, about("together", m.checkTogether(&m.Together[i])))
	}
	for _, set := range m.Grammar.Sets {
		faults = append(faults, about("sets", m.checkSet(set)))
	}
	for symbol, shift := range m.Shifts {
		faults = append(faults, about("shifts", errors.Join(m.checkSymbols(symbol), shift.check())))
	}
	for i := range m.Cover {
		faults = append(faults, about("cover", m.CheckCover(&m.Cover[i])))
	}
	for i, d := range m.Demand {
		switch {
		case len(d.Rows) != m.Slots || slices.Min(d.Rows) < 0 || slices.Max(d.Rows) > grammar.Unbounded:
			return fmt.Errorf("demand needs %d numbers from 0 to %d", m.Slots, grammar.Unbounded)
		case slices.ContainsFunc(m.Demand[:i], func(e Demand) bool { return e.Symbol == d.Symbol }):
			return fmt.Errorf("symbol %d has two demands", d.Symbol)
		}
		faults = append(faults, m.checkSymbols(d.Symbol), m.checkCosts("under", d.Under), m.checkCosts("over", d.Over))
	}
	return errors.Join(faults...)
}

func (s Shift) check() error {
	if s.Start < 0 || s.Start >= minutesPerDay || s.Length > minutesPerDay || s.Worked < 0 || s.Worked > s.Length {
		return errors.New("a shift must begin within the day, last at most a day, and have no more work than length")
	}
	return nil
}

func (m *Model) checkTerms(t *Terms) error {
	faults := []error{m.checkRules(t)}
	for _, p := range slices.Concat(t.Only, t.Fixed) {
		faults = append(faults, m.checkSymbols(p.Symbol))
	}
	for symbol, costs := range t.Cost {
		faults = append(faults, m.checkSymbols(symbol), m.checkCosts("cost", costs))
	}
	if t.MaxWeight != nil {
		faults = append(faults, m.checkCosts("max_weight", PerSlot{*t.MaxWeight}))
	}
	return errors.Join(faults...)
}

func (m *Model) checkSymbols(symbols ...grammar.Symbol) error {
	for _, symbol := range symbols {
		if symbol < 0 || int(symbol) >= len(m.Grammar.Symbols) {
			return fmt.Errorf("there is no symbol %d", symbol)
		}
	}
	return nil
}

func (m *Model) checkCosts(key string, costs PerSlot) error {
	if len(costs) > 1 && len(costs) != m.Slots {
		return fmt.Errorf("%s has %d numbers for %d slots", key, len(costs), m.Slots)
	}
	if len(costs) > 0 && (slices.Min(costs) < 0 || slices.Max(costs) > grammar.MaxWeight) {
		return fmt.Errorf("%s has a number that is negative or too large", key)
	}
	return nil
}
