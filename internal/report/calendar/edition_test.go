package calendar_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	ics "github.com/arran4/golang-ical"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/calendar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// rotaOf reads rows such as "Kim x.x", in which x is work. All editions are issued in the same second.
func rotaOf(t *testing.T, name, clock string, rows ...string) calendar.Calendars {
	var staff []string
	var r roster.Roster
	for _, written := range rows {
		person, slots, _ := strings.Cut(written, " ")
		staff = append(staff, fmt.Sprintf("{name: %q}", person))
		var row roster.Row
		for _, letter := range slots {
			row = append(row, grammar.Symbol(strings.IndexRune("x.", letter)))
		}
		r = append(r, row)
	}
	view := rota.New(testkit.Parse(t, fmt.Sprintf("{slots: %d, clock: {%s}, symbols: [work, off], staff: [%s]}",
		len(r[0]), clock, strings.Join(staff, ", "))), r)
	view.Name = name
	return calendar.Calendars{Rota: view, Issued: issued}
}

// A phone imports files as real ones do: by UID, and only a higher sequence replaces an event.
type phone map[string]*ics.VEvent

func (p phone) read(t *testing.T, files fs.FS) {
	names, _ := fs.Glob(files, "*.ics")
	sequence := func(event *ics.VEvent) int {
		number, _ := strconv.Atoi(event.GetProperty(ics.ComponentPropertySequence).Value)
		return number
	}
	for _, name := range names {
		data, _ := fs.ReadFile(files, name)
		parsed, err := ics.ParseCalendar(bytes.NewReader(data))
		must(t, err)
		for _, event := range parsed.Events() {
			if known := p[event.Id()]; known == nil || sequence(event) > sequence(known) {
				p[event.Id()] = event
			}
		}
	}
}

// days lists the day of the month of each shift that is not cancelled.
func (p phone) days() string {
	var days []string
	for _, event := range p {
		if event.GetProperty(ics.ComponentPropertyStatus).Value == "CONFIRMED" {
			days = append(days, event.GetProperty(ics.ComponentPropertyDtStart).Value[6:8])
		}
	}
	slices.Sort(days)
	return strings.Join(days, " ")
}

// destinations each write calendars over what they wrote before, and return the files.
func destinations(t *testing.T) map[string]func(calendar.Calendars) fs.FS {
	folder := t.TempDir()
	var archive, single []byte
	return map[string]func(calendar.Calendars) fs.FS{
		"folder": func(c calendar.Calendars) fs.FS {
			must(t, c.WriteFolder(folder))
			return os.DirFS(folder)
		},
		"zip": func(c calendar.Calendars) fs.FS {
			var out bytes.Buffer
			must(t, c.WriteZip(&out, archive))
			archive = out.Bytes()
			files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
			must(t, err)
			return files
		},
		"single": func(c calendar.Calendars) fs.FS {
			var out bytes.Buffer
			must(t, c.WriteAll(&out, single))
			single = out.Bytes()
			return fstest.MapFS{"all.ics": {Data: single}}
		},
	}
}

func TestPhonesShowTheLatestEditionOfEachRota(t *testing.T) {
	const monday, thursday, odd = "day: 2027-01-04", "day: 2027-01-07", `Lee,;\n:é`
	const noon, nextNoon = monday + ", start: '12:00', minutes: 360", "day: 2027-01-05, start: '12:00', minutes: 360"
	type edition struct {
		calendar.Calendars
		want string
	}
	for story, editions := range map[string][]edition{
		"dropped, restored and left": {
			{rotaOf(t, "", monday, "Kim xx.", odd+" ..x"), "04 05 06"},
			{rotaOf(t, "", monday, "Kim x..", odd+" ..x"), "04 06"},
			{rotaOf(t, "", monday, odd+" ..x", "Kim xx."), "04 05 06"},
			{rotaOf(t, "", monday, "Kim xx.", "kim ..."), "04 05"},
			{rotaOf(t, "", monday, "kim x..", odd+" ..x"), "04 06"},
		},
		"other dates": {
			{rotaOf(t, "", monday, "Kim xx.", "Lee ..x"), "04 05 06"},
			{rotaOf(t, "", thursday, "Kim x.x"), "04 05 06 07 09"},
			{rotaOf(t, "", monday, "Kim .x."), "05 07 09"},
		},
		"two rotas": {
			{rotaOf(t, "Shop", monday, "Kim xx."), "04 05"},
			{rotaOf(t, "Café", monday, "Kim xx."), "04 04 05 05"},
			{rotaOf(t, "", monday, "Kim ..x"), "04 04 05 05 06"},
			{rotaOf(t, "Shop", monday, "Kim ..."), "04 05 06"},
		},
		"named later": {
			{rotaOf(t, "", monday, "Kim xx."), "04 05"},
			{rotaOf(t, "Shop", monday, "Kim xx."), "04 05"},
		},
		"a date in two rotas, and a split shift": {
			{rotaOf(t, "", noon, "Kim ...x"), "05"},
			{rotaOf(t, "", nextNoon, "Kim x..."), "05 05"},
			{rotaOf(t, "", noon, "Kim x..."), "04 05"},
			{rotaOf(t, "", "day: 2027-01-08, minutes: 360", "Kim x.x."), "04 05 08 08"},
			{rotaOf(t, "", "day: 2027-01-08, minutes: 360", "Kim ..x."), "04 05 08"},
		},
	} {
		for kind, write := range destinations(t) {
			always, onlyFirst := phone{}, phone{}
			for i, e := range editions {
				files := write(e.Calendars)
				fresh := phone{}
				fresh.read(t, files)
				always.read(t, files)
				if i == 0 || i == len(editions)-1 {
					onlyFirst.read(t, files)
				}
				if always.days() != e.want || fresh.days() != e.want {
					t.Errorf("%s, %s, edition %d: phones show %q and %q, want %q",
						story, kind, i, always.days(), fresh.days(), e.want)
				}
			}
			if onlyFirst.days() != always.days() {
				t.Errorf("%s, %s: a phone that missed editions shows %q", story, kind, onlyFirst.days())
			}
		}
	}
}

func namesIn(folder string) (names []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestPeopleKeepTheirFilesAndOtherFilesStay(t *testing.T) {
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "Lee.ics"), []byte("private"), 0o600))
	for range 2 {
		must(t, rotaOf(t, "", "day: 2027-01-04", "Kim x", "Lee x", `A,b;\n x`).WriteFolder(folder))
	}
	later := rotaOf(t, "", "day: 2027-01-04", "Kim! x", "Lee x")
	later.Changes = later.Rota.Changes(later.Roster, rota.Leaver{Name: "Max", Row: roster.Row{0}})
	must(t, later.WriteFolder(folder))
	want := []string{"A-b-n.ics", "Kim-2.ics", "Kim.ics", "Lee-2.ics", "Lee.ics", "Max.ics"}
	if got := namesIn(folder); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	for name, want := range map[string]string{
		"Lee.ics": "private", "Kim.ics": "CANCELLED", "Max.ics": "CANCELLED", "Kim-2.ics": "CONFIRMED",
	} {
		if data, _ := os.ReadFile(filepath.Join(folder, name)); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %s:\n%s", name, want, data)
		}
	}
}

func TestAFolderIsWrittenAllOrNone(t *testing.T) {
	folder := t.TempDir()
	must(t, rotaOf(t, "", "day: 2027-01-04", "Kim x.").WriteFolder(folder))
	must(t, os.Mkdir(filepath.Join(folder, "Max.ics"), 0o700))
	before, _ := os.ReadFile(filepath.Join(folder, "Kim.ics"))
	err := rotaOf(t, "", "day: 2027-01-04", "Kim .x", "Lee x.", "Max x.").WriteFolder(folder)
	after, _ := os.ReadFile(filepath.Join(folder, "Kim.ics"))
	if err == nil || !bytes.Equal(before, after) || !slices.Equal(namesIn(folder), []string{"Kim.ics", "Max.ics"}) {
		t.Errorf("got %v, and the files %q", err, namesIn(folder))
	}
}
