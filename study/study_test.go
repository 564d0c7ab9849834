package study

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func minimal() explain.Strategy { return explain.Minimal(explain.Options{}) }

var threeWays = []Contender{
	{Name: "minimal", Explain: minimal},
	{Name: "folded", Explain: minimal, TotalsInDAG: true},
	{Name: "decomposition", Decomposition: true},
}

func studied(t *testing.T, plan Plan) *Report {
	t.Helper()
	r, err := Run(t.Context(), plan)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func written(t *testing.T, r *Report, format string) string {
	t.Helper()
	var out strings.Builder
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(out.String(), "NaN") {
		t.Errorf("the %s has NaN", format)
	}
	return out.String()
}

func TestEveryContenderAgreesWithBruteForceOnWeeks(t *testing.T) {
	testkit.Each(t, testkit.Sized(50, 150), testkit.Size{Slots: 5, Staff: 3, Weeks: true}, func(c testkit.Case) {
		want := testkit.Optimum(c.Model)
		r, err := Run(t.Context(), Plan{Models: []*roster.Model{c.Model}, Contenders: threeWays, Samples: 2})
		if err != nil {
			if want != testkit.None || !strings.Contains(err.Error(), "derives no row") {
				t.Fatal(err)
			}
			return
		}
		for _, one := range r.runs {
			got := testkit.None
			if one.cost != nil {
				got = *one.cost
			}
			if !one.proved() || got != want {
				t.Fatalf("%s: %s at %v, want %v", one.contender, one.status, got, want)
			}
		}
		for _, format := range []string{"text", "csv", "json", "html"} {
			written(t, r, format)
		}
	})
}

func TestARunIsTheSearchOfSolve(t *testing.T) {
	m := testkit.Load(t, "small-weeks/hard-days")
	r := studied(t, Plan{Models: []*roster.Model{m}, Contenders: threeWays, Samples: 1})
	for i, options := range []solver.Options{
		{Engine: solver.Native}, {Engine: solver.Native, TotalsInDAG: true}, {Engine: solver.Decomposition},
	} {
		options.Seed = 1
		result, err := solver.Solve(t.Context(), m, options)
		if err != nil || result.Stats.Conflicts != r.runs[i].conflicts {
			t.Errorf("%s, but Solve gives %+v, %v", r.runs[i].summary(), result, err)
		}
	}
}

func TestTheDecompositionHasNogoodsAndNoExplanations(t *testing.T) {
	models := []*roster.Model{testkit.Load(t, "small-weeks/hard-days")}
	r := studied(t, Plan{Models: models, Contenders: threeWays, Samples: 2})
	var out struct {
		Strategies []jsonStrategy
		Pairs      []pair
	}
	if err := json.Unmarshal([]byte(written(t, r, "json")), &out); err != nil {
		t.Fatal(err)
	}
	linear, folded, clauses := out.Strategies[0].Search, out.Strategies[1].Search, out.Strategies[2].Search
	_, explains := clauses["explanations"]
	if explains || clauses["nogood_length_mean"] < 1 || len(out.Strategies[2].SameEvents) > 0 || len(out.Pairs) != 1 {
		t.Errorf("%+v", out)
	}
	if linear["linear_totals"] != 5 || folded["linear_totals"] != 0 || folded["dag_ands"] <= linear["dag_ands"] {
		t.Errorf("beside the DAG %v, within it %v", linear, folded)
	}
	records, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(written(t, r, "csv"), "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	if column := slices.Index(records[0], "explanations"); records[1][column] == "" || records[3][column] != "" {
		t.Error(records)
	}
}

func TestATooLargeRunIsANoteAndTheStudyGoesOn(t *testing.T) {
	// Nearly every choice of symbols has a sum of its own.
	var symbols, amounts []string
	for i := range 12 {
		symbols = append(symbols, fmt.Sprintf("s%d", i))
		amounts = append(amounts, fmt.Sprintf("s%d: %d", i, 1+i*i*i*i*i))
	}
	large := testkit.Parse(t, fmt.Sprintf("{slots: 20, symbols: [%s], totals: [{of: {%s}, max: 1500000}]}",
		strings.Join(symbols, ", "), strings.Join(amounts, ", ")))
	large.Source = "<b>"
	models := []*roster.Model{large, testkit.Load(t, "small-weeks/hard-days")}
	r := studied(t, Plan{Models: models, Contenders: threeWays[:2], Samples: 1})
	for format, wants := range map[string][]string{
		"text": {
			`proved +2 +1\n`, `too large to run +0 +1\n`, `conflicts, geometric mean +[\d.]+ +-\n`, `<b> .* \*-\n`,
			`<b>, folded: the totals do not fit in the DAG: 1 of the 1 sums`,
		},
		"csv":  {`<b>,folded,1,unknown,{18,}"?the totals do not fit`},
		"json": {`"measures":\{\},"note":"the totals do not fit`},
		"html": {`&lt;b&gt;, folded: the totals`, `folded \(too large to run\)`, `translate\([\d.]+ 14\)`},
	} {
		out := written(t, r, format)
		for _, want := range wants {
			if !regexp.MustCompile(want).MatchString(out) {
				t.Errorf("the %s lacks %s:\n%.3000s", format, want, out)
			}
		}
	}
}

func TestTheDecompositionTakesNoStrategy(t *testing.T) {
	_, err := Run(t.Context(), Plan{
		Models:     []*roster.Model{testkit.Load(t, "brackets")},
		Contenders: []Contender{{Explain: minimal, Decomposition: true}},
	})
	if err == nil {
		t.Error("the strategy is dropped in silence")
	}
}
