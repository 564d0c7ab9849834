package compile_test

import (
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// scatter gives each row some of its rules along a row, as a group of its own, and confines some runs.
func scatter(c testkit.Case) *roster.Model {
	m := new(*c.Model)
	m.Grammar, m.Soft = grammar.Scope{Symbols: m.Grammar.Symbols}.AnyRow(), grammar.Soft{}
	m.Terms, m.Groups, m.Demand, m.Cover, m.Together = roster.Terms{}, nil, nil, nil, nil
	for _, g := range c.Groups {
		for member := range g.Count {
			line := roster.Group{Count: 1, Past: []roster.Row{g.PastOf(member)}}
			line.Continues = m.Cycle == roster.Rotate && len(m.Groups) > 0
			line.Forbid, line.Avoid = half(c, c.Forbid, g.Forbid), half(c, c.Avoid, g.Avoid)
			line.Totals, line.Runs = half(c, c.Totals, g.Totals), half(c, c.Runs, g.Runs)
			for i := range line.Runs {
				line.Runs[i].At = list.Map(half(c, list.UpTo(m.Slots+1)), func(slot int) grammar.Range {
					return grammar.Range{Min: slot, Max: slot}
				})
			}
			m.Groups = append(m.Groups, line)
		}
	}
	return m
}

func half[T any](c testkit.Case, lists ...[]T) []T {
	return list.Only(slices.Concat(lists...), func(T) bool { return c.Random.IntN(2) == 0 })
}

func TestRulesForSomeLinesAndUnitsCostWhatVerifySays(t *testing.T) {
	rings := map[bool]int{} // by whether they are legal
	testkit.Each(t, testkit.Sized(240, 3000), testkit.Size{Slots: 4, Staff: 3, Rotas: true}, func(c testkit.Case) {
		m := scatter(c)
		p, err := compile.Compile(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		rows := slices.Collect(testkit.AllRows(m))
		for range 12 {
			r := list.Map(m.Groups, func(roster.Group) roster.Row { return rows[c.Random.IntN(len(rows))] })
			report, err := roster.Verify(t.Context(), m, r)
			if err != nil {
				t.Fatal(err)
			}
			got, want := int64(grammar.Infinite), int64(grammar.Infinite)
			if !p.Hopeless {
				got = p.Cost(p.Framed(r))
			}
			if report.Broken == nil {
				want = p.Units(report.Cost)
			}
			if got != want {
				t.Fatalf("%v costs %d, not %d, under %+v", r, got, want, m.Groups)
			}
			if m.Cycle == roster.Rotate && len(r) > 1 {
				rings[report.Broken == nil]++
			}
		}
	})
	if min(rings[true], rings[false]) < 30 {
		t.Errorf("of the rings, only %d were legal and %d broken", rings[true], rings[false])
	}
}
