package instances

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// retail holds the rules of a retail shift, in slots. Lengths that a slot does not divide round inwards.
type retail struct {
	minutes            int
	work, pause, lunch int // pause is 0 where slots are too long for a short break
	part, full         grammar.Range
}

func newRetail(minutes int) retail {
	atLeast := func(length int) int { return (length + minutes - 1) / minutes }
	r := retail{
		minutes: minutes, work: atLeast(60), lunch: atLeast(60),
		part: grammar.Range{Min: atLeast(3*60 + 15), Max: 6 * 60 / minutes},
		full: grammar.Range{Min: atLeast(7*60 + 30), Max: (9*60 + 30) / minutes},
	}
	if minutes <= 30 {
		r.pause = atLeast(15)
	}
	return r
}

func (r retail) duration(slots int) string {
	hours, minutes := slots*r.minutes/60, slots*r.minutes%60
	switch {
	case minutes == 0:
		return fmt.Sprintf("%dh", hours)
	case hours == 0:
		return fmt.Sprintf("%dm", minutes)
	}
	return fmt.Sprintf("%dh%dm", hours, minutes)
}

// pauses lists the symbols that are not activities.
func (r retail) pauses() []string {
	if r.pause == 0 {
		return []string{"lunch", "rest"}
	}
	return []string{"break", "lunch", "rest"}
}

// grammar writes the key of that name. day is the right side of the start rule.
func (r retail) grammar(day string, activities []string) string {
	runs := make([]string, len(activities))
	for i, name := range activities {
		runs[i] = grammar.Quote(name) + "+"
	}
	half := "Work Work?"
	if r.pause > 0 {
		half = fmt.Sprintf("Work (break+ [len %s]) Work", r.duration(r.pause))
	}
	return fmt.Sprintf(`grammar: |
  Day   -> %s
  Part  -> Half [len %s..%s]
  Full  -> Half Lunch Half [len %s..%s]
  Half  -> %s
  Lunch -> lunch+ [len %s]
  Work  -> (%s) [len %s..]
`, day, r.duration(r.part.Min), r.duration(r.part.Max), r.duration(r.full.Min), r.duration(r.full.Max),
		half, r.duration(r.lunch), strings.Join(runs, " | "), r.duration(r.work))
}
