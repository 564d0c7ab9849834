package workbook_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

const shop = `{slots: 48, clock: {day: 2027-01-04, minutes: 60}, symbols: [till, floor, lunch, off],
	sets: {work: [till, floor]}, cover: [{of: till, during: "Mon 09:00-13:00", min: 1}], cost: {work: 12.34},
	staff: [{name: Kim}, {name: Sam}, {name: Ann}, {name: Joe, never: [till]}]}`

// On Monday's sheet, 09:00 is column F and 02:00 +1 is W. Kim is in row 4.
var shopRows = []string{
	"......... ttlfff... ...... ......... ......... ......",
	"......... ...tttt.. ...... ......... ttt...... ......",
	"......... ......... ...... ......... .fftt.... ......",
	"......... ......... ....ff fff...... ......... ......",
}

// edit makes changes such as Rota!B4=off, in which Mon and Tue stand for the days' sheets.
func edit(t *testing.T, file *excelize.File, edits string) {
	t.Helper()
	for change := range strings.SplitSeq(edits, "|") {
		tab, rest, _ := strings.Cut(change, "!")
		cell, value, _ := strings.Cut(rest, "=")
		tab = strings.NewReplacer("Mon", "Mon 4 Jan", "Tue", "Tue 5 Jan").Replace(tab)
		must(t, file.SetCellStr(tab, cell, value))
	}
}

func TestEditsAreUsed(t *testing.T) {
	const none = "........."
	// The days are from 09:00 to 18:00: Monday's, then Tuesday's.
	for _, c := range []struct {
		edits string
		days  map[int]string
		note  string
	}{
		{"Rota!B4=", map[int]string{0: none + none}, "Rota!B4: Kim is off"},
		{"Rota!B4=OFF|Rota!B6=9:00 - 15:00", map[int]string{0: none + none, 2: "ttlfff....fftt...."}, "that Kim had"},
		{"Rota!B4=12:00–16:00|Rota!B5=09:00–15:00", map[int]string{0: "...tttt.." + none, 1: "ttlfff...ttt......"}, ""},
		{"Rota!B4=-|Rota!C4=9am-3pm", map[int]string{0: none + "ttlfff..."}, "that Kim had on Mon 4 Jan"},
		{"Rota!C4=10-14", map[int]string{0: "ttlfff....fftt...."}, "that Ann had"},
		{"Rota!B4=1000-1400", map[int]string{0: ".tlff...." + none}, "at the same times as before"},
		{"Rota!B5=11.00 to 18.00", map[int]string{1: "..tttttttttt......"}, "with till in the added time"},
		{"Rota!B5=12-13, 15-16", map[int]string{1: "...t..t..ttt......"}, ""},
		{"Rota!C7=15:00-17:00", map[int]string{3: none + "......ff."}, "with floor in the added time"},
		{"Mon!C4=14:00", map[int]string{0: "ttlff...." + none}, "'Mon 4 Jan'!C4: Kim works 09:00–14:00"},
		{"Mon!H4=t|Mon!I4=Lunch", map[int]string{0: "tttlff..." + none}, "Kim has 2 changed slots"},
		{"Mon!H4=T|Mon!I4=L|Mon!D4=12-13", map[int]string{0: "tttlff..." + none}, ""},
		{"Mon!L4=T", map[int]string{0: "ttlffft.." + none}, "Rota!B4 still has 09:00–15:00"},
		{"Mon!L4=T|Rota!B4=09:00-16:00|Mon!E4=6", map[int]string{0: "ttlffft.." + none}, ""},
		{"Mon!G4=F|Rota!B4=09:00-14:00", map[int]string{0: "tflff...." + none}, ""},
		{"Tue!K3=2 pm|Tue!K6=till", map[int]string{2: none + ".ffttt..."}, ""},
		{"Rota!D4=40", nil, `skipped "40" in Rota!D4`},
		{"Rota!F3=Notes|Rota!F5=late", nil, "skipped Rota!F5"},
		{"Rota!A9=Party on Friday", nil, `skipped row 9 of "Rota"`},
		{"Rota!A8=Total|Rota!B8=3|Rota!D8=21", nil, `skipped row 8 of "Rota"`},
		{"Cover!B4=9", nil, `read the sheets "Rota", "Mon 4 Jan", "Tue 5 Jan", not the sheet "Cover"`},
	} {
		m := testkit.Parse(t, shop)
		want := spell(m, shopRows...)
		file := open(t, write(t, m, want))
		for person, days := range c.days {
			hours := spell(m, days)[0]
			copy(want[person][9:], hours[:9])
			copy(want[person][33:], hours[9:])
		}
		edit(t, file, c.edits)
		got, notes, err := read(t, m, file)
		if err != nil || !equal(got, want) || !strings.Contains(notes, c.note) {
			t.Errorf("%s: %v\n%s\ngot  %v\nwant %v", c.edits, err, notes, got, want)
		}
	}
}

func TestRandomSlotEditsAreAllTaken(t *testing.T) {
	m := testkit.Parse(t, shop)
	data := write(t, m, spell(m, shopRows...))
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		want := spell(m, shopRows...)
		file := open(t, data)
		for range 1 + random.IntN(30) {
			person, hour, symbol := random.IntN(4), random.IntN(18), random.IntN(4)
			want[person][9+hour] = grammar.Symbol(symbol)
			edit(t, file, fmt.Sprintf("Mon!%c%d=%s", 'F'+hour, 4+person, []string{"t", "floor", "L", ""}[symbol]))
		}
		if got, _, err := read(t, m, file); err != nil || !equal(got, want) {
			t.Fatalf("%v\ngot  %v\nwant %v", err, got, want)
		}
	}
}

func TestDoubtfulEditsNameTheirCells(t *testing.T) {
	for edits, want := range map[string][]string{
		"Rota!B4=09:00-17:00":                 {"Rota!B4", "'Mon 4 Jan'!A4", "fill in the slots"},
		"Rota!B6=10:00-12:00":                 {"Rota!B6", "'Mon 4 Jan'!A6", "which activity"},
		"Rota!B4=09:00-14:00|Mon!L4=T":        {"Rota!B4", "'Mon 4 Jan'!L4", "undo one"},
		"Rota!B4=off|Mon!G4=F":                {"Rota!B4", "'Mon 4 Jan'!G4"},
		"Rota!B4=9-14|Mon!C4=13:00":           {"Rota!B4", "'Mon 4 Jan'!C4"},
		"Rota!C7=02:00-05:00":                 {"Rota!C7", "overlaps"},
		"Rota!B4=9-5":                         {"Rota!B4", "24-hour"},
		"Rota!B4=9am-5":                       {"Rota!B4", "24-hour"},
		"Rota!B4=sick":                        {"Rota!B4", "or off"},
		"Rota!B4=09:30-15:00":                 {"Rota!B4", "60 minutes"},
		"Rota!C4=22:00-06:00":                 {"Rota!C4", "ends before"},
		"Mon!D4=12:00-13:00":                  {"'Mon 4 Jan'!D4", "moved in the slots"},
		"Mon!C6=12:00":                        {"'Mon 4 Jan'!C6", "each start an end"},
		"Mon!F4=tll":                          {"'Mon 4 Jan'!F4", `did you mean "till"`},
		"Mon!U7=T|Tue!K3=0:00|Tue!K7=L":       {"'Mon 4 Jan'!U7", "'Tue 5 Jan'!K7"},
		"Rota!A4=Kimm":                        {"Rota!A4", `did you mean "Kim"`},
		"Rota!A5=Kim":                         {"Rota!A5", "a row above"},
		"Rota!C3=Mon 4 Jan":                   {"Rota!B3", "Rota!C3"},
		"Rota!C3=":                            {"no column headed Tue 5 Jan"},
		"Mon!F3=":                             {"no column headed 09:00"},
		"Rota!A6=|Rota!B6=|Rota!C6=|Rota!D6=": {"no row for Ann"},
		"wcfg-lcg!C5=0x47":                    {"hidden sheet"},
	} {
		m := testkit.Parse(t, shop)
		file := open(t, write(t, m, spell(m, shopRows...)))
		edit(t, file, edits)
		_, _, err := read(t, m, file)
		isLacking := func(part string) bool { return !strings.Contains(err.Error(), part) }
		if err == nil || slices.ContainsFunc(want, isLacking) {
			t.Errorf("%s: got %v, want %q", edits, err, want)
		}
	}
}

func TestWardCellsAreEditedAndRowsSorted(t *testing.T) {
	m := testkit.Parse(t, `{slots: 8, clock: {day: Mon}, symbols: [early, late, off], demand: {early: 1, late: 1},
		staff: [{name: Kim}, {name: Sam}]}`)
	file := open(t, write(t, m, spell(m, "eeee...l", "...lllle")))
	edit(t, file, "Week 1!B4=|Week 1!C4= Late|Week 1!B5=E|Week 2!A4=Sam|Week 2!A5=Kim")
	must(t, file.SetSheetName("Week 2", "Next"))
	got, notes, err := read(t, m, file)
	if err != nil || !equal(got, spell(m, ".lee...e", "e..lllll")) || !strings.Contains(notes, `"Week 1", "Next"`) {
		t.Errorf("got %v, %v\n%s", got, err, notes)
	}
}

func TestDeletedSheetsAreNamed(t *testing.T) {
	m := testkit.Parse(t, shop)
	rows := spell(m, shopRows...)
	file := open(t, write(t, m, rows))
	must(t, file.DeleteSheet("Tue 5 Jan"))
	got, notes, err := read(t, m, file)
	if err != nil || !equal(got, rows) || !strings.Contains(notes, `did not find the sheet "Tue 5 Jan"`) {
		t.Errorf("got %v, %v\n%s", got, err, notes)
	}
	must(t, file.DeleteSheet("wcfg-lcg"))
	if _, _, err := read(t, m, file); err == nil || !strings.Contains(err.Error(), "hidden sheet") {
		t.Errorf("without the record: %v", err)
	}
}

func TestTheInstanceMayChangeAfterWriting(t *testing.T) {
	first := testkit.Parse(t, shop)
	data := write(t, first, spell(first, shopRows...))
	change := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(shop) }

	m := testkit.Parse(t, change("[till, floor, lunch, off]", "[off, bins, lunch, floor, till]",
		"Kim", "Sam", "Sam", "Kim"))
	got, _, err := read(t, m, open(t, data))
	if err != nil || !equal(got, spell(m, shopRows[1], shopRows[0], shopRows[2], shopRows[3])) {
		t.Errorf("with symbols and staff in another order: %v, %v", got, err)
	}

	m = testkit.Parse(t, change("Kim", "Lee"))
	file := open(t, data)
	edit(t, file, "Rota!A4=Lee")
	got, _, err = read(t, m, file)
	if err != nil || !equal(got, spell(m, shopRows...)) {
		t.Errorf("with Lee in Kim's place: %v, %v", got, err)
	}

	_, _, err = read(t, testkit.Parse(t, change("2027-01-04", "2027-01-11")), open(t, data))
	if err == nil || !strings.Contains(err.Error(), "from 2027-01-04 00:00, but the instance has") {
		t.Errorf("with another week: %v", err)
	}
}
