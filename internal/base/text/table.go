package text

import (
	"strings"

	"github.com/mattn/go-runewidth"
)

// A Table has a label in the first column of each row, and figures in the others.
type Table struct {
	Title, Note string
	Header      []string
	Rows        [][]string
}

// String aligns the columns for a terminal.
func (t Table) String() string {
	rows := append([][]string{t.Header}, t.Rows...)
	widths := make([]int, len(t.Header))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(Line(cell)))
		}
	}
	var out strings.Builder
	for _, heading := range []string{t.Title, t.Note} {
		if heading != "" {
			out.WriteString(heading + "\n")
		}
	}
	for _, row := range rows {
		line := runewidth.FillRight(Line(row[0]), widths[0])
		for i, cell := range row[1:] {
			line += "  " + runewidth.FillLeft(Line(cell), widths[i+1])
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}
