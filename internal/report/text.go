package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func (s *Solution) text() string {
	var out strings.Builder
	out.WriteString(s.Summary() + " (" + s.effort() + ")\n")
	if s.Report == nil {
		return out.String()
	}
	out.WriteString(breakdown(s.Report))
	switch {
	case !rota.GoesByDays(s.Model):
		glyphs := s.glyphs()
		s.timeline(&out, append(s.rowStrips(glyphs), s.coverStrips()...))
		out.WriteString("\n" + s.legend(glyphs))
	case s.Model.Clock.Minutes == minutesPerDay:
		s.grid(&out)
	default:
		s.agenda(&out)
		s.shortfalls(&out)
	}
	s.cycle(&out)
	s.hours(&out)
	s.penalties(&out)
	if edits := s.edits(); edits != nil {
		out.WriteString("\nEdits:\n")
		for _, edit := range edits {
			out.WriteString("  " + text.Line(edit) + "\n")
		}
	}
	if rota.UsesWeeks(s.Model) {
		out.WriteString("\n")
		for _, line := range s.Verdict() {
			s.wrap(&out, "", strings.Split(line, " "), "")
		}
	}
	return out.String()
}

// cycle says how the rows follow each other, and rolls them out if that is asked for.
func (s *Solution) cycle(out *strings.Builder) {
	r := s.Rota()
	if r.Rings == nil {
		return
	}
	words := r.CycleText()
	if r.Rotates() {
		words = "The rows are lines, in order. " + words
	}
	out.WriteString("\n")
	s.wrap(out, "", strings.Split(words, " "), "")
	rolled := s.rolledOut()
	if rolled == nil {
		return
	}
	out.WriteString("\nRolled out:\n")
	result := &solver.Result{Roster: rolled.Roster, Report: &roster.Report{Weights: make([]roster.Cost, len(r.People))}}
	dated := &Solution{Model: rolled.Model, Result: result, Width: s.Width, view: rolled.Rota}
	if r.SlotIsDay() {
		dated.grid(out)
	} else {
		dated.agenda(out)
	}
}

// breakdown is a line on what a roster's cost is made of, or nothing if it pays no penalty.
func breakdown(r *roster.Report) string {
	rows := r.Cost
	penalties := ""
	add := func(kind string, cost roster.Cost, shown bool) {
		rows -= cost
		if shown {
			penalties += fmt.Sprintf(" + %s %v", kind, cost)
		}
	}
	add("shortfall", r.Under, r.Under+r.Over > 0)
	add("excess", r.Over, r.Under+r.Over > 0)
	add("avoid", r.Avoid, r.Avoid > 0)
	add("totals", r.Totals, r.Totals > 0)
	add("cover", r.Cover, r.Cover > 0)
	add("runs", r.Runs, r.Runs > 0)
	add("together", r.Together, r.Together > 0)
	if penalties == "" {
		return ""
	}
	return fmt.Sprintf("rows %v%s\n", rows, penalties)
}

// glyphs gives each symbol a character of its own, from its name if it can.
func (s *Solution) glyphs() []rune {
	names := s.Model.Grammar.Symbols
	idle := s.Rota().Off
	glyphs := make([]rune, len(names))
	free := func(r rune) bool {
		return unicode.IsPrint(r) && r != ' ' && runewidth.RuneWidth(r) == 1 && !slices.Contains(glyphs, r)
	}
	if idle >= 0 {
		glyphs[idle] = '.'
	}
	spare := 'A'
	for i, name := range names {
		candidates := []rune(name + strings.ToUpper(name))
		if stem := strings.TrimRight(name, "0123456789"); len(name) == len(stem)+1 {
			candidates = slices.Insert(candidates, 0, rune(name[len(stem)]))
		}
		if at := slices.IndexFunc(candidates, free); glyphs[i] == 0 && at >= 0 {
			glyphs[i] = candidates[at]
		}
		for ; glyphs[i] == 0; spare++ {
			if unicode.In(spare, unicode.Lu, unicode.Ll) && free(spare) {
				glyphs[i] = spare
			}
		}
	}
	return glyphs
}

func (s *Solution) legend(glyphs []rune) string {
	lines := []string{""}
	for symbol, name := range s.Model.Grammar.Symbols {
		entry := fmt.Sprintf("%c %s", glyphs[symbol], text.Line(name))
		last := &lines[len(lines)-1]
		switch {
		case symbol == 0:
			*last = entry
		case runewidth.StringWidth(*last+"   "+entry) <= s.Width:
			*last += "   " + entry
		default:
			lines = append(lines, entry)
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
