package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A strip is one line of the timeline: a label, a character for each slot, and what follows them.
// One without cells is a blank line.
type strip struct {
	label  string
	cells  []rune
	suffix string
}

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
	s.hours(&out)
	s.penalties(&out)
	if edits := s.edits(); edits != nil {
		out.WriteString("\nEdits:\n")
		for _, edit := range edits {
			out.WriteString("  " + text.Line(edit) + "\n")
		}
	}
	return out.String()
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

func (s *Solution) rowStrips(glyphs []rune) (strips []strip) {
	for i, name := range s.Model.RowNames() {
		cells := make([]rune, s.Model.Slots)
		for slot, symbol := range s.Roster[i] {
			cells[slot] = glyphs[symbol]
		}
		strips = append(strips, strip{name, cells, s.Report.Weights[i].String()})
	}
	return strips
}

func (s *Solution) coverStrips() (strips []strip) {
	for _, n := range s.Rota().Minimums() {
		name := n.Name
		short := make([]int, s.Model.Slots)
		for slot := range short {
			short[slot] = n.Missed(slot)
		}
		strips = append(strips, strip{})
		strips = append(strips, numberStrips(name+" demand", n.Bound)...)
		strips = append(strips, numberStrips(name+" cover", n.Rostered)...)
		if slices.Max(short) > 0 {
			strips = append(strips, numberStrips(name+" short", short)...)
		}
	}
	return strips
}

// numberStrips writes numbers from the top down, a line for each digit.
func numberStrips(label string, numbers []int) []strip {
	strips := make([]strip, len(strconv.Itoa(slices.Max(numbers))))
	for _, number := range numbers {
		digits := fmt.Sprintf("%*d", len(strips), number)
		if number == 0 {
			digits = strings.Replace(digits, "0", ".", 1)
		}
		for line, digit := range digits {
			strips[line].cells = append(strips[line].cells, digit)
		}
	}
	strips[0].label = label
	return strips
}

// timeline writes the strips under a ruler, in as many blocks as the width needs.
func (s *Solution) timeline(out *strings.Builder, strips []strip) {
	const gap, leastColumns, widestSlot = 2, 8, 3
	labelWidth, suffixWidth := 0, 0
	for i := range strips {
		strips[i].label = runewidth.Truncate(text.Line(strips[i].label), max(s.Width/3, leastColumns), "…")
		labelWidth = max(labelWidth, runewidth.StringWidth(strips[i].label))
		suffixWidth = max(suffixWidth, len(strips[i].suffix))
	}
	first, end := s.window()
	columns := max(s.Width-labelWidth-suffixWidth-2*gap, leastColumns)
	slotWidth := min(max(columns/(end-first), 1), widestSlot)
	blocks := (end - first + columns - 1) / columns
	perBlock := (end - first + blocks - 1) / blocks
	write := func(label, middle, suffix string) {
		line := fmt.Sprintf("%s  %s  %*s", runewidth.FillRight(label, labelWidth), middle, suffixWidth, suffix)
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	for from := first; from < end; from += perBlock {
		to := min(from+perBlock, end)
		out.WriteString("\n")
		write("", s.ruler(from, to, slotWidth), "")
		for _, st := range strips {
			var cells strings.Builder
			for _, cell := range st.cells[min(from, len(st.cells)):min(to, len(st.cells))] {
				cells.WriteString(string(cell) + strings.Repeat(" ", slotWidth-1))
			}
			if to < end {
				st.suffix = ""
			}
			write(st.label, cells.String(), st.suffix)
		}
	}
}

// ruler labels the slots that begin at round times, as closely as the labels fit.
func (s *Solution) ruler(from, to, slotWidth int) string {
	m := s.Model
	step, phase := tickStep(m.Clock, (len(m.Time(to-1))+2+slotWidth-1)/slotWidth)
	line := []byte(strings.Repeat(" ", (to-from)*slotWidth))
	for slot := from; slot < to; slot++ {
		label := "|" + m.Time(slot)
		at := (slot - from) * slotWidth
		if (slot+phase)%step == 0 && at+len(label) <= len(line) {
			copy(line[at:], label)
		}
	}
	if strings.TrimSpace(string(line)) == "" {
		return "|" + m.Time(from)
	}
	return string(line)
}

// tickStep returns a round number of slots, at least so many, and how far into such a step slot 0 lies.
func tickStep(clock *grammar.Clock, least int) (step, phase int) {
	for step = least; ; step++ {
		if clock == nil {
			if step <= 2 || step%5 == 0 {
				return step, 0
			}
			continue
		}
		minutes := step * clock.Minutes
		round := minutes%60 == 0 && (minutesPerDay%minutes == 0 || minutes > minutesPerDay)
		tooSparse := step > 3*least+12
		if round || tooSparse {
			return step, clock.Start / clock.Minutes
		}
	}
}
