// Package benchmark translates the files of public benchmarks into instance files: Curtois and Qu's shift scheduling
// and multi-activity tours, rotating workforce scheduling, and the two nurse rostering competitions.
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
	File  string // only where an instance has several
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// A translator writes the YAML for one format, or returns the fault.
type translator func(source string, out *writer) *Error

// translatorFor goes by the first line that is not a comment. It returns nil for a text in none of the formats.
func translatorFor(source string) translator {
	switch line := firstLine(source); {
	case strings.HasPrefix(line, sectionPrefix):
		return translateSections
	case opensRotation().MatchString(line):
		return translateRotation
	case opensXML().MatchString(line):
		return translatePeriod
	case opensSeriesPart().MatchString(line):
		return refuseSeriesPart
	}
	return nil
}

func firstLine(source string) string {
	for line := range strings.Lines(source) {
		if line = strings.TrimSpace(colourCode().ReplaceAllString(line, "")); !isComment(line) {
			return line
		}
	}
	return ""
}

// Recognise reports whether a text is a file of one of the benchmarks.
func Recognise(source string) bool { return translatorFor(source) != nil }

// StandsOut is Recognise for a file that nobody has called an instance, and that may be a note or a table.
func StandsOut(source string) bool {
	return strings.Contains(source, horizonSection) || strings.Contains(source, "<"+periodRoot) ||
		hasRotationHead(source)
}

// Translate reads a file of any benchmark. A fault is an [*Error].
func Translate(source string) (*Translation, error) {
	translate := translatorFor(source)
	if translate == nil {
		return nil, &Error{Line: 1, Cause: "this is not a file of a benchmark"}
	}
	out := newWriter()
	if fault := translate(source, out); fault != nil {
		return nil, fault
	}
	return out.translation(), nil
}

const unfinishedNumber = "has no line end; if the file was cut off, its last number may be wrong"

// translateSections reads a file of either of Curtois and Qu's benchmarks.
func translateSections(source string, out *writer) *Error {
	f := split(source)
	if f.sections[tasksSection] != nil {
		translateTours(f, out)
	} else {
		translateNurses(f, out)
	}
	if f.unfinishedLine > 0 {
		out.note("the last line %s", unfinishedNumber)
	}
	return f.fault
}
