package workbook_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

const oddStaff = `staff: [{name: "=1+1"}, {name: "007"}, {name: "7"}, {name: "1/2"}, {name: Name}, {name: Kim},
	{name: Kim}, {name: " kim"}, {name: "a\e\nb"}, {name: "_x0041_"}, {name: "'<é&>"}]`

func TestRandomRostersComeBack(t *testing.T) {
	clocks := []string{
		`slots: 1`, `slots: 70`, `slots: 1, clock: {minutes: 60}`, `slots: 40, clock: {start: "20:00", minutes: 15}`,
		`slots: 30, clock: {start: "06:00", minutes: 120}`, `slots: 500, clock: {start: "23:00", minutes: 7}`,
		`slots: 56, clock: {day: Sat, start: "06:00", minutes: 180}`, `slots: 30, clock: {day: Mon, minutes: 480}`,
		`slots: 17, clock: {day: 2027-12-27}`, `slots: 1, clock: {day: Tue}`, `slots: 9, clock: {minutes: 1440}`,
	}
	alphabets := []string{
		`symbols: [till, tidy, lunch, off], sets: {work: [till, tidy]}`,
		`symbols: [a, A, "=b", "01", "-"], demand: {a: 1}`,
		`symbols: [a, b], demand: {a: 1, b: 1}`,
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, clock := range clocks {
		for _, alphabet := range alphabets {
			m := testkit.Parse(t, fmt.Sprintf("{%s, %s, %s}", clock, alphabet, oddStaff))
			rows := randomRoster(random, m)
			got, notes, err := rosterfile.Read(m, "rota.xlsx", write(t, m, rows))
			if err != nil || !equal(got, rows) || len(notes) != 1 {
				t.Errorf("%s, %s: %v, with the notes %q\ngot  %v\nwant %v", clock, alphabet, err, notes, got, rows)
			}
		}
	}
}

func TestSheetsShowTimesBreaksAndCover(t *testing.T) {
	m := testkit.Parse(t, shop)
	change := rota.Change{Person: 1, Day: 1, Name: m.RowNames()[1], Was: "off", Now: "soon"}
	file := open(t, write(t, m, spell(m, shopRows...), change))
	want := map[string][]string{
		"Rota": {
			"Rota: Mon 4 Jan – Tue 5 Jan 2027", "Name|Mon 4 Jan|Tue 5 Jan|Hours", "Kim|09:00–15:00|off|5",
			"Sam|12:00–16:00|09:00–12:00|7", "Ann|off|10:00–14:00|4", "Joe|22:00–03:00|off|5",
		},
		"Changes":   {"Sam|Tue 5 Jan|off|soon"},
		"Mon 4 Jan": {"T = till     F = floor     L = lunch", "Kim|09:00|15:00|11:00–12:00|5|T|T|L|F|F|F", "Ann|off"},
		"Tue 5 Jan": {
			"Name|Start|End|Breaks|Hours|09:00|10:00|11:00|12:00|13:00", "Ann|10:00|14:00||4||floor|floor|till|till",
		},
		"Cover": {"till: needed|1|1|1|1", "till: rostered|1|1|0|1", "till: short|||1"},
	}
	for tab, lines := range want {
		rows, err := file.GetRows(tab)
		must(t, err)
		var got []string
		for _, row := range rows {
			got = append(got, strings.TrimRight(strings.Join(row, "|"), "|"))
		}
		for _, line := range lines {
			if !slices.ContainsFunc(got, func(row string) bool { return strings.HasPrefix(row, line) }) {
				t.Errorf("%s lacks %s:\n%s", tab, line, strings.Join(got, "\n"))
			}
		}
		layout, err := file.GetPageLayout(tab)
		must(t, err)
		panes, err := file.GetPanes(tab)
		must(t, err)
		if *layout.Size != 9 || *layout.Orientation != "landscape" || *layout.FitToWidth != 1 || !panes.Freeze {
			t.Errorf("%s is not set up to print and scroll", tab)
		}
	}
	if titles := file.GetDefinedName(); len(titles) != len(want) {
		t.Errorf("the repeated headings are %v", titles)
	}
}

func TestNamesStayText(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a], "+oddStaff+"}")
	file := open(t, write(t, m, randomRoster(rand.New(rand.NewPCG(1, 2)), m)))
	for i, name := range []string{"=1+1", "007", "7", "1/2"} {
		cell := fmt.Sprint("A", i+4)
		value, _ := file.GetCellValue("Rota", cell)
		kind, _ := file.GetCellType("Rota", cell)
		if value != name || kind != excelize.CellTypeInlineString {
			t.Errorf("%s is written as %q of type %v", name, value, kind)
		}
	}
}

func TestEachWeekHasASheet(t *testing.T) {
	for instance, want := range map[string]string{
		`slots: 15, clock: {day: Mon}`:                               "Week 1,Week 2,Week 3,wcfg-lcg",
		`slots: 14, clock: {day: Mon, start: "06:00", minutes: 720}`: "Rota,Mon",
		`slots: 56, clock: {day: Mon, start: "06:00", minutes: 180}`: "Rota,Mon of week 1",
		`slots: 30`: "Slots 0-27,Slots 28-29,wcfg-lcg",
	} {
		m := testkit.Parse(t, "{"+instance+", symbols: [a, off], staff: 1}")
		file := open(t, write(t, m, randomRoster(rand.New(rand.NewPCG(1, 2)), m)))
		if got := strings.Join(file.GetSheetList(), ","); !strings.HasPrefix(got, want) {
			t.Errorf("%s has the sheets %s", instance, got)
		}
	}
}
