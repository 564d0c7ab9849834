package instances_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

const (
	tenDayRing = "slots: 10\nclock: {day: Mon}\nsymbols: [early, late, off]\ncycle: rotate\n"
	hourlyRing = "slots: 60\nclock: {minutes: 60}\nsymbols: [early, late, off]\ncycle: repeat\n"
	// Its longest past is from Thursday 31 December.
	withPasts = "\nstaff: [{name: Ada, past: [late]}, {count: 2, past: [[], [off, off, early, late]]}]"
)

func TestFaultsInPastsRunsCyclesAndTogether(t *testing.T) {
	const wholeWeeks = "in a cycle, weekdays need a row of whole weeks"
	for _, c := range []struct{ head, line, want string }{
		{fortnight, "past: [late]", "past belongs to a group"},
		{fortnight, "staff: [{past: [lat]}]", `past: undefined name "lat": it is not in symbols; did you mean "late"?`},
		{fortnight, "staff: [{past: [work]}]", `a slot holds one symbol, and "work" is a set`},
		{fortnight, "staff: [{past: {late: 1}}]", "must be a single value"},
		{fortnight, "staff: [{count: 2, past: [[late], off]}]", "not a mix of both"},
		{fortnight, "staff: [{count: 2, past: [[late]]}]", "past has 1 list, but the group's count is 2"},
		{fortnight, "staff: [{past: [" + strings.Repeat("off,", 100_001) + "]}]", "past the limit of 100000"},
		{fortnight, "fixed: {off: 2027-01-03}" + withPasts, "outside the row"},
		{fortnight, "totals: {of: off, during: 2027-01-03, max: 1}" + withPasts, "outside the row"},
		{fortnight, `forbid: ["off [start 2026-12-30]"]` + withPasts, "and the row, which run from 2026-12-31"},
		{fortnight, `forbid: ["off? [start 2027-01-01]"]` + withPasts, "derives the empty word"},

		{fortnight, "runs: {max: 1}", "needs of or without"},
		{fortnight, "runs: {of: work, without: off, max: 1}", "not both"},
		{fortnight, "runs: {of: work, maximum: 1}", `unknown key "maximum"`},
		{fortnight, "runs: {of: work}", "needs min or max"},
		{fortnight, "runs: {of: work, max: 1, under: 1}", "so it needs min"},
		{fortnight, "runs: {of: work, min: 3, max: 2}", "min, 3, is above max, 2"},
		{fortnight, "runs: {of: work, max: 2.5}", "must be a whole number"},
		{fortnight, "runs: {of: work, max: 2, count: day}", `days or occasions, not "day"; did you mean "days"?`},
		{fortnight, "runs: {of: work, max: 2d, count: days}", "must be a plain number"},
		{fortnight, "runs: {of: work, max: 2, count: occasions}", "needs during"},
		{fortnight, "runs: {of: work, max: 2, during: Sat}", "needs count: occasions"},
		{fortnight, "runs: {of: work, min: 2, closed: both}", "true or false"},
		{hourly, "runs: {of: work, min: 70m, max: 80m}", "in whole slots they are 2 and 1"},
		{clockless, "runs: {of: work, max: 8h}", "needs a clock"},
		{clockless, "runs: {of: work, max: 2, count: days}", "needs a clock"},

		{fortnight, "cycle: rotated", `cycle is repeat or rotate, not "rotated"; did you mean "rotate"?`},
		{tenDayRing, "staff: [{past: [off]}]", "a cycle has none"},
		{tenDayRing, "totals: {of: off, per: week, max: 1}", "7 does not divide 10 slots"},
		{tenDayRing, "totals: {of: off, per: 5, from: Tue, max: 1}", wholeWeeks},
		{tenDayRing, "grammar: S -> off* [end Wed]", wholeWeeks},
		{tenDayRing, `forbid: ["off [start Sat]"]`, wholeWeeks},
		{tenDayRing, "fixed: {off: Sun}", wholeWeeks},
		{tenDayRing, "cover: {of: off, during: Sun, max: 1}", wholeWeeks},
		{tenDayRing, `forbid: ["off? [start 0, end 9]"]`, "derives the empty word"},
		{hourlyRing, "runs: {of: off, count: days, max: 2}", "needs a row of whole days"},

		{fortnight, "together: {who: Ada, of: work}" + withPasts, "needs with"},
		{fortnight, "together: {who: [], with: Ada, of: work}" + withPasts, "needs who"},
		{fortnight, "together: {who: Ada, with: Ada}" + withPasts, "of is missing"},
		{fortnight, "together: {who: Adda, with: Ada, of: work}" + withPasts, `did you mean "Ada"?`},
		{fortnight, "together: {who: Ada, with: Ada, of: work, under: [1, 2]}" + withPasts, "under has 2 numbers"},
	} {
		_, err := read(c.head + c.line)
		if err == nil || !strings.HasPrefix(err.Error(), "x.yaml:5: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80s: got %v, want %q", c.line, err, c.want)
		}
	}
}

func TestDaysReachBackAsFarAsTheLongestPast(t *testing.T) {
	m := testkit.Parse(t, fortnight+`
grammar: S -> (work | off [start Sun])*
forbid: ["late [start Sat..Sun, end ..2027-01-04]", "late [start ..3, end ..3]"]
totals:
  - {of: work, during: Sat..Sun, max: 2}
  - {of: work, during: [Sat..Sun, 0..1], per: 14d, from: 2027-01-01, max: 2}
same_start: {of: work, during: Fri, per: 14d, from: Fri}
runs: {of: work, count: occasions, during: ..2027-01-05, max: 2}
cover: {of: work, during: Sun, max: 2}`+withPasts)
	days, numbers := m.Forbid[0].Alternatives[0], m.Forbid[1].Alternatives[0]
	for _, c := range [][2]string{
		{fmt.Sprint(m.Groups[0].Past, m.Groups[1].Past), "[[1]] [[] [2 2 0 1]]"},
		{fmt.Sprint(m.Grammar.Rules[0].Alternatives[0].Items[0].Group[1].Start), "[{6 6} {13 13}]"},
		{fmt.Sprint(days.Start, days.End), "[{-2 -1} {5 6} {12 13}] [{-3 1}]"},
		{fmt.Sprint(numbers.Start, numbers.End), "[{0 3}] [{1 4}]"},
		{fmt.Sprint(m.Totals[0].During), "[{5 6} {12 13}]"},
		{fmt.Sprint(m.Totals[1].During, m.Totals[1].Periods.From), "[{-2 -1} {5 6} {12 13} {0 1}] 11"},
		{fmt.Sprint(m.SameStart[0].During, m.SameStart[0].Periods.From), "[{-3 -3} {4 4} {11 11}] 4"},
		{fmt.Sprint(m.Runs[0].During), "[{-4 1}]"},
		{fmt.Sprint(m.Cover[0].During), "[{6 6} {13 13}]"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestTimesReachBack(t *testing.T) {
	m := testkit.Parse(t, hourly+`same_start: {of: work, during: "23:00-07:00"}`+
		"\nstaff: [{past: ["+strings.Repeat("off, ", 30)+"]}]")
	if got := fmt.Sprint(m.SameStart[0].During); got != "[{-30 -24} {-7 0} {17 24} {41 48}]" {
		t.Error(got)
	}
}

func TestNotesOnPeriodsHoldWithAPastAndInARing(t *testing.T) {
	const weekly = fortnight + "totals: {of: work, min: 1, per: week, from: Sun}\n"
	const ownTotal = fortnight + "staff: [{past: [off], totals: {of: work, min: 1, "
	const cut = "totals: min does not hold in a period that is cut short by "
	for text, want := range map[string]string{
		weekly + "cycle: repeat":          "",
		weekly + "staff: [{past: [off]}]": cut + "the row's end",
		weekly + "staff: [{past: [off]}, {}]": cut + "the row's start or end, for those without a past\n" +
			cut + "the row's end",
		ownTotal + "per: 4, from: 2}}]":      cut + "the start of a past",
		ownTotal + "per: 15, step: 1}}, {}]": "",
		ownTotal + "per: 16, step: 1}}]": "totals: " +
			"a past is too short to fill a period that ends in the row, so min holds nowhere after it",
		hourly + "runs: {of: work, min: 90m}": "runs: min: 90m is rounded to 2 slots of 60 minutes",
		hourly + "runs: {of: work, max: 90m}": "runs: max: 90m is rounded to 1 slot of 60 minutes",
	} {
		instance, err := read(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.ReplaceAll(strings.Join(instance.Notes, "\n"), "x.yaml:5: ", ""); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
