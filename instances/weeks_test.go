package instances_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	names     = "symbols: [early, late, off]\nsets: {work: [early, late], calm: [late, off]}\n"
	fortnight = "slots: 14\nclock: {day: 2027-01-04}\n" + names
	hourly    = "slots: 60\nclock: {start: \"06:00\", minutes: 60}\n" + names
	clockless = "slots: 14\n\n" + names
)

func TestFaultsInRulesForWeeks(t *testing.T) {
	for _, c := range []struct{ head, line, want string }{
		{fortnight, "forbid: [late erly]", `"erly": it is not in symbols or sets; did you mean "early"?`},
		{fortnight, "forbid: [late*]", "derives the empty word"},
		{fortnight, `forbid: ["late [weight 1]"]`, "a pattern has no weight"},
		{fortnight, "forbid: [X -> late]", "without an arrow"},
		{fortnight, "forbid: [late early, work{6}]", "needs quotes"},
		{fortnight, "avoid: {work (off+ [len ..2]) work: 3}", "needs quotes"},
		{fortnight, "avoid: [late early]", "each pattern its cost"},
		{fortnight, "grammar: work -> early", "is in sets"},
		{fortnight, "totals: [{of: work, min: 5, max: 4}]", "min, 5, is above max, 4"},
		{fortnight, "totals: [{of: work, max: 4, under: 1}]", "needs min"},
		{fortnight, "totals: [{of: work}]", "needs min or max"},
		{fortnight, "totals: [{max: 1}]", "of is missing"},
		{fortnight, "totals: [{of: [], max: 1}]", "empty list"},
		{fortnight, "totals: [{of: work, during: [], max: 1}]", "empty list"},
		{fortnight, "totals: [{of: work, max: 1, step: 2}]", "step needs per"},
		{fortnight, "totals: [{of: work, max: 1, per: 0}]", "at least one slot"},
		{fortnight, "totals: [{of: work, max: 1, per: 36h}]", "not a whole number"},
		{fortnight, "totals: [{of: work, max: 1, count: run}]", `did you mean "runs"`},
		{fortnight, "totals: [{of: {early: 8}, max: 1, count: runs}]", "only for count: slots"},
		{fortnight, "totals: [{of: {early: 8}, max: 40h}]", "must be a plain number"},
		{fortnight, "totals: [{of: {early: 0.001}, max: 0, over: 0.001, squared: true}]", "6 decimal places"},
		{fortnight, "totals: [{of: work, max: 1, squared: true}]", "needs under or over"},
		{fortnight, "fixed: {off: 2027-01-18}", "outside the row"},
		{fortnight, `fixed: {off: "Sat 08:00-20:00"}`, "each is a whole day"},
		{fortnight, `fixed: {off: "08:00-20:00"}`, "each is a whole day"},
		{fortnight, "cost: {work: 1, calm: 2}", `disagree on "late"`},
		{fortnight, "demand: {work: 1}", "is a set"},
		{fortnight, "cover: [{of: work, min: 2, max: 1}]", "min, 2, is above max, 1"},
		{fortnight, "cover: [{of: work, min: 1, by: senor}]\nstaff: [{tags: senior}]", `did you mean "senior"`},
		{hourly, "totals: [{of: work, min: 70m, max: 80m}]", "in whole slots they are 2 and 1"},
		{hourly, "fixed: {off: Sat}", "need clock.day"},
		{clockless, "fixed: {off: 2027-01-04}", "need a date in clock.day"},
		{clockless, "same_start: [{of: work}]", "needs a clock"},
		{clockless, "totals: [{of: work, max: 1, per: week}]", "needs a clock"},
	} {
		_, err := read(c.head + c.line)
		if err == nil || !strings.HasPrefix(err.Error(), "x.yaml:5: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.line, err, c.want)
		}
	}
}

func TestSetsStandForAnyOrEach(t *testing.T) {
	m := testkit.Parse(t, fortnight+"only: {work: Mon..Sat}\nfixed: {calm: Tue}\ncost: {work: 1, calm: 2, late: 3}\n"+
		"staff: [{never: {work: 2027-01-07}}, {never: calm}]")
	var allowed []string
	for _, g := range m.Groups {
		for slot := range 7 {
			allowed = append(allowed, "")
			for _, symbol := range m.Grammar.Sets[0].Symbols {
				if m.Allows(&g, slot, symbol) {
					allowed[len(allowed)-1] += m.Grammar.Symbols[symbol][:1]
				}
			}
		}
	}
	if got := strings.Join(allowed, ","); got != "el,l,el,,el,el,,e,,e,e,e,e," {
		t.Error(got)
	}
	if got := fmt.Sprint(m.Cost); got != "map[0:[1] 1:[3] 2:[2]]" {
		t.Error(got)
	}
}

func TestNotesOnRoundingAndShortPeriods(t *testing.T) {
	for text, want := range map[string]string{
		hourly + "totals: [{of: work, min: 90m}]":                     "90m is rounded to 2 slots",
		hourly + "totals: [{of: work, max: 90m}]":                     "90m is rounded to 1 slot",
		hourly + "totals: [{of: work, min: 1, per: day}]":             "cut short by the row's end",
		hourly + "totals: [{of: work, min: 1, per: day, from: 12}]":   "cut short by the row's start",
		hourly + "totals: [{of: work, min: 1, per: week}]":            "min holds nowhere",
		hourly + "totals: [{of: work, max: 1, per: day}]":             "",
		fortnight + "totals: [{of: work, min: 1, per: 3, step: day}]": "",
		fortnight + "totals: [{of: work, max: 48h}]":                  "48h is 2 slots, since a slot is a whole day",
		fortnight + "cover: [{of: work, min: 0.5}]":                   "rounded up to whole people",
	} {
		instance, err := read(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(instance.Notes, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

// rowCost is what Verify charges for a roster of one row.
func rowCost(t *testing.T, m *roster.Model, written string) string {
	t.Helper()
	var row roster.Row
	for name := range strings.FieldsSeq(written) {
		row = append(row, grammar.Symbol(slices.Index(m.Grammar.Symbols, name)))
	}
	report, err := roster.Verify(t.Context(), m, roster.Roster{row})
	if err != nil {
		t.Fatal(err)
	}
	if len(report.Broken) > 0 {
		return "illegal"
	}
	return report.Cost.String()
}

func TestRulesMeanWhatTheManualSays(t *testing.T) {
	for _, c := range []struct{ rule, row, want string }{
		{`avoid: {"a{2,}": 5}`, "a a a b a a", "15"},
		{"totals: [{of: a, per: 3, step: 1, max: 1, over: 1}]", "a a a b", "3"},
		{"totals: [{of: a, per: 3, min: 1}]", "a b b b b", "0"},
		{"totals: [{of: a, per: 3, min: 1}]", "b b b a a", "illegal"},
		{"totals: [{of: a, count: runs, during: 1.., max: 1}]", "a a b a a", "0"},
		{"totals: [{of: a, during: [0..1, 3..4], count: occasions, max: 0, over: 2, squared: true}]", "a a b b a", "8"},
		{"totals: [{of: {a: 7.5}, max: 8, over: 1}]", "a b a", "7"},
	} {
		m := testkit.Parse(t, fmt.Sprintf("slots: %d\nsymbols: [a, b]\n%s", len(strings.Fields(c.row)), c.rule))
		if got := rowCost(t, m, c.row); got != c.want {
			t.Errorf("%s on %s: got %s, want %s", c.rule, c.row, got, c.want)
		}
	}
}

func readWithTable(t *testing.T, text, table string) (*instances.Instance, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "t.csv"), []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	return instances.Read(strings.NewReader(text), "x.yaml", dir)
}

func TestTablesWithALineForEachDay(t *testing.T) {
	const (
		dates    = "date,early\n2027-01-06,1\n2027-01-07,2\n2027-01-09,3\n"
		weekdays = "day,early\nMon,1\nTue,2\nWed,3\nThu,4\nFri,5\nSat,6\nSun,7\n"
		timed    = "time,early\n2027-01-07 00:00,1\n2027-01-08 00:00,2\n"
	)
	twice := weekdays + strings.TrimPrefix(weekdays, "day,early\n")
	for _, c := range []struct{ shape, table, want string }{
		{"slots: 7", dates, "[1 2 0 3 0 0 0] [{3 3}]"},
		{"slots: 7\nclock: {minutes: 1440}", dates, "[1 2 0 3 0 0 0] [{3 3}]"},
		{"slots: 7\nclock: {day: 2027-01-04}", dates, "[0 0 1 2 0 3 0] [{5 5}]"},
		{"slots: 7\nclock: {day: Tue}", dates, "[0 1 2 0 3 0 0] [{4 4}]"},
		{"slots: 7\nclock: {day: 2027-01-07}", dates, "t.csv:2: "},
		{"slots: 7\nclock: {day: 2027-01-04}", timed, "[0 0 0 1 2 0 0] [{5 5}]"},
		{"slots: 9\nclock: {day: Fri}", weekdays, "[5 6 7 1 2 3 4 5 6] [{1 1} {8 8}]"},
		{"slots: 14\nclock: {day: Mon}", twice, "[1 2 3 4 5 6 7 1 2 3 4 5 6 7] [{5 5} {12 12}]"},
		{"slots: 14\nclock: {day: Tue}", twice, "is not the instance's first day"},
		{"slots: 6\nclock: {day: Mon}", "day,early\nMon,1\nTue,1\nWed,1\nMon,1\nTue,1\nWed,1\n", "has a Thursday"},
	} {
		instance, err := readWithTable(t, c.shape+"\n"+names+"fixed: {off: Sat}\ndemand: t.csv", c.table)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(instance.Model.Demand[0].Rows, instance.Model.Fixed[0].Slots)
			checkRoundTrip(t, instance)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s\n%s: got %s, want %s", c.shape, c.table, got, c.want)
		}
	}
}
