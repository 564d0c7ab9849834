package benchmark

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const (
	sectionPrefix = "SECTION_"

	horizonSection     = "SECTION_HORIZON"
	shiftsSection      = "SECTION_SHIFTS"
	tasksSection       = "SECTION_TASKS"
	staffSection       = "SECTION_STAFF"
	daysOffSection     = "SECTION_DAYS_OFF"
	onRequestsSection  = "SECTION_SHIFT_ON_REQUESTS"
	offRequestsSection = "SECTION_SHIFT_OFF_REQUESTS"
	coverSection       = "SECTION_COVER"
)

// A file is sections of records, whose fields stand between commas.
type file struct {
	reading
	sections map[string]*section
	order    []*section
}

type section struct {
	name    string
	line    int
	records []record
}

// escape opens a terminal's colour code, which an m closes.
const escape = "\x1b"

var colourCode = text.Pattern(escape + `[^m]*m?`)

func isComment(line string) bool { return line == "" || line[0] == '#' }

func split(source string) *file {
	f := &file{sections: map[string]*section{}}
	for whole := range strings.Lines(source) {
		f.lastLine++
		line := strings.TrimSpace(whole)
		if isComment(line) {
			continue
		}
		f.checkPlain(line)
		if !strings.HasSuffix(whole, "\n") {
			f.unfinishedLine = f.lastLine
		}
		switch {
		case strings.HasPrefix(line, sectionPrefix):
			f.open(line)
		case f.order == nil:
			f.fail(f.lastLine, "the file must begin with %s", horizonSection)
		default:
			current := f.order[len(f.order)-1]
			current.records = append(current.records, record{f.lastLine, splitList(line, ",")})
		}
	}
	return f
}

func (f *file) open(name string) {
	if earlier := f.sections[name]; earlier != nil {
		f.fail(f.lastLine, "%.60s is also on line %d", name, earlier.line)
	}
	f.sections[name] = &section{name: name, line: f.lastLine}
	f.order = append(f.order, f.sections[name])
}

// splitList trims the elements. An empty text has none.
func splitList(written, separator string) []string {
	if written == "" {
		return nil
	}
	return list.Map(strings.Split(written, separator), strings.TrimSpace)
}

// expect reports whether the file has all the required sections, and no others but the optional ones.
func (f *file) expect(required []string, optional ...string) bool {
	known := slices.Concat(required, optional)
	for _, s := range f.order {
		if !slices.Contains(known, s.name) {
			f.fail(s.line, "unknown section %.60q%s", s.name, text.Suggest(s.name, known))
		}
	}
	for _, name := range required {
		if s := f.sections[name]; s == nil {
			f.fail(f.lastLine, "the file ends without %s"+cutOff, name)
		} else if s.records == nil {
			f.fail(s.line, "%s is empty"+cutOff, name)
		}
	}
	return f.fault == nil
}

// records returns those of a section, which must have the named fields. It stops at the first that does not.
func (f *file) records(name string, fields ...string) []record {
	s := f.sections[name]
	if s == nil {
		return nil
	}
	for i, r := range s.records {
		if fields != nil && len(r.fields) != len(fields) {
			f.fail(r.line, "a line of %s needs %s (%s), not %d",
				name, text.Count(len(fields), "field"), strings.Join(fields, ", "), len(r.fields))
			return s.records[:i]
		}
	}
	return s.records
}

// single reads a required section that holds one positive number.
func (f *file) single(name, what string, most int) (value, line int) {
	records := f.records(name, what)
	if len(records) > 1 {
		f.fail(records[1].line, "%s must hold only %s, and %.60q opens no section", name, what, records[1].fields[0])
	}
	if f.fault != nil {
		return 1, 0
	}
	return f.number(records[0].line, what, records[0].fields[0], 1, most), records[0].line
}

// A cell is a shift or task in a slot.
type cell struct{ slot, symbol int }

// A coverTable has some numbers for each cell.
type coverTable struct {
	slots, symbols int
	describe       func(cell) string
	entries        map[cell]coverEntry
}

type coverEntry struct {
	line    int
	numbers []int
}

func (f *file) addCover(t *coverTable, c cell, entry coverEntry) {
	if earlier, twice := t.entries[c]; twice && f.fault == nil {
		f.fail(entry.line, "the cover for %s is also on line %d", t.describe(c), earlier.line)
	}
	t.entries[c] = entry
}

// checkComplete is what finds a file that was cut between two lines of its last section.
func (f *file) checkComplete(t *coverTable) {
	for slot := 0; slot < t.slots && f.fault == nil; slot++ {
		for symbol := range t.symbols {
			if _, ok := t.entries[cell{slot, symbol}]; !ok {
				f.fail(f.lastLine, "%s has no line for %s"+cutOff, coverSection, t.describe(cell{slot, symbol}))
				return
			}
		}
	}
}

// column returns one of the numbers of a symbol, for each slot.
func (t *coverTable) column(symbol, number int) []int {
	column := make([]int, t.slots)
	for slot := range column {
		column[slot] = t.entries[cell{slot, symbol}].numbers[number]
	}
	return column
}
