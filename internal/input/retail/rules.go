// Package retail writes the rules of a retail shift, as generated instances have them.
package retail

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Rules holds the lengths in a retail shift, in slots. Those that a slot does not divide round inwards.
type Rules struct {
	minutes            int
	Work, Pause, Lunch int // Pause is 0 where slots are too long for a short break
	Part, Full         grammar.Range
	Activities         []string
}

// NewRules is for slots of up to an hour.
func NewRules(minutes int, activities []string) Rules {
	atLeast := func(length int) int { return (length + minutes - 1) / minutes }
	r := Rules{
		minutes: minutes, Work: atLeast(60), Lunch: atLeast(60), Activities: activities,
		Part: grammar.Range{Min: atLeast(3*60 + 15), Max: 6 * 60 / minutes},
		Full: grammar.Range{Min: atLeast(7*60 + 30), Max: (9*60 + 30) / minutes},
	}
	if minutes <= 30 {
		r.Pause = atLeast(15)
	}
	return r
}

func (r Rules) duration(slots int) string { return text.Duration(slots * r.minutes) }

// own returns one of the rules' names, changed if an activity has it.
func (r Rules) own(name string) string {
	clashes := func(activity string) bool { return strings.EqualFold(activity, name) }
	for slices.ContainsFunc(r.Activities, clashes) {
		name += "_"
	}
	return name
}

// Symbols lists the activities, and then the pauses.
func (r Rules) Symbols() []string {
	symbols := slices.Clone(r.Activities)
	if r.Pause > 0 {
		symbols = append(symbols, r.own("break"))
	}
	return append(symbols, r.own("lunch"), r.own("rest"))
}

// Grammar writes the key of that name.
// day is the right side of the start rule, in terms of $rest, $Part and $Full.
func (r Rules) Grammar(day string) string {
	half := "$Work $Work?"
	if r.Pause > 0 {
		half = fmt.Sprintf("$Work ($break+ [len %s]) $Work", r.duration(r.Pause))
	}
	runs := make([]string, len(r.Activities))
	for i, name := range r.Activities {
		runs[i] = grammar.Quote(name) + "+"
	}
	rules := fmt.Sprintf(`grammar: |
  $Day   -> %s
  $Part  -> $Half [len %s..%s]
  $Full  -> $Half $Lunch $Half [len %s..%s]
  $Half  -> %s
  $Lunch -> $lunch+ [len %s]
  $Work  -> `, day, r.duration(r.Part.Min), r.duration(r.Part.Max),
		r.duration(r.Full.Min), r.duration(r.Full.Max), half, r.duration(r.Lunch))
	return os.Expand(rules, r.own) + fmt.Sprintf("(%s) [len %s..]\n", strings.Join(runs, " | "), r.duration(r.Work))
}
