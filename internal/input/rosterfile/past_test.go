package rosterfile_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/workbook"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	kimAndLee = "{slots: 3, %s symbols: [a, b, off], staff: [{name: Kim}, {name: Lee}]}"
	february  = "clock: {day: 2027-02-01},"
	hourly    = "clock: {day: 2027-02-01, minutes: 60},"
)

// readPast spells each past by the symbols' initials, and adds the notes or the error.
func readPast(m *roster.Model, contents ...string) string {
	var files []rosterfile.File
	for i, content := range contents {
		files = append(files, rosterfile.File{Name: fmt.Sprint("f", i+1), Data: []byte(content)})
	}
	pasts, notes, err := rosterfile.ReadPast(m, files)
	if err != nil {
		return "error " + err.Error()
	}
	initial := func(symbol grammar.Symbol) string { return m.Grammar.Symbols[symbol][:1] }
	spelt := list.Map(pasts, func(past roster.Row) string { return strings.Join(list.Map(past, initial), "") })
	return strings.Join(append([]string{"[" + strings.Join(spelt, "|") + "]"}, notes...), "\n") + "$"
}

func expect(t *testing.T, name, got, want string) {
	t.Helper()
	for part := range strings.SplitSeq(want, "...") {
		if !strings.Contains(got, part) {
			t.Errorf("%s: got %s\nwant %s", name, got, part)
		}
	}
}

func TestEarlierTablesBecomeAPast(t *testing.T) {
	const (
		twoDays = "name,2027-01-30,2027-01-31/"
		before  = "name,2027-01-28,2027-01-29/"
		rows    = "/Kim,a,b/Lee,off,a"
	)
	// A slash ends a line, a backslash is a slash, and a plus begins another file.
	for _, c := range []struct{ clock, files, want string }{
		{february, twoDays + "LEE,off,a/Kim,a,B", "[ab|oa]$"},
		{february, "name,2027-01-31,Hours,2027-01-30/Kim,b,8,a/Lee,a,8,off", `[ab|oa]...skipped the column "Hours"`},
		{february, `name,1\30\27,1\31\27` + rows, "[ab|oa]$"},
		{february, "name,Sat 30 Jan,Sun 31 Jan" + rows, "[ab|oa]$"},
		{"clock: {day: 2027-01-01},", "name,30 Dec,31 Dec" + rows, "[ab|oa]$"},
		{"clock: {day: 2027-02-03},", `name,02\01\2027,02\02\2027` + rows, "[ab|oa]$"},
		{"clock: {day: 2027-02-03},", `name,01\02\2027,02\02\2027` + rows, "[ab|oa]$"},
		{"clock: {day: 2027-02-01, start: '07:00', minutes: 1440},", twoDays + "Kim,a,b/Lee,a,a", "[ab|aa]$"},
		{february, "name,2027-01-31,2027-02-01/Kim,a,x/Lee,b,b", "[a|b]...since the instance has begun: Mon 1 Feb$"},
		{february, "name,2027-02-01,2027-02-02" + rows, "error f1: it is no earlier roster"},
		{february, "name,2027-01-27,2027-01-28" + rows, "error f1...no roster has Fri 29 Jan to Sun 31 Jan;"},
		{february, "name,2027-01-28,2027-01-31" + rows, "error f1:1...no column is for Fri 29 Jan to Sat 30 Jan"},
		{february, "name,2027-01-31,2027-01-31" + rows, "error f1:1: columns 2 and 3 are both headed"},
		{february, "name,2027-01-30,2027-01-32" + rows, "error f1:1"},

		{february, twoDays + "Kim,a,b/Max,x,", "[ab|]...left out: Max...without a past: Lee...changed their name"},
		{february, twoDays + "Ann,a,b/Max,a,a", "error f1: nobody in it is on the staff: it has Ann, Max"},
		{february, twoDays + "Kim,a,b/Kim,a,a", `error f1:3: "Kim" has a row above`},
		{february, twoDays + "Kim,a,b/,a,a", "error f1:3: row 2 has no name"},
		{february, twoDays + ",a,b/,a,a", "[ab|aa]...in the order of the staff"},
		{february, twoDays + "Kim,a,b/Lee,of,a", `error f1:3: Lee has "of" at Sat 30 Jan...did you mean "off"?`},
		{february, twoDays + "Kim,a,b/Lee,a", "error f1:3: the row of Lee is empty at Sun 31 Jan"},

		{february, before + "Kim,b,b/Lee,a,a+" + twoDays + "Kim,a,b/Lee,off,a", "[bbab|aaoa]$"},
		{february, twoDays + "Kim,a,b/Lee,off,a+" + before + "Kim,b,b/Lee,a,a", "[bbab|aaoa]$"},
		{february, before + "Kim,b,b+" + twoDays + "Kim,a,b/Lee,off,a", "[bbab|oa]$"},
		{february, before + "Kim,b,b/Lee,a,a+" + twoDays + "Kim,a,b", "[bbab|]...f2: not in this roster...: Lee$"},
		{february, "name,2027-01-27/Lee,b+" + before + "Kim,b,b+" + twoDays + "Kim,a,b/Lee,a,a",
			"[bbab|aa]...f1: the row of Lee is left out...begins with Sat 30 Jan"},
		{february, "name,2027-01-26,2027-01-27" + rows + "+" + twoDays + "Kim,a,b", "has Thu 28 Jan to Fri 29 Jan;"},
		{february, twoDays + "Kim,a,b/Lee,a,a+name,2027-01-29,2027-01-30/Kim,b,b/Lee,a,a",
			"[bab|aaa]...f2: f1 also has Sat 30 Jan, and counts there. They differ for Kim$"},

		{february, "name,Sat,Sun" + rows, "[ab|oa]...its last slot is taken as Sun 31 Jan$"},
		{february, "name,Thu,Fri" + rows, "[ab|oa]...taken as Sun 31 Jan, though it is headed Fri."},
		{february, "name,0,1" + rows + "+name,1/Kim,b/Lee,b+name,2027-01-31/Kim,a/Lee,a", "[abba|oaba]"},
		{february, "name,Thu,Sun" + rows, `error f1:1: the heading "Sun" does not follow "Thu"`},
		{february, "name,Fri,Sat,Snu/Kim,a,a,b", `error f1:1: column 4 holds symbols, but its heading "Snu"`},
		{february, "name,00:00,01:00" + rows, "error f1: its slots last 1h, and the instance's 24h"},
		{"clock: {day: Mon},", "name,Tue,Mon/Kim,b,a/Lee,a,a", "[ab|aa]"},
		{"clock: {day: Mon},", twoDays + "Kim,a,b/Lee,a,a+" + before + "Kim,b,b/Lee,a,a",
			"[bbab|aaaa]...f1: the instance has no dates"},
		{"", twoDays + "Kim,a,b/Lee,off,a", "[ab|oa]...taken as slot -1$"},
		{"", "name,first,next" + rows, "[ab|oa]...are read in order"},

		{hourly, "name,2027-01-31 22:00,2027-01-31 23:00" + rows, "[ab|oa]$"},
		{hourly, "name,46418.9166666667,46418.9583333333,46419/Kim,a,b,off/Lee,off,a,off", "[ab|oa]"},
		{hourly, "name,2027-01-31 20:00,2027-01-31 22:00" + rows, "[aabb|ooaa]...matched by time"},
		{hourly, "name,2027-01-31 23:00,2027-01-31 23:30/Kim,a,a/Lee,b,b", "[a|b]"},
		{hourly, "name,2027-01-31 23:00,2027-01-31 23:30" + rows, "error f1:2: Kim has both a and b...30 minutes"},
		{hourly, "name,2027-01-31 21:00,2027-01-31 22:00" + rows, `Sun 31 Jan 23:00-00:00;...start: "23:00"`},
		{hourly, "name,2027-01-31 23:00,2027-02-01 00:00,2027-02-01 01:00/Kim,a,b,off/Lee,off,a,a",
			"[a|o]...until Mon 1 Feb 01:00 at the latest: Kim. ...begin the instance at Mon 1 Feb 01:00"},

		{february, `{"rows": [{"name": "Lee", "symbols": ["a"]}, {"name": "Kim", "symbols": ["b"]}]}`, "[b|a]"},
		{february, `{"slots": ["2027-01-31", "2027-02-01"], "rows": [{"name": "Kim", "symbols": ["b", "a"]}]}`, "[b|]"},
		{february, `{"slots": ["2027-01-31"], "rows": [{"name": "Kim", "symbols": ["b", "a"]}]}`, "2 slots, not 1"},
		{february, `{"status": "infeasible", "rows": []}`, "error f1: it holds no roster"},
		{february, `{}`, "error f1: the roster has no rows"},
	} {
		m := testkit.Parse(t, fmt.Sprintf(kimAndLee, c.clock))
		files := strings.Split(strings.NewReplacer("/", "\n", `\`, "/").Replace(c.files), "+")
		expect(t, c.files, readPast(m, files...), c.want)
	}
}

func TestACurlyApostropheNamesTheSamePerson(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a, off], staff: [{name: O'Neil}]}")
	expect(t, "O’Neil", readPast(m, "name,0\nO’Neil,a"), "[a]")
}

func TestAnEditedWorkbookBecomesAPast(t *testing.T) {
	// Kim's night runs from Saturday into Sunday. Max, and the symbol that only he has, are gone by February.
	january := testkit.Parse(t, `{slots: 8, clock: {day: 2027-01-30, minutes: 360}, symbols: [x, a, off],
		staff: [{name: Kim}, {name: Max}]}`)
	var written bytes.Buffer
	rows := roster.Roster{{2, 2, 2, 1, 1, 2, 2, 2}, {2, 0, 2, 2, 2, 2, 2, 2}}
	if err := workbook.Write(&written, rota.New(january, rows), nil, nil); err != nil {
		t.Fatal(err)
	}
	m := testkit.Parse(t, fmt.Sprintf(kimAndLee, "clock: {day: 2027-02-01, minutes: 360},"))
	for want, edits := range map[string]map[string]string{
		"[oooaaooo|]...left out: Max": {},
		"[oooooooo|oooaaooo]":         {"B4": "off", "A6": "Lee", "B6": "18:00-06:00"},
		"[oooooooo|]...Max, Temp":     {"B4": "off", "A6": "Temp", "B6": "18:00-06:00"},
		"[oooaaaoo|]":                 {"B4": "18:00-12:00"},
		"error f1: Rota!B4":           {"B4": "soon"},
	} {
		file, err := excelize.OpenReader(bytes.NewReader(written.Bytes()))
		if err != nil {
			t.Fatal(err)
		}
		for cell, value := range edits {
			if err := file.SetCellStr("Rota", cell, value); err != nil {
				t.Fatal(err)
			}
		}
		saved, err := file.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		expect(t, fmt.Sprint(edits), readPast(m, saved.String()), want)
	}
}

func FuzzReadPast(f *testing.F) {
	models := list.Map([]string{"", february, hourly, "clock: {minutes: 7},"}, func(clock string) *roster.Model {
		return testkit.Parse(f, fmt.Sprintf(kimAndLee, clock))
	})
	f.Add("name,2027-01-31 22:00,2027-01-31 23:00\nKim,a,b\n", "name,Sat,Sun\nLee,a,b\n")
	f.Add(`{"slots": ["day 1 06:00", "day 1 18:00"], "rows": [{"name": "Kim", "symbols": ["a", "b"]}]}`,
		"name,31 Jan,1 Feb\nKim,a,b\n")
	f.Fuzz(func(_ *testing.T, first, second string) {
		for _, m := range models {
			readPast(m, first, second)
		}
	})
}
