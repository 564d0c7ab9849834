package tests

// Rotas for the page's tests are made up, since solving them would take long.

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

const wage = "3.1415"

func staffOf(people int) string {
	first := strings.Fields("Amara Bruno Chen Dalia Emil Farah Greta Hassan Inês Jonas Kim Łucja Maximiliane")
	last := strings.Fields("Okafor Silva Wei Haddad Novak Lindqvist Ng Brown García Papadopoulos-Whitfield Roy Ito")
	staff := "\ncost: {work: " + wage + "}\nstaff:\n"
	for i := range people {
		staff += fmt.Sprintf("  - {name: %s %s}\n", first[i%len(first)], last[i%len(last)])
	}
	return staff
}

// madeUp returns a solution with these rows. Its demand for the first symbols is what they hold, but for a few slots.
func madeUp(t *testing.T, m *roster.Model, rows roster.Roster, inDemand int) *report.Solution {
	t.Helper()
	for symbol := range grammar.Symbol(inDemand) {
		needed := rows.Cover(symbol, m.Slots)
		for slot, people := range needed {
			switch {
			case people > 0 && slot/3%23 == int(symbol):
				needed[slot]++
			case people > 1 && slot/4%3 == 0:
				needed[slot]--
			}
		}
		m.Demand = append(m.Demand, roster.Demand{Symbol: symbol, Rows: needed, Under: roster.PerSlot{grammar.One}})
	}
	checked, err := roster.Verify(t.Context(), m, rows)
	if err != nil {
		t.Fatal(err)
	}
	result := &solver.Result{Status: solver.Feasible, Roster: rows, Report: checked, Bound: checked.Cost / 101 * 100}
	return &report.Solution{Model: m, Result: result}
}

// shopRota is a week in quarter hours, closed on Sunday. Shifts begin in the given number of hours from opening.
func shopRota(t *testing.T, people, opening, hours int) *report.Solution {
	t.Helper()
	const till, floor, tea, lunch, off, perDay = 0, 1, 2, 3, 4, 96
	m := testkit.Parse(t, fmt.Sprintf("slots: %d\nclock: {day: 2027-01-04, start: '00:00', minutes: 15}\n"+
		"symbols: [till, floor, break, lunch, off]\nsets: {work: [till, floor]}", 7*perDay)+staffOf(people))
	random := rand.New(rand.NewPCG(1, 2))
	rows := make(roster.Roster, people)
	for i := range rows {
		rows[i] = slices.Repeat(roster.Row{off}, m.Slots)
		for day := range 7 {
			if day == 6 || (day+i)%6 == 0 || i%3 == 2 && random.IntN(3) == 0 {
				continue
			}
			work := func() roster.Row {
				return slices.Repeat(roster.Row{[]grammar.Symbol{till, floor}[random.IntN(2)]}, 6+random.IntN(3))
			}
			shift := slices.Concat(work(), roster.Row{tea}, work())
			if i%3 < 2 {
				shift = slices.Concat(shift, roster.Row{lunch, lunch}, work(), roster.Row{tea}, work())
			}
			copy(rows[i][day*perDay+4*opening+2*random.IntN(2*hours):], shift)
		}
	}
	return madeUp(t, m, rows, 2)
}

// wardRota has a slot a day.
func wardRota(t *testing.T, people, weeks int) *report.Solution {
	t.Helper()
	m := testkit.Parse(t, fmt.Sprintf("slots: %d\nclock: {day: 2027-01-04}\nsymbols: [early, late, night, off]\n"+
		"sets: {work: [early, late, night]}", 7*weeks)+staffOf(people))
	m.Shifts = map[grammar.Symbol]roster.Shift{
		0: {Start: 7 * 60, Length: 480, Worked: 450},
		1: {Start: 14 * 60, Length: 480, Worked: 450},
		2: {Start: 21 * 60, Length: 630, Worked: 600},
	}
	cycle := roster.Row{0, 0, 1, 1, 3, 0, 2, 2, 3, 3}
	rows := make(roster.Roster, people)
	for i := range rows {
		for day := range m.Slots {
			rows[i] = append(rows[i], cycle[(3*i+day)%len(cycle)])
		}
	}
	return madeUp(t, m, rows, 3)
}

func pageOf(t *testing.T, s *report.Solution) []byte {
	t.Helper()
	var page bytes.Buffer
	if err := s.Write(&page, "html"); err != nil {
		t.Fatal(err)
	}
	return page.Bytes()
}
