// Package benchmark translates the files of Curtois and Qu's two benchmarks into instance files:
// shift scheduling for nurses, and multi-activity tours.
package benchmark

import (
	"fmt"
	"strings"
)

// A Translation is an instance file that means the same as a benchmark file.
type Translation struct {
	YAML  string
	Notes []string
	lines []int // for each line of the YAML, the one that it comes from
}

// Line returns the line of the benchmark file that a line of the YAML comes from, or 0.
func (t *Translation) Line(inYAML int) int {
	if inYAML < 1 || inYAML > len(t.lines) {
		return 0
	}
	return t.lines[inYAML-1]
}

// An Error is a fault in a benchmark file.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// Recognise reports whether the first line that is not a comment opens a section.
func Recognise(source string) bool {
	for line := range strings.Lines(source) {
		if line = strings.TrimSpace(colourCode().ReplaceAllString(line, "")); !isComment(line) {
			return strings.HasPrefix(line, sectionPrefix)
		}
	}
	return false
}

// Translate reads a file of either benchmark. A fault is an [*Error].
func Translate(source string) (*Translation, error) {
	f := split(source)
	out := &writer{}
	if f.sections[tasksSection] != nil {
		translateTours(f, out)
	} else {
		translateNurses(f, out)
	}
	if f.fault != nil {
		return nil, f.fault
	}
	t := &Translation{YAML: out.text.String(), lines: out.lines}
	if f.unfinishedLine > 0 {
		t.Notes = []string{"the last line has no line end; if the file was cut off, its last number may be wrong"}
	}
	return t, nil
}
