package calendar_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/calendar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var issued = time.Date(2027, time.January, 1, 12, 0, 0, 0, time.UTC)

// unfolded checks the lines of the calendar, and returns them whole and ended by \n.
func unfolded(t *testing.T, c calendar.Calendars) string {
	t.Helper()
	var file strings.Builder
	if err := c.WriteAll(&file, nil); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(file.String()) {
		content, hasCRLF := strings.CutSuffix(line, "\r\n")
		if !hasCRLF || len(content) > 75 || !utf8.ValidString(content) || strings.Contains(content, "\r") {
			t.Errorf("a bad line: %q", line)
		}
	}
	return strings.NewReplacer("\r\n ", "", "\r\n", "\n").Replace(file.String())
}

func expect(t *testing.T, file string, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if !strings.Contains(file, "\n"+line+"\n") {
			t.Errorf("no %s in\n%s", line, file)
		}
	}
}

func TestShiftsOverMidnightWithOddNames(t *testing.T) {
	long := strings.Repeat("é", 60)
	m := testkit.Parse(t, `{slots: 8, clock: {day: 2027-12-31, start: "21:00", minutes: 60},
		symbols: [till, lunch, off], demand: {till: 1}, staff: [{name: "a,b;c\\d\r`+long+`"}]}`)
	file := unfolded(t, calendar.Calendars{Rota: rota.New(m, roster.Roster{{2, 0, 0, 1, 0, 2, 2, 2}}), Issued: issued})
	expect(t, file, "DTSTART:20271231T220000", "DTEND:20280101T020000", "DTSTAMP:20270101T120000Z",
		`SUMMARY:a\,b\;c\\d\\r`+long+": Shift (till)",
		`DESCRIPTION:22:00–00:00 till\n00:00–01:00 lunch\n01:00–02:00 till\nHours: 3`)
}

const ward = `{slots: 3, clock: {day: 2027-01-04}, symbols: [early, night, off], staff: [{name: Kim}]}`

func TestNamedShiftsAreTimedOrAllDay(t *testing.T) {
	m := testkit.Parse(t, ward)
	m.Shifts = map[grammar.Symbol]roster.Shift{1: {Start: 21 * 60, Length: 600, Worked: 570}}
	file := unfolded(t, calendar.Calendars{Rota: rota.New(m, roster.Roster{{0, 1, 2}}), Issued: issued})
	expect(t, file, "DTSTART;VALUE=DATE:20270104", "DTEND;VALUE=DATE:20270105", "SUMMARY:Kim: early",
		"DTSTART:20270105T210000", "DTEND:20270106T070000", `DESCRIPTION:Breaks: 30 minutes\nHours: 9.5`)
	expect(t, unfolded(t, calendar.Calendars{Rota: rota.New(m, roster.Roster{{2, 2, 2}})}), "BEGIN:VFREEBUSY")
}

func TestAChangedRotaReplacesAndCancels(t *testing.T) {
	m := testkit.Parse(t, ward)
	earlier := roster.Roster{{0, 1, 2}}
	later := rota.New(m, roster.Roster{{1, 2, 2}})
	before := unfolded(t, calendar.Calendars{Rota: rota.New(m, earlier), Issued: issued})
	changes := later.Changes(earlier)
	after := unfolded(t, calendar.Calendars{Rota: later, Changes: changes, Issued: issued.Add(time.Minute)})
	uid := regexp.MustCompile(`UID:.*`)
	uids := uid.FindAllString(before, -1)
	if len(uids) != 2 || uids[0] == uids[1] || !slices.Equal(uids, uid.FindAllString(after, -1)) {
		t.Errorf("the UIDs differ:\n%s\n%s", before, after)
	}
	expect(t, before, "SEQUENCE:63115200")
	expect(t, after, "SEQUENCE:63115260", "STATUS:CANCELLED", "SUMMARY:Kim: night")
}

func TestFileNamesAreSafeAndDistinct(t *testing.T) {
	m := testkit.Parse(t, `{slots: 1, clock: {day: 2027-01-04}, symbols: [a], staff: [{name: "../Kim"}, {name: kim},
		{name: Kim 2}, {name: NUL}, {name: "?"}, {name: "Zoë O'Neil"}]}`)
	folder := t.TempDir()
	c := calendar.Calendars{Rota: rota.New(m, slices.Repeat(roster.Roster{{0}}, 6)), Issued: issued}
	if err := c.WriteFolder(folder); err != nil {
		t.Fatal(err)
	}
	entries, _ := os.ReadDir(folder)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	want := []string{"Kim-2-2.ics", "Kim.ics", "NUL-2.ics", "Zoë-O-Neil.ics", "kim-2.ics", "person.ics"}
	if !slices.Equal(names, want) {
		t.Errorf("got %q", names)
	}
}
