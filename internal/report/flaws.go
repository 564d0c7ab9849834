package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Beyond these numbers, flaws are summed up.
const (
	mostDayLines = 10
	mostNamed    = 3 // stretches of a need
	mostQuoted   = 5 // broken rules in the whole rota
)

// flaws is what a rota is short of, and the soft rules that it breaks.
type flaws struct {
	rota      *rota.Rota
	days      []dayFlaws
	spanning  []brokenRule // totals, runs and together over more than a day
	shortDays int
	breaks    int
}

type dayFlaws struct {
	missed []string // a phrase for each need
	broken []brokenRule
}

type brokenRule struct {
	row, slot int // the row may be roster.NoRow
	text      string
}

// findFlaws leaves out the rules along rows if checked is nil.
func findFlaws(r *rota.Rota, checked *roster.Report) *flaws {
	f := &flaws{rota: r, days: make([]dayFlaws, len(r.Days))}
	needs := r.Strictest()
	for i, day := range r.Days {
		isShort := false
		for _, n := range needs {
			misses := n.Misses(day.First, day.End)
			if misses == nil {
				continue
			}
			f.days[i].missed = append(f.days[i].missed, f.phrase(n, misses))
			if n.IsMax {
				f.breaks++
			} else {
				isShort = true
			}
		}
		if isShort {
			f.shortDays++
		}
	}
	if checked != nil {
		f.addRules(checked)
	}
	return f
}

func (f *flaws) addRules(checked *roster.Report) {
	rules := departures(f.rota, checked)
	for _, c := range checked.Charges {
		rule := brokenRule{row: c.Row, slot: c.Slots.Min, text: c.Text}
		switch {
		case c.Kind == roster.CoverRule: // among the needs
		case c.Kind != roster.AvoidRule && f.dayOf(c.Slots.Min) != f.dayOf(c.Slots.Max):
			f.spanning = append(f.spanning, rule)
		default:
			rules = append(rules, rule)
		}
	}
	for _, rule := range rules {
		day := &f.days[f.dayOf(rule.slot)]
		day.broken = append(day.broken, rule)
	}
	f.breaks += len(rules) + len(f.spanning)
}

func (f *flaws) dayOf(slot int) int {
	day, _ := slices.BinarySearchFunc(f.rota.Days, slot, func(d rota.Day, slot int) int { return d.End - 1 - slot })
	return min(day, len(f.rota.Days)-1)
}

// phrase words one day's misses of a need: "till is 1 short 12:00-13:30".
func (f *flaws) phrase(n rota.Need, misses []rota.Miss) string {
	name, side := n.Name, "short"
	if n.IsMax {
		name, side = strings.TrimPrefix(name, "max "), "over its max"
	}
	var parts []string
	most, slots := 0, 0
	for _, miss := range misses {
		parts = append(parts, fmt.Sprintf("%d %s%s", miss.People, side, f.when(miss)))
		most = max(most, miss.People)
		slots += miss.End - miss.First
	}
	if len(parts) <= mostNamed {
		return text.Line(name) + " is " + strings.Join(parts, ", ")
	}
	length := text.Count(slots, "slot")
	if clock := f.rota.Model.Clock; clock != nil {
		length = rota.Length(slots * clock.Minutes)
	}
	return fmt.Sprintf("%s is up to %d %s for %s in all", text.Line(name), most, side, length)
}

func (f *flaws) when(miss rota.Miss) string {
	m := f.rota.Model
	switch {
	case m.Clock == nil:
		return " in " + m.When(miss.First, miss.End-1)
	case f.rota.SlotIsDay():
		return ""
	}
	return " " + m.Clock.Time(miss.First) + "-" + m.Clock.Time(miss.End)
}

// lines has one for each day with a flaw, and then the rules over several days.
func (f *flaws) lines() (lines []string) {
	for i, day := range f.days {
		parts := slices.Concat(text.FirstOf(day.missed), f.quote(day.broken))
		if len(parts) == 0 {
			continue
		}
		if name := f.rota.Days[i].Name; name != "" {
			parts[0] = name + ": " + parts[0]
		}
		lines = append(lines, strings.Join(parts, "; "))
	}
	if more := len(lines) - mostDayLines; more > 1 {
		lines = append(lines[:mostDayLines], fmt.Sprintf("%d more days have such flaws", more))
	}
	for _, rule := range f.quote(f.spanning) {
		lines = append(lines, "Over several days: "+rule)
	}
	return lines
}

// quote gives the rules word for word if the rota breaks few, and else says whom they concern.
func (f *flaws) quote(rules []brokenRule) (parts []string) {
	var people []string
	seen := map[int]bool{}
	for _, rule := range rules {
		parts = append(parts, text.Line(rule.text))
		if rule.row != roster.NoRow && !seen[rule.row] {
			seen[rule.row] = true
			people = append(people, text.Line(f.rota.People[rule.row].Name))
		}
	}
	if f.breaks <= mostQuoted || len(rules) == 0 {
		return parts
	}
	count := text.Count(len(rules), "soft rule") + " broken"
	if people == nil {
		return []string{count + " between people"}
	}
	if slices.ContainsFunc(rules, func(rule brokenRule) bool { return rule.row == roster.NoRow }) {
		count += " between people and"
	}
	return []string{count + " for " + strings.Join(text.FirstOf(people), ", ")}
}
