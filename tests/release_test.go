package tests

// The folders of testdata/release hold what each release read and wrote, and must never be written again.

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	firstRelease  = "testdata/release/a7cc048"
	secondRelease = "testdata/release/820e272"
)

// releasedCosts has the optimum of each instance, as its release found it.
var releasedCosts = map[string]string{
	firstRelease + "/generate.yaml":    "15",
	firstRelease + "/personal.yaml":    "256",
	firstRelease + "/init.yaml":        "15",
	firstRelease + "/init-inline.yaml": "15",
	firstRelease + "/keys.yaml":        "29.75",
	firstRelease + "/plain.json":       "9",
	secondRelease + "/shop.yaml":       "303.5",
	secondRelease + "/ward.yaml":       "2175",
	secondRelease + "/calls.yaml":      "32",
	secondRelease + "/keys.yaml":       "42",
}

func TestReleasedInstancesAndRostersKeepTheirCost(t *testing.T) {
	t.Parallel()
	for path, cost := range releasedCosts {
		t.Run(path, func(t *testing.T) {
			dir, instance := filepath.Split(path)
			solved := shell(t, dir, "wcfg-lcg solve --gap 0 "+instance)
			if !strings.Contains(solved, "optimal: cost "+cost+" (") {
				t.Errorf("want the cost %s, got\n%s", cost, solved)
			}
			stem, _, _ := strings.Cut(instance, ".")
			rosters := []string{stem + ".roster.json", stem + ".roster.csv"}
			if strings.HasPrefix(dir, secondRelease) {
				rosters = append(rosters, stem+".roster.xlsx")
			}
			for _, file := range rosters {
				verified := shell(t, dir, "wcfg-lcg verify "+instance+" "+file)
				// Any other note on the roster would mean that a name or a heading is no longer known.
				verified = strings.Replace(verified, file+": read the sheet", "", 1)
				if !strings.Contains(verified, "valid: cost "+cost+"\n") || strings.Contains(verified, file) {
					t.Errorf("%s: want the cost %s, got\n%s", file, cost, verified)
				}
			}
		})
	}
}

// The release's convert wrote out what it took the tables and staff sheets to mean.
func TestReleasedSheetsKeepTheirMeaning(t *testing.T) {
	t.Parallel()
	for _, stem := range []string{"shop", "ward", "calls"} {
		now := testkit.Unlocated(testkit.Load(t, filepath.Join(secondRelease, stem+".yaml")))
		then := testkit.Unlocated(testkit.Load(t, filepath.Join(secondRelease, stem+".converted.yaml")))
		if !reflect.DeepEqual(now, then) {
			t.Errorf("%s: the model is\n%+v\nbut was\n%+v", stem, now, then)
		}
	}
}

// The release wrote each edited workbook out as CSV.
func TestEditsOfReleasedWorkbooksKeepTheirMeaning(t *testing.T) {
	t.Parallel()
	for _, stem := range []string{"shop", "ward"} {
		got := shell(t, secondRelease, strings.ReplaceAll(
			"wcfg-lcg solve X.yaml --from X.edited.xlsx --keep-until end --format csv 2>/dev/null", "X", stem))
		if want := releasedFile(t, stem+".edited.csv"); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", stem, got, want)
		}
	}
}

// Phones know an event by its UID, so another one would show each shift twice.
func TestCalendarsKeepTheirUIDs(t *testing.T) {
	t.Parallel()
	uid := regexp.MustCompile(`UID:\S+`)
	written := shell(t, secondRelease, "wcfg-lcg solve shop.yaml --from shop.roster.json --keep-until end --format ics")
	got, want := uid.FindAllString(written, -1), uid.FindAllString(releasedFile(t, "shop.roster.ics"), -1)
	if want == nil || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func releasedFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(secondRelease, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Each roster is given to its own instance, moved on by its length.
func TestReleasedRostersServeAsAPast(t *testing.T) {
	t.Parallel()
	for path := range releasedCosts {
		m := testkit.Load(t, path)
		next := new(*m)
		if rota.HasDates(m) {
			first := m.Clock.Day.Date.Add(time.Duration(m.Slots*m.Clock.Minutes) * time.Minute)
			next.Clock = new(*m.Clock)
			next.Clock.Day = &grammar.Day{Weekday: first.Weekday(), Date: first}
		}
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		written, _ := filepath.Glob(stem + ".roster.[jcx]*")
		edited, _ := filepath.Glob(stem + ".edited.*")
		for _, file := range append(written, edited...) {
			data := []byte(readPage(t, file))
			want, _, wantErr := rosterfile.Read(m, file, data)
			got, _, err := rosterfile.ReadPast(next, []rosterfile.File{{Name: file, Data: data}})
			if wantErr != nil || err != nil || !reflect.DeepEqual(roster.Roster(got), want) {
				t.Errorf("%s: the past is %v (%v), and the roster %v (%v)", file, got, err, want, wantErr)
			}
		}
	}
}
