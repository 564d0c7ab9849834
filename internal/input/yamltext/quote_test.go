package yamltext_test

import (
	"testing"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

func FuzzQuote(f *testing.F) {
	for _, text := range []string{
		"", " ", "Kim", "Kim ", " Kim", "Łucja  Ng", "007", "1e3", "2027-01-04", "08:00", "~", "Null", "TRUE", "a, b",
		"a]", "a: b", "a #b", "*a", "- a", `"a"`, `it's\`, "a\nb", "a\tb", "a\u2028b", "a\u0085", "\x00\x7f", "👩‍⚕️",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) {
			t.Skip()
		}
		var list []yaml.Node
		err := yaml.Unmarshal([]byte("["+yamltext.Quote(text)+"]"), &list)
		if err != nil || len(list) != 1 || list[0].Tag != "!!str" || list[0].Value != text {
			t.Errorf("%q comes back from %s as %+v, %v", text, yamltext.Quote(text), list, err)
		}
	})
}

// Our own reader knows only YAML 1.2, in which the older words for true and false are text.
func TestOnlyWhatSomeReaderWouldMistakeIsQuoted(t *testing.T) {
	for text, want := range map[string]string{
		"Kim": "Kim", "Łucja Ng": "Łucja Ng", "till_2": "till_2", "off": "off",
		"N": `"N"`, "y": `"y"`, "Yes": `"Yes"`, "no": `"no"`, "ON": `"ON"`,
	} {
		if got := yamltext.Quote(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
