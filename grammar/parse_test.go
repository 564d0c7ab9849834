package grammar_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

var (
	symbols      = []string{"a", "b", "día", `say "hi"`}
	quarterHours = &grammar.Clock{Start: 22 * 60, Minutes: 15}
)

func TestSpellingsThatMeanTheSame(t *testing.T) {
	for _, pair := range [][2]string{
		{"S -> a | b", "S → a # one\n\n  | b"},
		{"S -> a | b", "S ::= \"a\"\nS -> b"},
		{"S -> a? b* día+", "S->a{0,1}b{0,}día{ 1, }"},
		{"S -> a [len 4.., weight 1.5]", "S -> a () [weight 1.50] [len 1h..]"},
		{"S -> a [len 13..24]", "S -> a [len 3h15m..6h]"},
		{"S -> a [start 4..16]", "S -> a [start 23:00..02:00]"},
		{"S -> a [end 3..15]", "S -> a [end 23:00..2:00]"},
		{`S -> "say ""hi"""`, "S -> " + grammar.Quote(symbols[3])},
	} {
		first, err := grammar.Parse(pair[0], symbols, quarterHours, 40)
		second, secondErr := grammar.Parse(pair[1], symbols, quarterHours, 40)
		if err != nil || secondErr != nil || !reflect.DeepEqual(first, second) {
			t.Errorf("%q: %+v, %v\n%q: %+v, %v", pair[0], first, err, pair[1], second, secondErr)
		}
	}
}

func TestFaultsNameTheirLineAndCause(t *testing.T) {
	for source, want := range map[string]string{
		"": "line 1: a grammar begins with a rule",
		"S -> a\nT -> dia": `line 2: undefined name "dia": it is not in symbols and has no rule; ` +
			`did you mean "día"?`,
		"S -> a\na -> b":                   `line 2: "a" is in symbols`,
		"S -> a |\nT -> b":                 "line 1: a name or a group must follow",
		"S -> a T -> b":                    "line 1: an arrow must follow",
		"S -> (a\n b":                      "line 1: this ( is never closed",
		"S -> a\n b)":                      "line 2: this ) closes no (",
		"S -> a{3,2}":                      "the range {3,2} is empty",
		"S -> a{x}":                        "a count is written",
		"S -> a{100001}":                   "at most 100000",
		"S -> a+?":                         "put it in parentheses",
		"S -> a [len 5..4]":                "the range 5..4 is empty",
		"S -> a [len 1h10m]":               "not a whole number of 15-minute slots",
		"S -> a [start 08:10..]":           "falls inside a slot",
		"S -> a [wieght 1]":                `did you mean "weight"?`,
		"S -> a [weight -1]":               "negative",
		"S -> a [weight 0.0000001]":        "more than 6 decimal places",
		"S -> a [len 1] [len 2]":           "len is given twice",
		"S -> a [len 1] b":                 "brackets close an alternative",
		"S -> a-b":                         "needs double quotes",
		`S -> "a`:                          "not closed",
		"S -> " + strings.Repeat("(", 200): "nested more than 100",
	} {
		_, err := grammar.Parse(source, symbols, quarterHours, 40)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", source, err, want)
		}
	}
}

func TestSlotRanges(t *testing.T) {
	for text, want := range map[string]string{
		"7": "[{7 7}]", "32..79": "[{32 79}]", "..20": "[{0 20}]", "80..": "[{80 119}]",
		"23:00-01:00": "[{4 11} {100 107}]", "20:00-22:30": "[{0 1} {88 97}]", "12:00-22:00": "[{56 95}]",
		"00:00-24:00": "[{0 7} {8 103} {104 119}]",
		"120":         "120 reaches past the last slot, 119", "9..3": "the range 9..3 is empty",
		"08:00-08:00": "the range 08:00-08:00 is empty",
	} {
		ranges, err := grammar.ParseSlots(text, quarterHours, 120)
		if got := fmt.Sprint(ranges); err == nil && got != want || err != nil && err.Error() != want {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestWeightsAreExact(t *testing.T) {
	for text, want := range map[string]string{
		"0.591488": "0.591488", "1e6": "1000000", "2.50": "2.5", ".5": "0.5",
		"1E-06": "0.000001", "999999999999.999999": "999999999999.999999",
	} {
		if w, err := grammar.ParseWeight(text); err != nil || w.String() != want {
			t.Errorf("%s: got %v, %v", text, w, err)
		}
	}
	for _, text := range []string{"", "1,5", "1/2", "0x10", ".inf", "1e13", "1e999999999"} {
		if w, err := grammar.ParseWeight(text); err == nil {
			t.Errorf("%q is read as %v", text, w)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("S -> a S b [weight 1] | ()", uint8(0))
	f.Add("S -> (T | día{2,})* [len 1h..2h, end ..02:00]\nT ::= \"a\"? T+ [start 3]", uint8(2))
	f.Fuzz(func(t *testing.T, source string, distance uint8) {
		g, err := grammar.Parse(source, symbols, quarterHours, 6)
		if err != nil {
			if fault, ok := errors.AsType[*grammar.Error](err); !ok || fault.Line < 1 {
				t.Fatalf("%v names no line", err)
			}
			return
		}
		soft := grammar.Soft{Distance: grammar.Distance(distance % 3), Cost: grammar.One}
		_, err = grammar.Compile(t.Context(), g, grammar.Spec{Slots: 6, Soft: soft})
		if err != nil && !errors.Is(err, grammar.ErrNoRow) && !errors.Is(err, grammar.ErrTooLarge) {
			t.Fatal(err)
		}
	})
}
