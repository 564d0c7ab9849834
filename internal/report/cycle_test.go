package report_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const crews = `{slots: 2, clock: {day: 2027-01-04}, cycle: rotate, symbols: [early, late, off],
	staff: [{name: A, count: 3}, {name: B, count: 2}]}`

func rolled(t *testing.T, s *report.Solution, extent string) *report.Solution {
	t.Helper()
	var err error
	if s.RollOut, err = report.ParseExtent(extent); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEveryoneWorksTheNextLineOfTheirRing(t *testing.T) {
	s := spelled(t, crews, "ee", "ll", "oo", "el", "oe")
	checkHas(t, string(written(t, s, "csv")), "name,2027-01-04,2027-01-05\n")
	checkHas(t, posted(t, s), "Lines: day 1 – day 2", "from the last of their group to line 1",
		"Line 2 A 2 late late 2 → 3 Line 3 A 3 0 ↺ 1 Line 1 B 1 early late 2 → 2",
		"4–9 January 2027", "A 2 line 2, 3, 1 late late early early 4")
	checkHas(t, string(written(t, rolled(t, s, "2027-01-10"), "csv")), ",2027-01-10\n",
		"A 1,early,early,late,late,off,off,early\n", "A 3,off,off,early,early,late,late,off\n",
		"B 2,off,early,early,late,off,early,early\n")
	checkHas(t, string(written(t, rolled(t, s, "3d"), "json")), `"cycle":"rotate"`, `"line":3,"next":0}`,
		`"line":2,"next":3}`, `"roll_out":{"slots":["2027-01-04","2027-01-05","2027-01-06"],`+
			`"rows":[{"name":"A 1","symbols":["early","early","late"]}`)
	checkHas(t, string(written(t, s, "text")), "Rolled out:\n\nMon 4 Jan to Wed 6 Jan\n", "A 2  late  late  off\n")
	if words := posted(t, rolled(t, s, "none")); strings.Contains(words, "4–9 January") {
		t.Error(words)
	}
}

func TestUnderRepeatEveryoneKeepsTheirRow(t *testing.T) {
	s := spelled(t, strings.Replace(crews, "rotate", "repeat", 1), "ee", "ll", "oo", "el", "oe")
	if words := posted(t, s); strings.Contains(words, "Line") || !strings.Contains(words, "each row begins again") {
		t.Error(words)
	}
	checkHas(t, string(written(t, rolled(t, s, "5d"), "csv")), "B 1,early,late,early,late,early\n")
}

func TestANightOverTheBorderIsOneShift(t *testing.T) {
	const instance = `{slots: 8, clock: {day: 2027-01-04, minutes: 360}, cycle: rotate, symbols: [bar, off],
		staff: [{name: G, count: 2}], demand: {bar: [2, 0, 0, 0, 0, 0, 1, 1]}, penalty: {under: 1}}`
	s := spelled(t, instance, "ooooooob", "booooobo")
	checkHas(t, posted(t, s), "Line 1 G 1 18:00–06:00 12 → 2 Line 2 G 2 12:00–18:00 6 ↺ 1 Cover closed short for 6 h",
		"Hours Line 1 G 1 18:00–06:00 bar 12 Line 2 G 2 12:00–18:00 bar 6")
	checkHas(t, string(written(t, s, "text")), "G 1\n  Tue 5 Jan  18:00-06:00  bar\n\nG 2\n  Tue 5 Jan  12:00-18:00")
	earlier := spelled(t, instance, "ooooooob", "oooboobo")
	s.Changes = s.Rota().Changes(earlier.Roster)
	checkHas(t, s.ChangeList(), "G 1\n    Tue 5 Jan: 18:00–00:00 → 18:00–06:00\n",
		"G 2\n    Mon 4 Jan: 18:00–00:00 → off\n")
	var events []string
	for _, event := range strings.Split(string(written(t, rolled(t, s, "lap"), "ics")), "SUMMARY:")[1:] {
		summary, _, _ := strings.Cut(strings.ReplaceAll(event, "\r", ""), "\n")
		_, end, _ := strings.Cut(event, "DTEND")
		events = append(events, summary+strings.Fields(end)[0])
	}
	want := "[G 1: Shift (bar):20270106T060000 G 1: Shift (bar):20270107T180000 " +
		"G 1: Cancelled shift;VALUE=DATE:20270107 G 2: Shift (bar):20270105T180000 " +
		"G 2: Shift (bar):20270108T060000 G 2: Cancelled shift;VALUE=DATE:20270105]"
	if fmt.Sprint(events) != want {
		t.Errorf("the events are %v", events)
	}
}

func TestARollOutNeedsACycleAndDatesAndHasALimit(t *testing.T) {
	for _, c := range []struct{ keys, extent, want string }{
		{"clock: {day: 2027-01-04}", "1w", "only a cycle can be rolled out"},
		{"clock: {day: 2027-01-04}", "none", "<nil>"},
		{"cycle: repeat, clock: {day: Mon}", "lap", "needs dates"},
		{"cycle: repeat, clock: {day: 2027-01-04, minutes: 60}", "1w", "whole days, and this one lasts 7h"},
		{"cycle: repeat, clock: {day: 2027-01-04}", "2027-01-03", "begins on 2027-01-04"},
		{"cycle: repeat, clock: {day: 2027-01-04}", "2027-01-04", "<nil>"},
		{"cycle: repeat, clock: {day: 2027-01-04}", "105w", "735 days, and the most is 731"},
		{"cycle: repeat, clock: {day: 2027-01-04}", "9999-01-01", "the most is 731"},
		{"cycle: repeat, clock: {day: 2027-01-04}, staff: 2000", "104w", "728 days × 2000 people"},
		{"cycle: repeat, clock: {day: 2027-01-04}", "12", "give a length"},
		{"cycle: repeat, clock: {day: 2027-01-04}", "0w", "give a length"},
	} {
		extent, err := report.ParseExtent(c.extent)
		if err == nil {
			err = extent.Check(testkit.Parse(t, "{slots: 7, symbols: [a], "+c.keys+"}"))
		}
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s with %s: %v", c.extent, c.keys, err)
		}
	}
}

func TestThePastStandsBeforeTheFirstWeek(t *testing.T) {
	s := spelled(t, `{slots: 2, clock: {day: Mon}, symbols: [early, late, off],
		staff: [{name: Kim, past: [early, late, off, late]}, {name: Sam, past: [early]}]}`, "eo", "ol")
	checkHas(t, posted(t, s), "Name Fri Sat Sun Mon Tue Shifts Kim late late early 1 Sam ? ? early late 1")
	s = spelled(t, `{slots: 8, clock: {day: 2027-01-04, minutes: 360}, symbols: [bar, off],
		staff: [{name: Kim, past: [off, bar]}]}`, "booooooo")
	checkHas(t, posted(t, s), "Sun 3 Jan Mon 4 Jan Tue 5 Jan Hours Kim 18:00–06:00 00:00–06:00 since 18:00 6")
	checkHas(t, string(written(t, s, "text")), "00:00-06:00  bar, goes on from 18:00")
	checkHas(t, string(written(t, s, "ics")), "DTSTART:20270104T000000", "Goes on from 18:00")
}

func TestRunsAndTogetherAreAmongThePenalties(t *testing.T) {
	s := spelled(t, `{slots: 4, symbols: [a, off], staff: [{name: Kim}, {name: Sam}],
		runs: [{of: a, max: 2, over: 7}], together: [{who: [Sam], with: [Kim], of: a, under: 5}]}`, "aaao", "oooa")
	checkHas(t, string(written(t, s, "text")), "rows 0 + runs 7 + together 5\n", "it breaks 2 soft")
	checkHas(t, string(written(t, s, "html")), "penalty for runs</td><td></td><td>7<", "together</td><td></td><td>5<")
	checkHas(t, string(written(t, s, "json")), `"cover":0,"runs":7,"together":5}`, `{"rule":"runs","row":0,`,
		`{"rule":"together","text":`)
	s.Model.Runs, s.Model.Together, s.Model.Cycle = nil, nil, roster.Repeat
	var out struct{ Penalties map[string]float64 }
	if err := json.Unmarshal(written(t, s, "json"), &out); err != nil || len(out.Penalties) != 5 {
		t.Errorf("without those rules, the penalties are %v", out.Penalties)
	}
}
