package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A strip is one line of the timeline: a label, a character for each slot, and what follows them.
// One without cells is a blank line.
type strip struct {
	label  string
	cells  []rune
	suffix string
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
