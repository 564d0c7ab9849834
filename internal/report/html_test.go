package report_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// posted returns the words of a page before the planner's part, with one space between them.
func posted(t *testing.T, s *report.Solution) string {
	t.Helper()
	_, body, _ := strings.Cut(string(written(t, s, "html")), "<body>")
	body, _, _ = strings.Cut(body, "<details")
	body = strings.ReplaceAll(body, "<span>–</span>", "–")
	return strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(body, " ")), " ")
}

func checkHas(t *testing.T, words string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(words, want) {
			t.Errorf("%q is not in\n%s", want, words)
		}
	}
}

func TestALoneDayHasItsDateAndEachShift(t *testing.T) {
	s := spelled(t, `
slots: 8
clock: {day: 2027-01-09, start: "09:00", minutes: 30}
symbols: [till, break, rest]
cost: {till: 77.7}
staff: [{name: Kim}, {name: Sam}]
demand: {till: 1}`, "tttbtttt", "rrrttttt")
	words := posted(t, s)
	checkHas(t, words, "Saturday 9 January 2027 09:00–13:00",
		"Kim 09:00–13:00 till break till 10:30–11:00 3.5 Sam 10:30–13:00 till 2.5")
	public, _, _ := strings.Cut(string(written(t, s, "html")), "<details")
	if found := regexp.MustCompile(`543\.9|388\.5|932\.4|cost`).FindString(public); found != "" {
		t.Errorf("%s is outside the planner's part", found)
	}
}

func TestANightBelongsToTheDayOnWhichItBegins(t *testing.T) {
	const instance = `
slots: 36
clock: {day: Fri, start: "00:00", minutes: 120}
symbols: [bar, off]
staff: [{name: Kim}]
cover: [{of: bar, during: ["Fri 20:00-04:00", "Sun 18:00-20:00"], min: 1, under: 1}]`
	words := posted(t, spelled(t, instance, "oooooooooobb"+"booooooooooo"+"oooooooooboo"))
	checkHas(t, words, "Kim 20:00–02:00 18:00–20:00 8 Cover short for 2 h closed met",
		"Fri 20:00–04:00 the next day", "Sat Closed", "Sun 18:00–20:00")
}

func TestTheEndOfTheLastNightIsNoDay(t *testing.T) {
	const instance = "slots: 28\nclock: {day: 2027-01-04, start: '06:00', minutes: 360}\nsymbols: [a, off]\nstaff: 2"
	words := posted(t, spelled(t, instance, strings.Repeat("ooaa", 7), strings.Repeat("aaoo", 7)))
	checkHas(t, words, "4–10 January 2027", "18:00–06:00 84 ")
	if strings.Contains(words, "11 Jan") {
		t.Error(words)
	}
}

func TestAWardCountsShiftsUnlessAllHaveTimes(t *testing.T) {
	const instance = "slots: 3\nclock: {day: 2026-12-31}\nsymbols: [early, night, off]\nstaff: [{name: Kim}]"
	s := spelled(t, instance, "eon")
	s.Model.Shifts = map[grammar.Symbol]roster.Shift{0: {Start: 7 * 60, Length: 480, Worked: 450}}
	checkHas(t, posted(t, s), "31 December 2026 – 2 January 2027 early 07:00–15:00", "Shifts Kim early night 2")
	timed := spelled(t, instance, "eoe")
	timed.Model.Shifts = s.Model.Shifts
	timed.Changes = timed.Rota().Changes(s.Roster)
	checkHas(t, posted(t, timed), "Hours Kim early early 15", "Changes Name Day Was Now Kim Sat 2 Jan night early")
	checkHas(t, string(written(t, timed, "html")), `<td class="changed" title="was night">`)
}

func TestLongRowsWithoutAClockAreCut(t *testing.T) {
	s := spelled(t, "slots: 250\nsymbols: [a, b]\nstaff: 1", strings.Repeat("ab", 125))
	checkHas(t, posted(t, s), "slots 0..82", "slots 166..249")
}

func TestAPageWithoutARosterSaysSo(t *testing.T) {
	s := &report.Solution{Result: &solver.Result{Status: solver.Infeasible}}
	checkHas(t, posted(t, s), "infeasible: no roster exists")
}
