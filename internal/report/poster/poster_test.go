package poster

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// posterOf reads rows spelt with t for till, m for meal and a dot for off.
func posterOf(t *testing.T, keys string, words ...string) *Poster {
	t.Helper()
	var rows roster.Roster
	for _, word := range words {
		var row roster.Row
		for _, letter := range strings.ReplaceAll(word, " ", "") {
			row = append(row, grammar.Symbol(strings.IndexRune("tm.", letter)))
		}
		rows = append(rows, row)
	}
	m := testkit.Parse(t, fmt.Sprintf("{slots: %d, staff: %d, symbols: [till, meal, off], sets: {work: [till]}, %s}",
		len(rows[0]), len(rows), keys))
	return &Poster{Rota: rota.New(m, rows), Glyphs: []rune("tm.")}
}

func expect[T any](t *testing.T, got T, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestANightAndItsShortfallBelongToTheDayOnWhichItBegins(t *testing.T) {
	l := posterOf(t, "clock: {day: 2027-01-04, minutes: 240}, "+
		"demand: {till: [0, 0, 0, 0, 0, 1,  1, 1, 0, 0, 1, 0,  0, 0, 0, 0, 0, 0,  0, 0]}",
		".....t t...t. ...... ..").layout()
	var notes []string
	for _, line := range l.timelines() {
		notes = append(notes, line.Note)
	}
	expect(t, strings.Join(notes, "; "), "20:00–08:00 the next day; 16:00–20:00; Closed")
	expect(t, l.weeks()[0].Covers[0].Cells, "[{short for 4\u00a0h true} {met false} {closed false}]")
}

func TestEachWeekAddsUpItsOwnWork(t *testing.T) {
	for keys, want := range map[string]string{
		"":                                "[4–10 January 2027: 3 Shifts Monday 11 January 2027: 1 Shifts]",
		", shifts: {till: '09:00-16:30'}": "[4–10 January 2027: 22.5 Hours Monday 11 January 2027: 7.5 Hours]",
	} {
		var got []string
		for _, w := range posterOf(t, "clock: {day: 2027-01-04}"+keys, "tt.m..t t").layout().weeks() {
			got = append(got, w.Title+": "+w.People[0].Total+" "+w.Unit)
		}
		expect(t, got, want)
	}
}

func TestWeekTitlesRepeatOnlyWhatDiffers(t *testing.T) {
	for first, want := range map[string]string{
		"2027-03-29": "29 March – 4 April 2027",
		"2027-12-27": "27 December 2027 – 2 January 2028",
	} {
		date, _ := time.Parse(time.DateOnly, first)
		ends := []day{{Day: rota.Day{Date: date}}, {Day: rota.Day{Date: date.AddDate(0, 0, 6)}}}
		expect(t, weekTitle(ends, 1, 1), want)
	}
}

func TestATimelineListsShiftsByTheirStart(t *testing.T) {
	p := posterOf(t, "clock: {start: '08:30', minutes: 30}, demand: {till: [1, 2, 1, 1]}", ".tmt", "....", "t...")
	p.Changes = p.Rota.Changes(roster.Roster{p.Rota.Roster[0], nil, nil})
	line := p.layout().timelines()[0]
	var rows []string
	for _, row := range line.Rows {
		rows = append(rows, fmt.Sprintf("%s %v %v %s %s", row.Name, row.Times, row.Breaks, row.Hours, row.Was))
	}
	expect(t, strings.Join(rows, "; "),
		"employee 3 [08:30–09:00] [] 0.5 off; employee 1 [09:00–10:30] [09:30–10:00] 1 ")
	expect(t, line.Off, "employee 2")
	expect(t, line.Rows[1].Bars[1].Place, "{50 25}")
	expect(t, line.Ticks, "[{0 08:30} {25 09:00} {50 09:30} {75 10:00}]")
	expect(t, line.Covers[0].Demand, "M0 0V-1H1V-2H2V-1H4V0")
	expect(t, line.Covers[0].Cover, "M0 0V-1H2V0H3V-1H4V0")
	expect(t, line.Covers[0].ShortFor, "1\u00a0h")
}

func TestLongRowsWithoutAClockAreCutIntoEqualParts(t *testing.T) {
	lines := posterOf(t, "demand: {till: 1}", strings.Repeat("t", 150)).layout().timelines()
	if len(lines) != 2 {
		t.Fatalf("there are %d parts", len(lines))
	}
	expect(t, lines[1].Note, "slots 75..149")
	expect(t, lines[1].Rows[0].Bars[0].Place, "{0 100}")
}

func TestATeamFitsOneSheetUnlessItIsLarge(t *testing.T) {
	for people, want := range map[int]string{2: "9", 25: "6", 33: "5.4"} {
		expect(t, (&week{People: make([]weekRow, people)}).lineHeight(), want)
	}
}

func TestAllWorkHasALookOfItsOwn(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a, b, c, d, e, f, g, h, i, off]}")
	var styles []string
	for _, l := range looksOf(rota.New(m, roster.Roster{{0}}), []rune("abcdefghi.")) {
		styles = append(styles, string(l.Style))
	}
	slices.Sort(styles)
	expect(t, len(slices.Compact(styles)), "10")
}
