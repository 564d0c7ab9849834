package benchmark_test

// The costs of these three formats are held against independent checkers in tests/check_translations_test.go.

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/benchmark"
)

// The files in testdata, and the instance that the last three make.
const (
	ring     = "ring.txt"
	week     = "week.xml"
	scenario = "w2/Sc-w2.txt"
	history  = "w2/H0-w2-0.txt"
	weekData = "w2/WD-w2-5.txt"
	series   = "w2_0_5-5"
)

//go:embed testdata
var samples embed.FS

func sample(t testing.TB, file string) string {
	data, err := samples.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// translateWith translates the instance that a file belongs to, with another text for that file.
func translateWith(t testing.TB, file, text string) (*benchmark.Translation, *benchmark.Error) {
	parts := list.Map([]string{scenario, history, weekData, weekData}, func(path string) benchmark.Part {
		if path == file {
			return benchmark.Part{Path: path, Source: text}
		}
		return benchmark.Part{Path: path, Source: sample(t, path)}
	})
	translate := func() (*benchmark.Translation, error) { return benchmark.TranslateSeries(parts) }
	if file == ring || file == week {
		translate = func() (*benchmark.Translation, error) { return benchmark.Translate(text) }
	}
	translation, err := translate()
	fault, _ := errors.AsType[*benchmark.Error](err)
	return translation, fault
}

func TestTranslationsAreShortYAML(t *testing.T) {
	for name, file := range map[string]string{ring: "ring.yaml", week: "week.yaml", series: "w2.yaml"} {
		instance, err := instances.Load(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := instance.YAML(); err != nil || got != sample(t, file) {
			t.Errorf("%s gives %v and\n%s", name, err, got)
		}
	}
}

func TestASeriesNamesItsFilesOnce(t *testing.T) {
	var want []string
	for _, file := range []string{scenario, history, weekData} {
		want = append(want, filepath.Join("testdata", file))
	}
	for _, folder := range []string{"testdata", "testdata/w2"} {
		instance, err := instances.Load(filepath.Join(folder, series))
		if err != nil || !slices.Equal(instance.Tables, want) {
			t.Errorf("in %s: %+v, %v", folder, instance, err)
		}
	}
}

func TestAWrongNameOfASeriesIsExplained(t *testing.T) {
	for name, want := range map[string]string{
		"w2_1_5-5": "as an instance of INRC-II it lacks " + filepath.Join("testdata", "w2", "H0-w2-1.txt"),
		"w2_0_5":   "Sc-w2.txt:3: the scenario has WEEKS = 2, but the instance's name lists 1 week",
		scenario:   "this is only one file of an INRC-II instance",
		weekData:   "this is only one file of an INRC-II instance",
	} {
		if _, err := instances.Load(filepath.Join("testdata", name)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func TestACutFileIsAnErrorWithItsLine(t *testing.T) {
	for _, file := range []string{ring, week, scenario, history, weekData} {
		text := strings.TrimSpace(sample(t, file))
		for length := strings.Index(text, "\n") + 2; length < len(text); length++ {
			translation, fault := translateWith(t, file, text[:length])
			if file == history && length == len(text)-1 && fault == nil && len(translation.Notes) == 1 {
				continue // within its last number
			}
			lastLine := 1 + strings.Count(text[:length-1], "\n")
			if fault == nil || cmp.Or(fault.File, file) != file || fault.Line != lastLine ||
				!strings.HasSuffix(fault.Cause, "cut off?") {
				t.Fatalf("%s, cut after %q: %v", file, text[max(0, length-20):length], fault)
			}
		}
	}
}

func TestAnInconsistentFileIsAnErrorWithItsLine(t *testing.T) {
	for _, e := range []struct{ file, from, to, want string }{
		{ring, "1 1 1 1 0 0 0", "1 1 1 1 0 0", "8: expected a shift's need on each day, in 7 fields"},
		{ring, "1 1 1 1 0 0 0", "1 1 1 x 0 0 0", `8: a need must be a whole number`},
		{ring, "N 1320", "D 1320", `12: the shift "D" is also on line 11`},
		{ring, "N 1320", "- 1320", "12: a shift cannot be called -"},
		{ring, "3 6", "6 3", "16: in the least and most run of work, 6 is above 3"},
		{ring, "N D", "N A", `20: there is no shift "A"`},
		{ring, "N - D", "D N", `21: "D N" is one sequence of 2 more than line 19 announces`},
		{ring, "\n1 1\n", "\n1 0\n", "21: the file should end after 1 forbidden sequence"},

		{scenario, "SKILLS = 2", "SKILLS = 1", `7: expected SHIFT_TYPES = …, not "Nurse"`},
		{scenario, "(1,3)\n", "(4,3)\n", "11: in the shift's run, 4 is above 3"},
		{scenario, "Night (", "Any (", "11: a shift cannot be called Any"},
		{scenario, "Night 1 Early", "Night 2 Early", "15: the line announces 2 shifts, but has 1"},
		{scenario, "Night 1 Early", "Early 1 Night", `15: the shift "Early" is also on line 14`},
		{scenario, "Bo Full", "Bo Half", `22: there is no contract "Half"`},
		{scenario, "NURSES = 3", "NURSES = 2", "23: the file should end after 2 nurses"},
		{history, "0 w2", "0 w3", `2: the file is for the scenario "w3"`},
		{history, "0 w2", "1 w2", "2: the history must be that before week 0"},
		{history, "Night 1 3 0", "Night 4 3 0", "5: the run of work, 3, is shorter"},
		{history, "Night 1 3 0", "Night 1 3 1", "5: the last day has a shift"},
		{history, "Night 1 3 0", "None 0 3 0", "5: the last shift is None"},
		{history, "Bo", "Ada", `6: the nurse "Ada" is also on line 5`},
		{weekData, "Night Head", "Early Head", "7: the cover of Early Head is also on line 5"},
		{weekData, "(0,1)", "(2,1)", "7: in the least and best cover, 2 is above 1"},
		{weekData, "Cy Night Tue", "Cy Night Tus", `12: "Tus" is not a weekday`},

		{week, "2027-01-14", "2027-01-07", "4: there must be from 1 to"},
		{week, "</Shift>\n", "</Shifts>\n", "7: this is not well-formed XML"},
		{week, "06:30:00", "early", "7: StartTime must be a time"},
		{week, `"L"><Skills><Skill>Head`, `"L"><Skills><Skill>Chef`, `8: there is no skill "Chef"`},
		{week, `index="1"`, `index="0"`, "14: the index 0 is also on line 13"},
		{week, `on="1" weight="2"`, `on="1"`, "20: MaxNumAssignments has no attribute weight"},
		{week, "MinNumAssignments", "MaxNumAssignments", "21: MaxNumAssignments is also on line 20"},
		{week, "SaturdaySunday", "Sunday", "23: WeekendDefinition must be one of"},
		{week, "CompleteWeekends", "CompleteWeekend", `24: unknown element "CompleteWeekend" in Contract`},
		{week, "NoNightShiftBeforeFreeWeekend", "TwoFreeDaysAfterNightShifts", "25: the benchmark does not say how"},
		{week, "<Pattern>p", "<Pattern>q", `27: there is no pattern "q"`},
		{week, `Employee ID="1"`, `Employee ID="0"`, `32: the employee "0" is also on line 31`},
		{week, "Monday</Day><Cover><Shift>E", "Sunday</Day><Cover><Shift>L", "36: the cover of this shift on this day"},
		{week, "2027-01-10", "2027-01-15", "39: 2027-01-15 does not lie from StartDate to EndDate"},
		{week, "SchedulingPeriod", "Solution", "2: an instance in XML must be a SchedulingPeriod"},
	} {
		_, fault := translateWith(t, e.file, strings.ReplaceAll(sample(t, e.file), e.from, e.to))
		if fault == nil || cmp.Or(fault.File, e.file) != e.file || !strings.HasPrefix(fault.Error(), "line "+e.want) {
			t.Errorf("%s: got %v, want %s", e.file, fault, e.want)
		}
	}
}

func TestWhatTheBenchmarkLeavesOpenGetsANote(t *testing.T) {
	const ignored = "NoNightShiftBeforeFreeWeekend is not charged"
	for _, e := range []struct{ from, to, want string }{
		{"2027-01-08", "2027-01-10", "counts as one of fewer days"},
		{"MaxNumAssignments", "MaxWorkingWeekendsInFourWeeks", "no published cost has this rule"},
		{"<Day>Any", "<Day>Monday", `the pattern "p" matches nowhere`},
		{"<CoverRequirements>", "<CoverRequirements><DateSpecificCover><Date>2027-01-09</Date>" +
			"<Cover><Shift>E</Shift><Preferred>1</Preferred></Cover></DateSpecificCover>", "replaces the weekday's"},
	} {
		instance, err := read(strings.ReplaceAll(sample(t, week), e.from, e.to))
		if err != nil {
			t.Fatal(err)
		}
		notes := instance.Notes
		if len(notes) != 2 || !strings.Contains(notes[0], ignored) || !strings.Contains(notes[1], e.want) {
			t.Errorf("%s: got %q, want %s", e.to, notes, e.want)
		}
	}
}

func TestAShiftCalledOffGetsAnotherName(t *testing.T) {
	for _, text := range []string{
		strings.NewReplacer("D ", "off ", "D\n", "off\n", "N ", "off_ ").Replace(sample(t, ring)),
		strings.NewReplacer(`"E"`, `"off"`, ">E<", ">off<", `"L"`, `"off_"`, ">L<", ">off_<").Replace(sample(t, week)),
	} {
		instance, err := read(text)
		if err != nil {
			t.Fatal(err)
		}
		symbols := instance.Model.Grammar.Symbols
		if !slices.Equal(symbols, []string{"off__", "off_", "off"}) || !strings.Contains(instance.Notes[0], `"off__"`) {
			t.Errorf("got %q with the notes %q", symbols, instance.Notes)
		}
	}
}

func TestInAFolderOnlyAnInstanceStandsOut(t *testing.T) {
	for source, want := range map[string]bool{
		sample(t, ring): true, sample(t, week): true, nurses(): true,
		sample(t, scenario): false, "3\n4\n5\n6\n": false, "<Solution/>": false, "": false,
	} {
		if benchmark.StandsOut(source) != want {
			t.Errorf("%.40q: want %v", source, want)
		}
	}
}

func FuzzSeries(f *testing.F) {
	f.Add(sample(f, scenario), sample(f, history), sample(f, weekData))
	f.Fuzz(func(t *testing.T, scenario, history, week string) {
		parts := list.Map([]string{scenario, history, week, week}, func(source string) benchmark.Part {
			return benchmark.Part{Path: "part", Source: source}
		})
		translation, err := benchmark.TranslateSeries(parts)
		if fault, ok := errors.AsType[*benchmark.Error](err); ok && fault.File != "" {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
		if _, err := read(translation.YAML); err != nil {
			t.Fatalf("%v in\n%s", err, translation.YAML)
		}
	})
}
