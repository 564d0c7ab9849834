package solver_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var smallWeeks = testkit.Size{Slots: 5, Staff: 3, Weeks: true}

// expectOnWeeks solves random weeks with each of the options, and sometimes a limit at or just below the optimum.
func expectOnWeeks(t *testing.T, cases int, engines ...solver.Options) {
	t.Helper()
	size := smallWeeks
	size.Slots = testkit.Sized(4, size.Slots)
	testkit.Each(t, cases, size, func(c testkit.Case) {
		want := testkit.Optimum(c.Model)
		for _, options := range engines {
			options.Seed = c.Random.Uint64()
			options.MaxCost = c.MaxCost(want)
			expect(t, c.Model, options, want)
		}
	})
}

func TestGophersatAgreesWithBruteForceOnWeeks(t *testing.T) {
	expectOnWeeks(t, testkit.Sized(20, 60), solver.Options{Engine: solver.Gophersat})
}

// Rules that compile into the DAG would leave the engines' own sums untested.
func TestRandomWeeksHaveEveryKindOfCounterAndCell(t *testing.T) {
	seen := map[string][]bool{}
	note := func(kind string, has bool) { seen[kind] = append(seen[kind], has) }
	testkit.EachProblem(t, 600, smallWeeks, func(_ testkit.Case, p *compile.Problem) {
		for _, team := range p.Teams {
			for _, c := range team.Counters {
				note("counters of slots", len(c.Sum.Leaves) > 0)
				note("counters of events", len(c.Sum.Events) > 0)
				note("curved counters", len(c.Cost.Above) > 2 || len(c.Cost.Below) > 1)
			}
		}
		for _, c := range p.Cells {
			note("cells of several symbols", len(c.Terms[0].Leaves) > 1)
			note("cells of some teams", c.Terms[0].Teams != nil)
			note("cells with a hard upper end", c.Cost.Max() < c.Able)
		}
	})
	if len(seen) < 6 {
		t.Error("there are no counters, or no cells")
	}
	for kind, answers := range seen {
		if !slices.Contains(answers, true) {
			t.Errorf("there are no %s", kind)
		}
	}
}

// legalValues returns the domains of one employee by brute force.
func legalValues(m *roster.Model) (domains solver.Domains) {
	for _, legal := range testkit.LegalRows(m, &m.Groups[0]) {
		if domains == nil {
			domains = solver.Domains{make([][]grammar.Symbol, m.Slots)}
		}
		for slot, symbol := range legal.Row {
			if at, known := slices.BinarySearch(domains[0][slot], symbol); !known {
				domains[0][slot] = slices.Insert(domains[0][slot], at, symbol)
			}
		}
	}
	return domains
}

func TestDomainsAreExactForAGrammarWithForbid(t *testing.T) {
	size := testkit.Size{Slots: 5, Staff: 1, Weeks: true}
	testkit.Each(t, testkit.Sized(150, 250), size, func(c testkit.Case) {
		group := c.Groups[0]
		group.Count = 1
		c.Groups = []roster.Group{group}
		c.Demand = nil
		c.Cover = nil
		for _, terms := range []*roster.Terms{&c.Terms, &c.Groups[0].Terms} {
			terms.Avoid = nil
			terms.Totals = nil
			terms.SameStart = nil
		}
		want := legalValues(c.Model)
		for _, engine := range []solver.Engine{solver.Native, solver.Decomposition} {
			got, err := solver.Propagate(t.Context(), c.Model, solver.Options{Engine: engine})
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%s: got %v, %v; want %v", engine, got, err, want)
			}
		}
	})
}

// Each value that propagation removes is fixed in turn, and brute force must then find no roster within the limit.
func TestPropagationOnWeeksRemovesNoValueOfARoster(t *testing.T) {
	removed := 0
	size := testkit.Size{Slots: 4, Staff: 2, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(150, 300), size, func(c testkit.Case, _ *compile.Problem) {
		limit := testkit.Optimum(c.Model)
		if limit == testkit.None {
			return
		}
		limit += roster.Cost(c.Random.IntN(4)) * grammar.One
		for _, engine := range []solver.Engine{solver.Native, solver.Decomposition} {
			domains, err := solver.Propagate(t.Context(), c.Model, solver.Options{Engine: engine, MaxCost: &limit})
			if err != nil || domains == nil {
				t.Fatalf("%s: %v, %v, though a roster costs at most %v", engine, domains, err, limit)
			}
			for slot, domain := range domains[0] {
				for symbol := range grammar.Symbol(len(c.Grammar.Symbols)) {
					if slices.Contains(domain, symbol) {
						continue
					}
					removed++
					if cost := testkit.Optimum(holding(c.Model, slot, symbol)); cost <= limit {
						t.Fatalf("%s removes %d in slot %d, with which a roster costs %v", engine, symbol, slot, cost)
					}
				}
			}
		}
	})
	if removed < 100 {
		t.Errorf("only %d values were removed", removed)
	}
}

// holding returns the model in which some member of the first group holds a symbol in a slot.
func holding(m *roster.Model, slot int, symbol grammar.Symbol) *roster.Model {
	const tag = "the first group"
	held := *m
	held.Groups = slices.Clone(m.Groups)
	held.Groups[0].Tags = append(slices.Clone(m.Groups[0].Tags), tag)
	least := make(roster.Counts, m.Slots)
	least[slot] = 1
	entry := roster.Cover{Of: grammar.Set{Symbols: []grammar.Symbol{symbol}}, By: []string{tag}, Min: least}
	held.Cover = append(slices.Clone(m.Cover), entry)
	return &held
}
