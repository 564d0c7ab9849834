package workbook_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/workbook"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const guards = `{slots: 12, clock: {day: 2027-01-04, minutes: 240}, cycle: rotate, symbols: [desk, lunch, off],
	sets: {work: [desk]}, staff: [{name: G, count: 3}]}`

// The last nights of G 1 and G 3 end in the next line. On Tuesday's sheet, 20:00 is column F and 04:00 +1 is H.
var guardRows = []string{"d..... .....d", "ld.... ......", "..dd.. .....d"}

func rolledOut(t *testing.T, m *roster.Model, rows roster.Roster, days int) *excelize.File {
	t.Helper()
	var file bytes.Buffer
	r := rota.New(m, rows)
	must(t, workbook.Write(&file, r, nil, r.RollOut(days)))
	return open(t, file.Bytes())
}

func checkRows(t *testing.T, file *excelize.File, tab string, want ...string) {
	t.Helper()
	rows, err := file.GetRows(tab)
	must(t, err)
	var got []string
	for _, row := range rows {
		got = append(got, strings.TrimRight(strings.Join(row, "|"), "|"))
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s is:\n%s", tab, strings.Join(got, "\n"))
	}
}

func TestARingIsShownAsLinesAndOverDates(t *testing.T) {
	m := testkit.Parse(t, guards)
	file := rolledOut(t, m, spell(m, guardRows...), 4)
	checkRows(t, file, "Rota", "Rota: Mon 4 Jan – Tue 5 Jan 2027",
		"After 2 days everyone goes on to the next line, and from line 3 to line 1.",
		"Name|Line|Mon 4 Jan|Tue 5 Jan|Hours",
		"G 1|1|off|20:00–08:00|8", "G 2|2|off|off|0", "G 3|3|08:00–16:00|20:00–04:00|16")
	checkRows(t, file, "Tue 5 Jan", "Shifts: Tue 5 Jan 2027", "", "Name|Start|End|Breaks|Hours|20:00|00:00 +1|04:00 +1",
		"G 1|20:00|08:00|00:00–04:00|8|desk|lunch|desk", "G 2|off", "G 3|20:00|04:00||8|desk|desk")
	checkRows(t, file, "Rolled out", "Rolled out: Mon 4 Jan – Thu 7 Jan 2027",
		"This sheet only repeats the rota. Make changes on the sheets before it.",
		"Name|Line|Mon 4 Jan|Tue 5 Jan|Wed 6 Jan|Thu 7 Jan|Hours",
		"G 1|1, 2|off|20:00–08:00|off|off|8",
		"G 2|2, 3|off|off|08:00–16:00|20:00–04:00|16",
		"G 3|3, 1|08:00–16:00|20:00–04:00|off|20:00–08:00|24")
}

func TestEditsCrossTheBorderBetweenLines(t *testing.T) {
	for _, c := range []struct {
		edits string
		want  []string // nil for an error
		words string
	}{
		{"Rota!D4=off", []string{"d..... ......", "...... ......", guardRows[2]}, "G 1 is off"},
		{"Rota!D6=20-24", []string{"...... .....d", guardRows[1], guardRows[2]}, "G 3 works 20:00–00:00"},
		{"Tue!H6=desk", []string{"dd.... .....d", guardRows[1], guardRows[2]}, "G 1 has 1 changed slot"},
		{"Rota!D4=|Rota!D5=20-08|Rota!C6=", []string{"d..... ......", "...... .....d", "ld.... .....d"}, "G 1 had"},
		{"Rota!D5=20:00-12:00|Rota!C6=off", []string{guardRows[0], "ld.... .....d", "ddd... .....d"}, "G 2 works"},
		{"Rota!D5=20:00-12:00", nil, "it overlaps a shift of G 2"},
		{"Tue!H4=|Rota!D4=20-24", nil, "but the slots were changed too, at 'Tue 5 Jan'!H4"},
		{"Rota!B4=2", guardRows, "G 1 stays on line 1"},
		{"Rolled out!E5=off", nil, `the sheet "Rolled out" was changed in row 5`},
		{"Rolled out!A9=G 1 swaps with G 2", nil, `the sheet "Rolled out" was changed in row 9`},
	} {
		m := testkit.Parse(t, guards)
		file := rolledOut(t, m, spell(m, guardRows...), 4)
		edit(t, file, c.edits)
		got, said, err := read(t, m, file)
		if err != nil {
			said = err.Error()
		}
		if !equal(got, spell(m, c.want...)) || !strings.Contains(said, c.words) {
			t.Errorf("%s gives %v, and says: %s", c.edits, got, said)
		}
	}
}

func TestARolledOutSheetMayGoButNotInPart(t *testing.T) {
	m := testkit.Parse(t, guards)
	rows := spell(m, guardRows...)
	file := rolledOut(t, m, rows, 14)
	must(t, file.RemoveRow("Rolled out", 10))
	must(t, file.SetSheetName("Rolled out", "Dates"))
	if _, _, err := read(t, m, file); err == nil || !strings.Contains(err.Error(), `"Dates" has lost a row`) {
		t.Errorf("the error is %v", err)
	}
	must(t, file.DeleteSheet("Dates"))
	m.Cycle = roster.NoCycle // the workbook knows its own rings
	if got, _, err := read(t, m, file); err != nil || !equal(got, rows) {
		t.Errorf("got %v and %v", got, err)
	}
}

func TestRandomRingsComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, clock := range []string{
		`slots: 9`, `slots: 7, clock: {day: 2027-01-04}`, `slots: 24, clock: {start: "06:00", minutes: 60}`,
		`slots: 24, clock: {day: 2027-01-04, minutes: 60}`, `slots: 30, clock: {minutes: 60}`,
		`slots: 48, clock: {day: 2027-12-31, start: "06:00", minutes: 60}`,
	} {
		for _, cycle := range []string{"repeat", "rotate"} {
			m := testkit.Parse(t, fmt.Sprintf("{%s, cycle: %s, symbols: [a, b, off], "+
				`staff: [{name: "007"}, {name: x, count: 9}, {name: "_x0041_", count: 4}]}`, clock, cycle))
			rows := randomRoster(random, m)
			file := open(t, write(t, m, rows))
			if rota.HasDates(m) {
				file = rolledOut(t, m, rows, 10)
			}
			if got, notes, err := read(t, m, file); err != nil || !equal(got, rows) || strings.Contains(notes, "\n") {
				t.Errorf("%s, %s: %v, with the notes %q\ngot  %v\nwant %v", clock, cycle, err, notes, got, rows)
			}
		}
	}
}

func TestABreakOfAWholeDayComesBack(t *testing.T) {
	m := testkit.Parse(t, guards)
	rows := spell(m, "...... ...lll", "lll... ......", "...... ......")
	if got, _, err := read(t, m, open(t, write(t, m, rows))); err != nil || !equal(got, rows) {
		t.Errorf("got %v and %v", got, err)
	}
}

func TestThePastHasASheetThatIsNotRead(t *testing.T) {
	m := testkit.Parse(t, `{slots: 8, clock: {day: 2027-01-04, minutes: 360}, symbols: [desk, off],
		staff: [{name: Kim, past: [desk, off, off, off, desk]}, {name: Sam, past: [off]}, {name: Ann}]}`)
	rows := spell(m, "d... ....", "d... ....", ".... ....")
	file := open(t, write(t, m, rows))
	checkRows(t, file, "Before", "Before this rota: Sat 2 Jan – Sun 3 Jan 2027",
		"These days are not part of the rota. Its rules look back on them.",
		"Name|Sat 2 Jan|Sun 3 Jan", "Kim|18:00–00:00|18:00–06:00", "Sam||off", "Ann")
	for cell, want := range map[string]bool{"B4": true, "B5": false} {
		id, _ := file.GetCellStyle("Rota", cell)
		if style, err := file.GetStyle(id); err != nil || style.Font.Italic != want {
			t.Errorf("%s is not in italics just if it goes on from the past", cell)
		}
	}
	if got, _, err := read(t, m, file); err != nil || !equal(got, rows) {
		t.Errorf("got %v and %v", got, err)
	}
	edit(t, file, "Before!C4=off")
	if _, _, err := read(t, m, file); err == nil || !strings.Contains(err.Error(), "it only shows the past") {
		t.Errorf("the error is %v", err)
	}
}
