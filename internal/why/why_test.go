package why_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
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

func TestAnswersForRotasAgainstBruteForce(t *testing.T) {
	size := testkit.Size{Slots: 3, Staff: 3, Rotas: true, Listable: true}
	blamed := checkAnswers(t, testkit.Sized(150, 1000), size)
	for _, key := range []why.Key{why.Runs, why.Together, why.Past, why.Cycle} {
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
		for _, s := range a.Conflict {
			blamed[s.Key]++
		}
		checkConflict(t, a)
		checkStuck(t, a)
		checkMends(t, a)
	})
	if conflicts < cases/6 {
		t.Errorf("only %d cases were infeasible", conflicts)
	}
	return blamed
}

func isBackground(s why.Statement) bool { return s.Key == why.Past || s.Key == why.Cycle }

func checkConflict(t *testing.T, a *why.Answer) {
	named := func(kept []why.Statement) bool { return feasible(why.Keeping(a.Model, kept)) }
	inTruth := func(kept []why.Statement) bool {
		return named(slices.Concat(list.Without(kept, isBackground), why.Background(a.Model)))
	}
	if !a.Minimal || named(a.Conflict) || inTruth(a.Conflict) {
		t.Fatalf("this is no minimal conflict:\n%v", a)
	}
	for i, s := range a.Conflict {
		rest := slices.Delete(slices.Clone(a.Conflict), i, i+1)
		if isBackground(s) && !named(rest) || !isBackground(s) && !inTruth(rest) {
			t.Fatalf("member %d is not needed:\n%v", i, a)
		}
	}
}

func checkStuck(t *testing.T, a *why.Answer) {
	hasNoRow := func(m *roster.Model, group int) bool {
		alone := *m
		alone.Groups = m.Groups[group:][:1]
		alone.Demand, alone.Cover, alone.Together = nil, nil, nil
		return !feasible(&alone)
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

// hiring returns the model with newcomers in a group.
func hiring(m *roster.Model, group, extra int) *roster.Model {
	m = new(*m)
	m.Groups = slices.Clone(m.Groups)
	g := &m.Groups[group]
	if g.Past != nil {
		g.Past = append(list.Map(list.UpTo(g.Count), g.PastOf), make([]roster.Row, extra)...)
	}
	g.Count += extra
	return m
}

func checkMends(t *testing.T, a *why.Answer) {
	isListable := func(m *roster.Model) bool { return m.Cycle != roster.Rotate || testkit.FitsBruteForce(m) }
	with := func(group, extra int) bool {
		m := hiring(a.Model, group, extra)
		return isListable(m) && feasible(m)
	}
	if h := a.Hire; h != nil && isListable(hiring(a.Model, h.Group, h.Extra)) && (!h.Least || !with(h.Group, h.Extra)) {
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
		m.Together = slices.Clone(m.Together)
		for i := range m.Together {
			if m.Together[i].Under == nil {
				m.Together[i].Under = roster.PerSlot{rate}
			}
		}
		missed := 0
		for _, statement := range s.Missed {
			missed += statement.Rows
		}
		if want := int(testkit.Optimum(&m) / rate); s.Total != want || missed != want {
			t.Fatalf("the least shortfall is %d:\n%v", want, a)
		}
	}
}
