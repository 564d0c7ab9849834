package testkit

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// kinds says of each kind of rota whether a model is one.
type kinds map[string]bool

func (k kinds) note(kind string, is bool) { k[kind] = k[kind] || is }

// expectKinds demands that so many kinds come up, each in some case.
func expectKinds(t *testing.T, cases, want int, note func(kinds, *roster.Model)) (counts map[string]int) {
	t.Helper()
	counts = map[string]int{}
	Each(t, cases, SmallRotas, func(c Case) {
		k := kinds{}
		note(k, c.Model)
		for kind, is := range k {
			if is {
				counts[kind]++
			}
		}
	})
	if len(counts) != want {
		t.Errorf("%d kinds come up, not %d", len(counts), want)
	}
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%4d of %d: %s", counts[kind], cases, kind)
	}
	return counts
}

func TestRandomRotasAreOfEveryKind(t *testing.T) {
	expectKinds(t, Sized(300, 3000), 48, func(k kinds, m *roster.Model) {
		for i := range m.Groups {
			g := &m.Groups[i]
			k.noteRuns(m, g)
			k.notePast(m, g)
			k.noteRing(m, g)
			for _, t := range m.Together {
				k.note("together with a group on both sides", g.Named(t.Who) && g.Named(t.With))
			}
		}
	})
}

func TestMostRandomRotasHaveAnOptimumThatTheirRulesMove(t *testing.T) {
	cases := Sized(120, 1000)
	counts := expectKinds(t, cases, 4, func(k kinds, m *roster.Model) {
		optimum := Optimum(m)
		if optimum == None {
			return
		}
		k.note("a roster", true)
		k.note("a ring that is cheaper in parts", m.Cycle == roster.Rotate && isCheaperInParts(m, optimum))
		if len(m.Together) > 0 && mattersTogether(*m, optimum) {
			k.note(fmt.Sprint("together that raises the cost, soft: ", m.Together[0].Under != nil), true)
		}
	})
	if feasible := counts["a roster"]; feasible < cases/2 || feasible > cases*9/10 {
		t.Errorf("%d of %d have a roster", feasible, cases)
	}
}

func mattersTogether(m roster.Model, optimum roster.Cost) bool {
	m.Together = nil
	return Optimum(&m) < optimum
}

// isCheaperInParts gives one row of the first group a ring of its own.
func isCheaperInParts(m *roster.Model, optimum roster.Cost) bool {
	parted := *m
	parted.Groups = slices.Concat(m.Groups[:1], m.Groups)
	parted.Groups[0].Count = 1
	parted.Groups[1].Count--
	return m.Groups[0].Count > 1 && Optimum(&parted) < optimum
}

func (k kinds) noteRuns(m *roster.Model, g *roster.Group) {
	for _, r := range slices.Concat(m.Runs, g.Runs) {
		units := map[roster.Counting]string{roster.Slots: "slots", roster.Days: "days", roster.Occasions: "occasions"}
		across := r.Count == roster.Days && m.Clock.Start >= m.Clock.Minutes ||
			r.Count == roster.Occasions && r.During.Has(0) && r.During.Has(lastBefore(m))
		k.note(fmt.Sprintf("runs of %s, without: %t", units[r.Count], r.Without), true)
		if r.Count != roster.Slots {
			k.note(units[r.Count]+" across the join", across && len(g.Past) > 0)
			k.note(units[r.Count]+" across the border", across && m.Cycle != roster.NoCycle)
		}
		if r.Count == roster.Days {
			k.note(fmt.Sprintf("days of slots of %d minutes", m.Clock.Minutes), true)
		}
		k.note("closed runs", r.Closed && r.Min != nil)
		k.note("runs with a hard min", r.Min != nil && r.Under == nil)
		k.note("runs with a hard max", r.Max != nil && r.Over == nil)
		k.note("runs with two soft bounds", r.Under != nil && r.Over != nil)
	}
}

// lastBefore returns what ranges call the slot before slot 0.
func lastBefore(m *roster.Model) int {
	if m.Cycle == roster.NoCycle {
		return -1
	}
	return m.Slots - 1
}

func (k kinds) notePast(m *roster.Model, g *roster.Group) {
	past := g.PastOf(0)
	if len(past) == 0 {
		return
	}
	k.note("pasts of several lengths in a group", len(g.PastOf(g.Count-1)) != len(past))
	k.note("a newcomer", len(g.PastOf(g.Count-1)) == 0)
	k.noteOlderRules("a past", m, g)
	for _, pattern := range slices.Concat(m.Forbid, g.Forbid) {
		k.note("a past that breaks forbid", matchEnds(pattern, rowAfter(nil, past)) > 0)
	}
	for _, avoid := range slices.Concat(m.Avoid, g.Avoid) {
		first := avoid.Pattern.Alternatives[0]
		k.note("a bracket that reaches back", first.Start.Has(-1) || first.End.Has(-1))
	}
	l := rowAfter(past, make(roster.Row, m.Slots))
	for _, t := range slices.Concat(m.Totals, g.Totals) {
		for _, p := range periods(t.Periods, l) {
			k.note("a past above max", t.Max != nil && sumIn(t, l.pastAlone(), p) > *t.Max)
		}
	}
}

func (k kinds) noteRing(m *roster.Model, g *roster.Group) {
	if m.Cycle == roster.NoCycle {
		return
	}
	k.note("rows that repeat", m.Cycle == roster.Repeat)
	k.note(fmt.Sprintf("a ring of %d rows", g.Count), m.Cycle == roster.Rotate)
	k.note("several rings", m.Cycle == roster.Rotate && len(m.Groups) > 1)
	k.noteOlderRules("a ring", m, g)
}

func (k kinds) noteOlderRules(prefix string, m *roster.Model, g *roster.Group) {
	note := func(kind string, is bool) { k.note(prefix+" and "+kind, is) }
	note("same_start", len(m.SameStart) > 0)
	note("a soft grammar", m.Soft.Distance != grammar.Exact)
	note("max_weight", m.WeightLimit(g) < grammar.MaxWeight)
	for _, t := range slices.Concat(m.Totals, g.Totals) {
		if t.Periods.Length == 0 {
			continue
		}
		note("periods of runs", t.Count == roster.Runs)
		note("periods of occasions", t.Count == roster.Occasions)
		note("periods that overlap", t.Periods.Step > 0 && t.Periods.Step < t.Periods.Length)
		note("periods longer than all rows", t.Periods.Length > m.Slots*g.Count)
		note("squared periods", t.Squared)
		note("periods of many values", t.Max != nil && *t.Max >= 64*grammar.One)
	}
}
