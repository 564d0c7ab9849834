package bench

// Run starts the command itself, so tests/scripts/bench.txtar tries that. These tests give it made-up outcomes.

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600))
		if err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func between(bound, cost roster.Cost) answer { return answer{bound * grammar.One, cost * grammar.One} }

func TestAFolderStandsForItsInstancesInNaturalOrder(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"a/d10.yaml": "", "a/d9.yml": "", "a/d100.txt": "SECTION_HORIZON", "a/notes.txt": "", "b/optima.csv": "",
	})
	got, err := Expand([]string{"shop", dir})
	want := []string{"shop"}
	for _, name := range []string{"d9.yml", "d10.yaml", "d100.txt"} {
		want = append(want, filepath.Join(dir, "a", name))
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	if got, err := Expand([]string{filepath.Join(dir, "b")}); err == nil {
		t.Errorf("a folder without instances gives %v", got)
	}
}

func TestAScenarioStandsForTheNamesInTheTableOfOptima(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"optima.csv":   "n5_1_3-10,open,9,\nn5_1_3-9,open,8,\nn7_0_1-1,open,9,\nn9_0_1-1,open,9,\n",
		"n5/Sc-n5.txt": "SCENARIO = n5", "n5/H0-n5-1.txt": "HISTORY", "n7/Sc-n7.txt": "", "n8/Sc-n8.txt": "",
		"ring.txt": "7\n2\n1\n1 1 1 1 1 1 1", "ward.xml": "<SchedulingPeriod>", "solution.xml": "<Solution>",
	})
	for folder, names := range map[string]string{
		".": "n5_1_3-9 n5_1_3-10 n7_0_1-1 ring.txt ward.xml", "n7": "n7_0_1-1",
	} {
		want := list.Map(strings.Fields(names), func(name string) string { return filepath.Join(dir, name) })
		got, err := Expand([]string{filepath.Join(dir, folder)})
		if err != nil || !slices.Equal(got, want) || !list.All(got, IsBenchmarkFile) {
			t.Errorf("%s: got %v, %v", folder, got, err)
		}
	}
	if got, err := lookUp(filepath.Join(dir, "n5_1_3-9"), ""); err != nil || got != between(0, 8) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAnOptimumIsFoundByTheWholeName(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"optima.csv":   "file,status,cost,bound\na/1.yaml,open,9,4\na/11.yaml,optimal,7,7\na/2.yaml,infeasible,,\n",
		"b/optima.csv": "file,status,cost,bound\n1.txt,optimal,3,3\n2.txt,open,many,0\n",
	})
	for name, want := range map[string]answer{
		"a/1.yaml": between(4, 9), "a/11.yaml": between(7, 7), "a/2.yaml": {grammar.Infinite, grammar.Infinite},
		"b/1.txt": between(3, 3), "b/21.txt": unknown,
	} {
		if got, err := lookUp(filepath.Join(dir, name), ""); err != nil || got != want {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, want)
		}
	}
	_, err := lookUp(filepath.Join(dir, "b/2.txt"), "")
	if err == nil || !strings.Contains(err.Error(), "optima.csv:3") {
		t.Errorf("a faulty row gives %v", err)
	}
}

func TestAnswersContradictWhenNoOptimumFitsBoth(t *testing.T) {
	const most = 4
	var answers []answer
	for cost := range roster.Cost(most) {
		for bound := range cost + 1 {
			answers = append(answers, answer{bound, cost})
		}
	}
	for _, a := range answers {
		for _, b := range answers {
			fits := false
			for optimum := range roster.Cost(most) {
				fits = fits || max(a.bound, b.bound) <= optimum && optimum <= min(a.cost, b.cost)
			}
			if a.contradicts(b) == fits {
				t.Errorf("%v and %v have an optimum in common: %v", a, b, fits)
			}
		}
	}
}

func TestAPeersFloatsAreForgivenOnlyTheirLastDigits(t *testing.T) {
	d := &day{known: between(76, 76)}
	for output, want := range map[string]answer{
		"cost 80\ncost 75.9999996\nOptimal": between(76, 76),
		"cost 75.9\nOptimal":                {75_900_000, 75_900_000},
		"cost 8e+01\nbound 70":              between(70, 80),
		"cost 76\nbound 76":                 {76*grammar.One - 1, 76 * grammar.One}, // it has claimed no proof
		"bound -1e+30":                      unknown,
	} {
		o := outcome{answer: unknown}
		d.readMIP(&o, output, "cost", "bound", "Optimal")
		if o.answer != want {
			t.Errorf("%q: got %v, want %v", output, o.answer, want)
		}
	}
}

func TestARatioHoldsTheFirstSolverAgainstTheFastestOtherThatIsRight(t *testing.T) {
	proof := func(seconds float64) outcome { return outcome{answer: between(5, 5), seconds: seconds} }
	open, wrong := outcome{answer: between(4, 5)}, outcome{answer: between(4, 4), seconds: 0.1, wrong: true}
	r := &Results{plan: &Plan{Solvers: []string{"auto", "cbc", "highs"}, TimeLimit: time.Minute}}
	for i, line := range [][]outcome{
		{proof(2), proof(8), proof(6)}, {proof(5), open, wrong}, {open, proof(1), proof(1)},
	} {
		for k := range line {
			line[k].day, line[k].solver = "days/"+"abc"[i:i+1], r.plan.Solvers[k]
		}
		r.days = append(r.days, line)
	}
	var out strings.Builder
	if err := r.Write(&out, "text"); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`days/a +2 +0 +8 +0 +6 +0 +3`, `days/b +5 +0 +\(5, gap 20%\) +0 +wrong +0 +>12`,
		`days/c +\(5, gap 20%\) +0 +1 +0 +1 +0`, `all +2 +6 +3`,
	} {
		if !regexp.MustCompile("(?m)^" + want + " *$").MatchString(out.String()) {
			t.Errorf("no line is %s:\n%s", want, &out)
		}
	}
	if err := r.Faults(); err == nil || err.Error() != "highs on days/b contradicts the known answer" {
		t.Errorf("the faults are %v", err)
	}
}
