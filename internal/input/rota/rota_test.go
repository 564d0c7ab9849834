package rota_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const letters = "tfm."

// shop has till, floor, meal and off, which rows spell with the letters.
func shop(t *testing.T, keys string, words ...string) *rota.Rota {
	t.Helper()
	rows := spell(words...)
	m := testkit.Parse(t, fmt.Sprintf("{slots: %d, symbols: [till, floor, meal, off], %s}", len(rows[0]), keys))
	return rota.New(m, rows)
}

func spell(words ...string) (rows roster.Roster) {
	for _, word := range words {
		var row roster.Row
		for _, letter := range word {
			row = append(row, grammar.Symbol(strings.IndexRune(letters, letter)))
		}
		rows = append(rows, row)
	}
	return rows
}

const (
	work     = "sets: {work: [till, floor]}, "
	quarters = work + "clock: {day: 2027-01-04, minutes: 360}"
	hours    = work + "clock: {start: '08:00', minutes: 60}"
)

func TestRowsAreCutIntoShifts(t *testing.T) {
	for _, c := range []struct{ keys, row, want string }{
		{hours, ".tmf..t.", "0 09:00–12:00 2h; 0 14:00–15:00 1h"},
		{quarters, "...tt.f.", "0 18:00–06:00 12h; 1 12:00–18:00 6h"},
		{quarters, "..tttttt", "0 12:00–00:00 12h; 1 00:00–00:00 24h"},
		{"clock: {day: Mon}, shifts: {till: {time: '21:00-07:00', hours: 9.5}}", "tf.", "0 till 9.5h; 1 floor 0h"},
		{"demand: {till: 1}", ".tm.", "0 slots 1..2 0h"},
	} {
		r := shop(t, c.keys, c.row)
		var got []string
		for _, shift := range r.People[0].Shifts {
			got = append(got, fmt.Sprintf("%d %s %sh", shift.Day, r.Label(shift), rota.Hours(shift.Minutes)))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s: got %q, want %s", c.row, got, c.want)
		}
	}
}

func TestDaysBeginAtMidnight(t *testing.T) {
	r := shop(t, "clock: {day: 2027-12-31, start: '18:00', minutes: 360}", "......")
	var got []string
	for _, day := range r.Days {
		got = append(got, fmt.Sprint(day.First, day.End, day.Date.Format(" 2006-01-02")))
	}
	if want := []string{"0 1 2027-12-31", "1 5 2028-01-01", "5 6 2028-01-02"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if begins := rota.Begins(r.Model, 2).Format("2 Jan 15:04"); begins != "1 Jan 06:00" {
		t.Errorf("slot 2 begins at %s", begins)
	}
}

func TestOffAndWorkAreToldFromDemand(t *testing.T) {
	for _, c := range []struct {
		keys   string
		off    grammar.Symbol
		isWork string
	}{
		{"symbols: [a, b, off], demand: {a: 1}", 2, "[true false false]"},
		{"symbols: [a, b, c], demand: {a: 1}", 1, "[true false false]"},
		{"symbols: [a, b, off], demand: {off: 1}", 1, "[false false true]"},
		{"symbols: [a, b, off], sets: {work: [b]}, demand: {a: 1}", 2, "[false true false]"},
		{"symbols: [a, b, c]", rota.NoSymbol, "[true true true]"},
	} {
		m := testkit.Parse(t, "{slots: 5, "+c.keys+"}")
		r := rota.New(m, roster.Roster{{1, 0, 2, 2, 1}})
		if r.Off != c.off || rota.OffIn(m, r.Roster) != c.off || fmt.Sprint(r.IsWork) != c.isWork {
			t.Errorf("%s: off is %d, and work %v", c.keys, r.Off, r.IsWork)
		}
	}
}

func TestChangesGoByPersonAndDay(t *testing.T) {
	r := shop(t, quarters+", staff: [{name: Kim}, {name: Lee}]", ".tf..t..", ".....t..")
	got := r.Changes(roster.Roster{spell(".tt..t..")[0], nil}, rota.Leaver{Name: "Max", Row: spell("t.t.....")[0]})
	want := []rota.Change{
		{Person: 0, Day: 0, Name: "Kim", Was: "06:00–18:00 (till)", Now: "06:00–18:00 (till, 12:00 floor)"},
		{Person: 1, Day: 1, Name: "Lee", Was: "off", Now: "06:00–12:00"},
		{Person: 2, Day: 0, Name: "Max", Was: "00:00–06:00, 12:00–18:00", Now: "off"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestSomeoneWhoIsMissingIsMissedOnce(t *testing.T) {
	r := shop(t, "demand: {till: [2, 2, 1, 0]}, cover: [{of: till, during: 2..3, min: 2}, {of: floor, max: 0}]", "ttf.")
	needs := r.Strictest()
	if len(needs) != 2 {
		t.Fatalf("got %+v", needs)
	}
	want := []rota.Miss{{First: 1, End: 2, People: 1}, {First: 2, End: 4, People: 2}}
	if got := needs[0].Misses(1, 4); !slices.Equal(got, want) {
		t.Errorf("till misses %v", got)
	}
	if got := needs[1].Misses(0, 4); !slices.Equal(got, []rota.Miss{{First: 2, End: 3, People: 1}}) {
		t.Errorf("the max of floor misses %v", got)
	}
}

func TestOnlyPastAbsencesAreDropped(t *testing.T) {
	const row, kept = "ttmff.tt", 7
	for keys, want := range map[string]string{
		"staff: [{never: {work: ..4}}]":    "......tt",
		"staff: [{fixed: {off: 3..4}}]":    "tt....tt",
		"staff: [{never: {work: 1}}]":      "t..ff.tt",
		"staff: [{only: {work: ..4}}]":     "ttmff..t",
		"staff: [{never: [till]}]":         row,
		"staff: [{never: {till: ..4}}]":    row,
		"staff: [{never: {work: 2}}]":      row,
		"only: {work: 7}, fixed: {off: 0}": row,
	} {
		r := shop(t, hours+", demand: {till: 1, floor: 1}, "+keys, row)
		rows, dropped := r.WithoutAbsences(kept)
		lost := 0
		for _, shift := range dropped[0].Shifts {
			lost += shift.End - shift.First
		}
		if !slices.Equal(rows[0], spell(want)[0]) || lost != strings.Count(want, ".")-1 {
			t.Errorf("%s: got %v, with %d slots lost; want %s", keys, rows, lost, want)
		}
	}
}
