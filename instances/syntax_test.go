package instances_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
)

func TestValidJSONAndYAMLIsRead(t *testing.T) {
	const json = `{"slots": 2, "symbols": ["a"], "grammar": "S -> a*", "staff": [{"name": `
	const version = "%YAML 1.2\n---\n"
	const slash = `staff: [{name: "\/", count: 0}, ` // an escape that only YAML 1.2 has
	for _, c := range []struct{ text, name string }{
		{json + `"A\/B"}]}`, "A/B"},
		{json + `"Kim \ud83d\ude00"}]}`, "Kim 😀"},
		{json + `"\\ud83d\\ude00"}]}`, `\ud83d\ude00`},
		{json + "\"a\x7f \u2028 \u0085b\"}]}", "a\x7f \u2028 \u0085b"},
		{"\t" + json + "null,\n\t\"count\"\n\t:\t1}]}", "null"},
		{json + `1.50}]}`, "1.50"},
		{"# a comment\n" + json + `"A\/B \uD83D\uDE00"}]}`, "A/B 😀"},
		{version + head + "staff: [{name: Kim}]", "Kim"},
		{"# a comment\n\n%RESERVED x\n" + version + head + "staff: [{name: Kim}]\n...\n", "Kim"},
		{head + slash + `{name: '\ud83d\ude00-,'}]`, `\ud83d\ude00-,`},
		{head + slash + "{name: -}]", "-"},
		{version + head + "staff:\n- &a.b {name: Kim, count: 0}\n- {<<: *a.b, count: 1}", "Kim"},
		{head + "staff: [{name: who?}]", "who?"},
		{head + "staff:\n\t\n-\t{name\n  : Kim}", "Kim"},
		// Not standard, but part of version 1 of the format.
		{head + "staff: [{name: -}]# a comment", "-"},
	} {
		instance, err := read(c.text)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if name := instance.Model.RowNames()[0]; name != c.name {
			t.Errorf("%q: the name is %q, want %q", c.text, name, c.name)
		}
	}
}

func TestFaultsOfSyntaxNameTheLineToMend(t *testing.T) {
	for text, line := range map[string]int{
		head + "staff:\n  - name: Kim\n    count: 1\n  - name: Lee\n   count: 1\n": 9,
		head + "staff:\n  - never: [-]\n  - name: Lee\n   count: 1\n":              8,
		head + "demand: {a: *need}\nstaff: 1\n":                                    5,
		head + "staff 2\n\n# a comment\ncost: {a: 1}\n":                            5,
		head + "demand: {a: 1\nstaff: 2\n":                                         5,
		head + "demand: {a: 1\n\n\n":                                               5,
		head + "staff:\n  - {name: Kim\n  - {name: Lee}\n":                         6,
		head + "staff:\n  - name: \"Kim\n  - name: Lee":                            6,
		head + "staff: [\n  {name: Kim},\n  {name: Sam} {name: Lee}]\n":            7,
		head + "staff: 1\ncost: \x01\nsoft: 1\n":                                   6,
		head + "staff: 1\ncost: a: 1\n":                                            6,
		head + "cost:\n  a: 1\n\tb: 1\n":                                           7,
		head + " T -> a\n":                                                         5,
		"%YAML 1.2\n---\n" + head + "  T -> c\n":                                   7,
		head + "  T -> c\nstaff: [{name: who?}]":                                   5,
		"%YAML 2.0\n---\n" + head:                                                  1,
		"{\n\"slots\": 2,\n\"symbols\": [\"a\"] \"grammar\": 1\n}":                 3,
		"{\n\"slots\": 2,\n\"symbols\": [\n],\n\"staf\": 1\n}":                     5,
	} {
		_, err := read(text)
		if fault, ok := errors.AsType[*instances.Error](err); !ok || fault.Line != line {
			t.Errorf("%q: got %v, want line %d", text, err, line)
		}
	}
}

func TestWholeNumbersInEverySpelling(t *testing.T) {
	for _, twelve := range []string{"12", "012", "+12", "12.0", "12.00", "1.2e1", "0xC", "0o14", `"12"`} {
		if instance, err := read(head + "staff: " + twelve); err != nil || instance.Model.Staff() != 12 {
			t.Errorf("%s is not read as 12: %v", twelve, err)
		}
	}
}

func TestSlipsOfPastedTextAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"```yaml\n" + head + "```\n":   "x.yaml:1: not valid YAML: remove the Markdown fence",
		"staff:\u00a02\n" + head:       "x.yaml:1: not valid YAML: a no-break space",
		"// a day\n{\n\"slots\": 2\n}": "x.yaml:1: not valid YAML: a comment must begin with #",
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
