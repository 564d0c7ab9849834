package instances_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

const head = "slots: 3\nsymbols: [a, b]\ngrammar: |\n  S -> a* b*\n"

func read(text string) (*instances.Instance, error) {
	return instances.Read(strings.NewReader(text), "x.yaml", ".")
}

func ExampleLoad() {
	shop, _ := instances.Load("shop")
	fmt.Println(shop.Model.Slots, shop.Model.RowNames())
	// Output: 24 [Senior 1 Senior 2 Junior 1 Junior 2 Trainee]
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "x.yaml:1: the file is empty",
		"slots: 3":                              "x.yaml:1: the key symbols is missing",
		"slots: 3\n\tsymbols: [a]":              "x.yaml:2: not valid YAML",
		head + "  T -> c\n":                     `x.yaml:5: grammar: undefined name "c"`,
		head + "staf: 2":                        `x.yaml:5: unknown key "staf" in the instance; did you mean "staff"?`,
		head + "slots: 4":                       `x.yaml:5: "slots" is given twice`,
		head + "cost:\n  a: [1, 2]":             "x.yaml:6: cost of a has 2 numbers, but needs one for each of the 3",
		head + "cost: {c: 1}":                   `x.yaml:5: cost: undefined name "c"`,
		head + "cost: {a: -1}":                  "x.yaml:5: cost of a: -1 is negative",
		head + "only: {a: 2..1}":                "x.yaml:5: only: the range 2..1 is empty",
		head + "only: {a: 08:00-09:00}":         "x.yaml:5: only: times need a clock",
		head + "fixed: {a: 3}":                  "x.yaml:5: fixed: 3 reaches past the last slot",
		head + "staff: 1.5":                     "x.yaml:5: staff must be a whole number",
		head + "staff: 100001":                  "x.yaml:5: staff: staff must be from 0 to 100000",
		head + "staff:\n- {start: T}":           `x.yaml:6: start: the grammar has no rule "T"`,
		head + "staff:\n- {cuont: 2}":           `x.yaml:6: unknown key "cuont" in a group; did you mean "count"?`,
		head + "soft: {distance: manhattan}":    "x.yaml:5: soft needs a distance",
		head + "clock: {start: 25:00}":          "x.yaml:5: clock: start",
		head + "penalty: {under: {a: 1}}":       `x.yaml:5: penalty: under: "a" has a rate but no demand`,
		head + "---\nslots: 2":                  "x.yaml:5: a second YAML document",
		head + "staff: [&g {<<: *g, count: 1}]": "merges are nested",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestNamesAreAlwaysText(t *testing.T) {
	m := testkit.Parse(t, "slots: 1\nsymbols: [no, on, 1, null, 1.0]\ngrammar: S -> no | on | 1 | null\n"+
		"cost: {null: 2, 1: 3}\nstaff: [{name: false, never: no}]")
	if !slices.Equal(m.Grammar.Symbols, []string{"no", "on", "1", "null", "1.0"}) ||
		m.Cost[3].At(0).String() != "2" || m.RowNames()[0] != "false" {
		t.Errorf("%+v", m)
	}
}

func TestFractionsRoundUpWithOneNote(t *testing.T) {
	instance, err := read(head + "demand: {a: [0.1, 1, 1.5], b: 0.000001}")
	if err != nil {
		t.Fatal(err)
	}
	demand := instance.Model.Demand
	if fmt.Sprint(demand[0].Rows, demand[1].Rows) != "[1 1 2] [1 1 1]" || len(instance.Notes) != 1 {
		t.Errorf("%+v, %v", demand, instance.Notes)
	}
}

func TestEncodingsLineEndsAndAliasesChangeNothing(t *testing.T) {
	clean := head + "staff:\n- {name: Zoë, count: 2, cost: {a: 1}}\n- {name: b, count: 2, cost: {a: 1}}\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	bare16, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)
	legacy, _ := charmap.Windows1252.NewEncoder().String(clean)
	merged := head + "staff:\n- &first {name: Zoë, count: 2, cost: {a: 1}}\n- {<<: *first, name: b}\n"
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	oldMac := strings.ReplaceAll(clean, "\n", "\r")
	for _, text := range []string{"\ufeff" + clean, windows, oldMac, utf16, bare16, legacy, merged} {
		if got, want := testkit.Parse(t, text), testkit.Parse(t, clean); !reflect.DeepEqual(got, want) {
			t.Errorf("%q is read as %+v", text, got)
		}
	}
}

func TestEveryBundledInstanceLoads(t *testing.T) {
	for _, name := range instances.Bundled() {
		if err := testkit.Load(t, name).Validate(); err != nil {
			t.Error(name, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(head + "clock: {start: 8:00, minutes: 30}\nonly: {a: 08:00-09:00}\nsoft: {distance: edit}\nmax_weight: 2.5")
	f.Add(head + "staff: [&g {name: x, never: [a], fixed: {b: [0, 1..]}}, {<<: *g}]\n" +
		"demand: {a: [1, 0.5, 0]}\npenalty: {under: 1, over: {a: 2}}")
	f.Add(fortnight + "forbid: [late early]\navoid: {off work off: 3}\n" +
		"same_start: [{of: work, per: week, from: Tue}]\n" +
		"totals: [{of: {work: 7.5}, per: 7d, step: day, min: 8, under: 1, squared: true}, {of: off, max: 3d}]\n" +
		"staff: [{tags: [x], never: {work: 2027-01-07}}]\ncover: [{of: calm, by: x, during: Sat..Sun, min: 1}]")
	f.Fuzz(func(t *testing.T, text string) {
		instance, err := instances.Read(strings.NewReader(text), "x.yaml", t.TempDir())
		if _, located := errors.AsType[*instances.Error](err); err != nil && !located {
			t.Fatalf("%v names no file", err)
		}
		if err == nil && instance.Model.Validate() != nil {
			t.Fatal(instance.Model.Validate())
		}
	})
}
