package instances_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// checkRoundTrip returns the instance's YAML, which must give the same model.
func checkRoundTrip(t *testing.T, instance *instances.Instance) string {
	t.Helper()
	text, err := instance.YAML()
	if err != nil {
		t.Fatal(err)
	}
	again := testkit.Parse(t, text)
	for _, m := range []*roster.Model{again, instance.Model} {
		m.Source = ""
		for i := range m.Grammar.Rules {
			m.Grammar.Rules[i].Line = 0
		}
	}
	if !reflect.DeepEqual(again, instance.Model) {
		t.Fatalf("another model comes from\n%s", text)
	}
	return text
}

// A table makes the whole file be written anew.
func TestRandomInstancesWithATableSurviveConversion(t *testing.T) {
	converted := 0
	testkit.Each(t, 300, testkit.Size{Slots: 6, Staff: 3, Weeks: true}, func(c testkit.Case) {
		var text strings.Builder
		dropping := false
		for line := range strings.Lines(c.Text) {
			if !strings.HasPrefix(line, " ") {
				dropping = strings.HasPrefix(line, "demand:") || strings.HasPrefix(line, "penalty:")
			}
			if !dropping {
				text.WriteString(line)
			}
		}
		table := c.Grammar.Symbols[0] + "\n" + strings.Repeat("1.5\n", c.Slots)
		instance, err := readWithTable(t, text.String()+"\ndemand: t.csv\n", table)
		if err != nil {
			t.Fatal(err)
		}
		checkRoundTrip(t, instance)
		converted += len(instance.Model.Totals)
	})
	if converted == 0 {
		t.Error("no instance had a total")
	}
}

func TestConversionKeepsNamesCommentsAndAnchors(t *testing.T) {
	instance, err := readWithTable(t, "# A shop.\nslots: 2\ndemand: {file: t.csv, columns: [&first no]}\n"+
		"symbols: [*first, '1.0', '<<']\ngrammar: >\n  S -> no*\n  | \"<<\"+\n"+
		"staff: [&g {name: 007, count: 2}, {<<: *g, name: 'a: b'}] # the team\n", "no\n1\n2\n")
	if err != nil {
		t.Fatal(err)
	}
	text := checkRoundTrip(t, instance)
	for _, want := range []string{"# A shop.", "# the team", `"no": [1, 2]`, "007"} {
		if !strings.Contains(text, want) {
			t.Errorf("%s is not in\n%s", want, text)
		}
	}
}

func TestJSONBecomesYAML(t *testing.T) {
	instance, err := read(`{"slots": 2, "symbols": ["no", "1", "a"], "grammar": "S -> T\nT -> a+\n", "cost": {"1": 2}}`)
	if err != nil {
		t.Fatal(err)
	}
	want := "slots: 2\nsymbols: [\"no\", \"1\", a]\ngrammar: |\n  S -> T\n  T -> a+\ncost:\n  \"1\": 2\n"
	if got := checkRoundTrip(t, instance); got != want {
		t.Error(got)
	}
}
