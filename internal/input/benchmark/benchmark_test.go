package benchmark_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/benchmark"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// read goes through package instances, which gives the translation its meaning.
func read(text string) (*instances.Instance, error) {
	return instances.Read(strings.NewReader(text), "x.txt", ".")
}

// nurses is a week for one nurse.
func nurses() string {
	text := "# A ward\nSECTION_HORIZON\n7\n\nSECTION_SHIFTS\nE,480,\nN,600,E\n\n" +
		"SECTION_STAFF\n007,E=7|N=2,2500,900,4,2,2,0\n\nSECTION_DAYS_OFF\n007,5\n\n" +
		"SECTION_SHIFT_ON_REQUESTS\n007,0,N,2\n007,1,N,2\n007,3,E,1\n007,3,E,4\n\n" +
		"SECTION_SHIFT_OFF_REQUESTS\n007,2,E,3\n007,4,E,3\n\nSECTION_COVER\n"
	for day := range 7 {
		text += fmt.Sprintf("%d,E,%d,10,%d\n%[1]d,N,-0,100,11\n", day, day%2, day)
	}
	return strings.ReplaceAll(text, "\n", "\r\n")
}

// nurseCost scores a row of nurses by the benchmark's own rules.
func nurseCost(row string) string {
	shape := strings.NewReplacer("E", "w", "N", "w").Replace(row)
	minutes := 480*strings.Count(row, "E") + 600*strings.Count(row, "N")
	broken := []bool{
		strings.Contains(row, "NE"), strings.Count(row, "N") > 2, minutes < 900, minutes > 2500, row[5:] != "--",
		strings.Contains(shape, "wwwww"), strings.Contains(shape, "-w-"), strings.Contains(shape, "w-w"),
	}
	if slices.Contains(broken, true) {
		return "illegal"
	}
	cost := 2*(2-strings.Count(row[:2], "N")) + 5*(1-strings.Count(row[3:4], "E")) + 11*strings.Count(row, "N")
	cost += 3 * strings.Count(row[2:3]+row[4:5], "E")
	for day, shift := range row {
		if day%2 == 1 && shift != 'E' {
			cost += 10
		} else if day%2 == 0 && shift == 'E' {
			cost += day
		}
	}
	return fmt.Sprint(cost)
}

// tours is a day with two tasks.
func tours() string {
	text := "SECTION_HORIZON\n1\nSECTION_TASKS\n2\nSECTION_STAFF\n1,360,480\nSECTION_COVER\n"
	clock := grammar.Clock{Start: 6 * 60, Minutes: 15}
	for slot := range 96 {
		when := fmt.Sprintf("%d,%s-%s", 1+slot/72, clock.Time(slot), clock.Time(slot+1))
		text += fmt.Sprintf("%s,1,%d,1\n%[1]s,2,0,0\n", when, slot/95)
	}
	return text
}

func TestNursesCostWhatTheBenchmarkSays(t *testing.T) {
	m := testkit.Parse(t, nurses())
	legal := 0
	for row := range testkit.AllRows(m) {
		letters := ""
		for _, symbol := range row {
			letters += string("EN-"[symbol])
		}
		report, err := roster.Verify(t.Context(), m, roster.Roster{row})
		if err != nil {
			t.Fatal(err)
		}
		got, want := report.Cost.String(), nurseCost(letters)
		if report.Broken != nil {
			got = "illegal"
		}
		if got != want {
			t.Fatalf("%s: got %s, want %s", letters, got, want)
		}
		if want != "illegal" {
			legal++
		}
	}
	if legal < 10 || m.RowNames()[0] != "007" {
		t.Error(legal, m.RowNames())
	}
}

func TestToursAreTheirYAML(t *testing.T) {
	want := testkit.Parse(t, `slots: 96
clock: {start: "06:00", minutes: 15}
symbols: [t1, t2, off]
sets: {work: [t1, t2]}
grammar: |
  Tour  -> off* (Shift off{56,})* Shift? off*
  Shift -> Tasks [start 06:00..10:00] | Tasks [start 14:00..18:00] | Tasks [start 20:00..00:00]
  Tasks -> (t1{4,} | t2{4,})+ [len 6h..10h]
totals:
  - {of: work, count: runs, per: day, from: "00:00", max: 1}
  - {of: work, count: runs, per: 6d, step: day, from: "00:00", max: 5}
staff: [{name: "1", totals: [{of: work, min: 6h, max: 8h}]}]
cover:
  - {of: t1, min: [`+strings.Repeat("0, ", 95)+`1]}
  - {of: t1, max: 1, over: 1, squared: true}
  - {of: t2, min: 0}
  - {of: t2, max: 0, over: 1, squared: true}`)
	got := testkit.Parse(t, tours())
	if !reflect.DeepEqual(testkit.Unlocated(got), testkit.Unlocated(want)) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestACutBenchmarkFileIsNeverReadInSilence(t *testing.T) {
	for _, text := range []string{nurses(), tours()} {
		whole := len(strings.TrimSpace(text))
		for length := range whole {
			instance, err := read(text[:length])
			inLastNumber := length > strings.LastIndex(text, ",")+1
			if err == nil && (!inLastNumber || len(instance.Notes) == 0) {
				t.Fatalf("it is read when cut after %q", text[max(0, length-20):length])
			}
			if length > len("# A ward\r\nSECTION_") && err != nil && !strings.Contains(err.Error(), "cut off") {
				t.Fatalf("cut after %d bytes: %v", length, err)
			}
		}
	}
}

func TestFaultsNameTheBenchmarkFilesLine(t *testing.T) {
	for _, c := range []struct{ text, from, to, want string }{
		{nurses(), "N,600,E", "N,600,X", `:7: there is no shift "X"`},
		{nurses(), "N,600,E", "E,600,", `:7: the shift "E" is also on line 6`},
		{nurses(), "2500,900", "900,2500", ":10: MinTotalMinutes, 2500, is above"},
		{nurses(), "007,5", "007,7", ":13: the day must be a whole number from 0 to 6"},
		{nurses(), "007,2,E,3", "008,2,E,3", `:22: there is no employee "008"`},
		{nurses(), "DAYS_OFF", "DAYS_OF", ":12: unknown section"},
		{nurses(), "1,E,1,10", "0,E,1,10", `:28: the cover for the shift "E" on day 0 is also on line 26`},
		{tours(), "1,06:00-06:15,1", "1,05:45-06:00,1", ":8: 05:45-06:00 on day 1 is outside the horizon"},
		{tours(), "1,06:00-06:15,1", "1,06:00-06:30,1", `:8: "06:00-06:30" is not a quarter`},
		{tours(), "1,360,480", "1,361,362", ":6: totals: min, 361m, is above max"},
	} {
		if _, err := read(strings.Replace(c.text, c.from, c.to, 1)); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s: got %v, want %s", c.to, err, c.want)
		}
	}
}

func FuzzBenchmark(f *testing.F) {
	f.Add(nurses())
	f.Add(strings.NewReplacer("\nN,", "\nwork,", ",N,", ",work,", "N=", "work=", "007", `"a": #b`).Replace(nurses()))
	f.Add(tours())
	f.Add(sample(f, ring))
	f.Add(sample(f, week))
	f.Fuzz(func(t *testing.T, text string) {
		instance, err := instances.Read(strings.NewReader(text), "x.txt", t.TempDir())
		if _, located := errors.AsType[*instances.Error](err); err != nil && !located {
			t.Fatalf("%v names no file", err)
		}
		if err != nil {
			return
		}
		if err := instance.Model.Validate(); err != nil {
			t.Fatal(err)
		}
		converted, err := instance.YAML()
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(testkit.Unlocated(testkit.Parse(t, converted)), testkit.Unlocated(instance.Model)) {
			t.Fatalf("another model comes from\n%s", converted)
		}
	})
}

func TestColourCodesInABenchmarkFileAreNamed(t *testing.T) {
	for coloured, line := range map[string]string{"# A ward": "1", "SECTION_HORIZON": "2", "SECTION_SHIFTS": "5"} {
		source := strings.Replace(nurses(), coloured, "\x1b[1;31m"+coloured+"\x1b[0m", 1)
		_, err := instances.Read(strings.NewReader(source), "ward.txt", ".")
		want := "ward.txt:" + line + ": the line has a terminal's colour codes"
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", coloured, err, want)
		}
	}
}

func TestAFileIsRecognisedByItsFirstLine(t *testing.T) {
	for source, want := range map[string]bool{
		nurses(): true, tours(): true, "\n  # a note\n\n  SECTION_HORIZON": true,
		"": false, "# SECTION_HORIZON\nslots: 3\n": false, "slots: 3\nSECTION_HORIZON\n": false,
		"# days\n7\n": true, "<!-- a ward -->": true, "<<: {slots: 3}": false, "7: days": false,
	} {
		if benchmark.Recognise(source) != want {
			t.Errorf("%.40q: want %v", source, want)
		}
	}
}

func TestALineOfTheYAMLLeadsBackToItsSource(t *testing.T) {
	translation, err := benchmark.Translate(nurses())
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(translation.YAML, "\n")
	nurse := 1 + slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, `"007"`) })
	for inYAML, want := range map[int]int{nurse: 10, 0: 0, len(lines): 0} {
		if got := translation.Line(inYAML); got != want {
			t.Errorf("line %d comes from line %d, want %d:\n%s", inYAML, got, want, translation.YAML)
		}
	}
}
