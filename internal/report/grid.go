package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const minutesPerDay = 24 * 60

// A gridLine has a label, and a cell for each day. One without cells is blank.
type gridLine struct {
	label string
	cells []string
}

const (
	gridGap     = 2  // after the labels
	leastLabels = 12 // the columns that labels keep, however wide the cells
)

// grid writes people by days, week under week. If the symbols' names are too wide for that, it uses their glyphs.
func (s *Solution) grid(out *strings.Builder) {
	m := s.Model
	var names []string
	for _, name := range m.Grammar.Symbols {
		names = append(names, text.Line(name))
	}
	legend := ""
	if gridGap+leastLabels+daysPerWeek*(widest(names)+1)-1 > s.Width {
		glyphs := s.glyphs()
		legend = s.legend(glyphs)
		for symbol, glyph := range glyphs {
			names[symbol] = string(glyph)
		}
	}
	lines := []gridLine{s.dayLine()}
	for i, name := range m.RowNames() {
		line := gridLine{label: text.Line(name)}
		for _, symbol := range s.Roster[i] {
			line.cells = append(line.cells, names[symbol])
		}
		lines = append(lines, line)
	}
	if cover := s.coverLines(); cover != nil {
		lines = slices.Concat(lines, []gridLine{{}}, cover)
		legend += "Under each week: rostered/needed, or rostered/max; ! marks a miss.\n"
	}
	s.writeWeeks(out, lines)
	if legend != "" {
		out.WriteString("\n" + legend)
	}
}

func widest(texts []string) (width int) {
	for _, t := range texts {
		width = max(width, runewidth.StringWidth(t))
	}
	return width
}

func (s *Solution) dayLine() (line gridLine) {
	m := s.Model
	for slot := range m.Slots {
		name := m.DayName(slot)
		if rota.HasDates(m) {
			name = rota.Begins(m, slot).Format("Mon 2")
		}
		name, _, _ = strings.Cut(name, " of week")
		line.cells = append(line.cells, name)
	}
	return line
}

func (s *Solution) coverLines() (lines []gridLine) {
	for _, n := range s.Rota().Needs() {
		line := gridLine{label: text.Line(n.Name), cells: make([]string, s.Model.Slots)}
		for slot := range line.cells {
			if n.Holds(slot) {
				line.cells[slot] = fmt.Sprintf("%d/%d", n.Rostered[slot], n.Bound[slot])
			}
			if n.Missed(slot) > 0 {
				line.cells[slot] += "!"
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func (s *Solution) writeWeeks(out *strings.Builder, lines []gridLine) {
	m := s.Model
	cellWidth, labelWidth := 0, 0
	for _, line := range lines {
		cellWidth = max(cellWidth, widest(line.cells)+1)
		labelWidth = max(labelWidth, runewidth.StringWidth(line.label))
	}
	labelWidth = min(labelWidth, max(s.Width-gridGap-daysPerWeek*cellWidth+1, leastLabels))
	for first := 0; first < m.Slots; first += daysPerWeek {
		end := min(first+daysPerWeek, m.Slots)
		if rota.HasDates(m) {
			out.WriteString("\n" + m.When(first, end-1) + "\n")
		} else {
			fmt.Fprintf(out, "\nWeek %d\n", first/daysPerWeek+1)
		}
		for _, line := range lines {
			written := line.label
			if runewidth.StringWidth(written) > labelWidth {
				out.WriteString(written + "\n") // cut short, two labels could look alike
				written = ""
			}
			written = runewidth.FillRight(written, labelWidth+gridGap)
			for _, cell := range line.cells[min(first, len(line.cells)):min(end, len(line.cells))] {
				written += runewidth.FillRight(cell, cellWidth)
			}
			out.WriteString(strings.TrimRight(written, " ") + "\n")
		}
	}
}
