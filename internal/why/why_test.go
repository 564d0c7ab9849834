package why_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/why"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func feasible(m *roster.Model) bool { return testkit.Optimum(m) != testkit.None }

func TestAnswersAgainstBruteForce(t *testing.T) {
	checkAnswers(t, 1200, testkit.Size{Slots: 3, Staff: 3})
}

func TestAnswersForWeeksAgainstBruteForce(t *testing.T) {
	blamed := checkAnswers(t, 300, testkit.Size{Slots: 3, Staff: 2, Weeks: true})
	for _, key := range []why.Key{why.Cover, why.Forbid, why.Totals, why.Never, why.Fixed} {
		if blamed[key] == 0 {
			t.Errorf("%s was never blamed", key)
		}
	}
}

// checkAnswers returns how often each key was blamed.
func checkAnswers(t *testing.T, cases int, size testkit.Size) map[why.Key]int {
	conflicts := 0
	blamed := map[why.Key]int{}
	testkit.Each(t, cases, size, func(c testkit.Case) {
		a, err := why.Infeasible(t.Context(), c.Model, solver.Options{Threads: 1})
		if err != nil && strings.Contains(err.Error(), "derives no row") {
			return
		}
		if err != nil || a.Feasible != feasible(c.Model) {
			t.Fatalf("%v, %v", a, err)
		}
		if a.Feasible {
			return
		}
		conflicts++
		if !a.Minimal || feasible(why.Keeping(c.Model, a.Conflict)) {
			t.Fatalf("this is no minimal conflict:\n%v", a)
		}
		for i, s := range a.Conflict {
			blamed[s.Key]++
			if !feasible(why.Keeping(c.Model, slices.Delete(slices.Clone(a.Conflict), i, i+1))) {
				t.Fatalf("member %d is not needed:\n%v", i, a)
			}
		}
		checkStuck(t, a)
		checkMends(t, a)
	})
	if conflicts < cases/6 {
		t.Errorf("only %d cases were infeasible", conflicts)
	}
	return blamed
}

func checkStuck(t *testing.T, a *why.Answer) {
	hasNoRow := func(m *roster.Model, group int) bool {
		return m.Groups[group].Count > 0 && len(testkit.LegalRows(m, &m.Groups[group])) == 0
	}
	if a.Stuck != nil {
		if !hasNoRow(a.Model, *a.Stuck) || !hasNoRow(why.Keeping(a.Model, a.Conflict), *a.Stuck) {
			t.Fatalf("the group has a row:\n%v", a)
		}
		return
	}
	for group := range a.Model.Groups {
		if hasNoRow(a.Model, group) {
			t.Fatalf("group %d has no row:\n%v", group, a)
		}
	}
}

func checkMends(t *testing.T, a *why.Answer) {
	with := func(group, extra int) bool {
		m := *a.Model
		m.Groups = slices.Clone(m.Groups)
		m.Groups[group].Count += extra
		return feasible(&m)
	}
	if h := a.Hire; h != nil && (!h.Least || !with(h.Group, h.Extra)) {
		t.Fatalf("the hire does not work:\n%v", a)
	}
	for group := range a.Model.Groups {
		if a.Hire == nil && with(group, 2) || a.Hire != nil && with(group, a.Hire.Extra-1) {
			t.Fatalf("fewer in group %d would do:\n%v", group, a)
		}
	}
	if s := a.Short; s != nil && s.Least {
		const rate = 1e15 // above all other costs
		m := *a.Model
		m.Demand = slices.Clone(m.Demand)
		for i := range m.Demand {
			if m.Demand[i].Under == nil {
				m.Demand[i].Under = roster.PerSlot{rate}
			}
		}
		m.Cover = slices.Clone(m.Cover)
		for i := range m.Cover {
			if c := m.Cover[i]; c.Min != nil && c.Under == nil { // its max keeps its own kind of cost
				m.Cover[i].Min = nil
				short := roster.Cover{Of: c.Of, By: c.By, During: c.During, Min: c.Min, Under: roster.PerSlot{rate}}
				m.Cover = append(m.Cover, short)
			}
		}
		if want := int(testkit.Optimum(&m) / rate); s.Total != want {
			t.Fatalf("the least shortfall is %d:\n%v", want, a)
		}
	}
}
