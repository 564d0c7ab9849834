package benchmark

import (
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Limits on what a file may declare.
const (
	mostShifts = 999
	mostStaff  = 100_000
	mostDays   = 10_000
)

// A lineFile is records whose order says what they mean.
type lineFile struct {
	reading
	unread []record
}

// readLines leaves out the lines that have no fields.
func readLines(source string, fieldsOf func(line string) []string) *lineFile {
	f := &lineFile{}
	for line := range strings.Lines(source) {
		f.lastLine++
		fields := fieldsOf(strings.TrimSpace(line))
		if len(fields) == 0 {
			continue
		}
		f.checkPlain(line)
		if !strings.HasSuffix(line, "\n") {
			f.unfinishedLine = f.lastLine
		}
		f.unread = append(f.unread, record{f.lastLine, fields})
	}
	return f
}

func (f *reading) checkPlain(line string) {
	if strings.Contains(line, escape) {
		f.fail(f.lastLine, "the line has a terminal's colour codes; save the file as plain text")
	}
}

// atLeast takes the next record. After a fault it returns one with so many empty fields.
func (f *lineFile) atLeast(fields int, what string) record {
	if len(f.unread) == 0 {
		f.fail(f.lastLine, "the file ends without %s"+cutOff, what)
	} else if len(f.unread[0].fields) < fields {
		f.failShape(f.unread[0], fields, what)
	}
	if f.fault != nil {
		return record{f.lastLine, make([]string, fields)}
	}
	r := f.unread[0]
	f.unread = f.unread[1:]
	return r
}

// next is atLeast for a record without further fields.
func (f *lineFile) next(fields int, what string) record {
	r := f.atLeast(fields, what)
	if len(r.fields) > fields {
		f.failShape(r, fields, what)
	}
	return r
}

func (f *lineFile) failShape(r record, fields int, what string) {
	f.fail(r.line, "expected %s, in %s, not %.60q", what, text.Count(fields, "field"), r.text())
}

func (r record) text() string { return strings.Join(r.fields, " ") }

// several takes so many records, or fewer after a fault.
func (f *lineFile) several(count int, take func() record) (records []record) {
	for range count {
		r := take()
		if f.fault != nil {
			break
		}
		records = append(records, r)
	}
	return records
}

// end refuses what follows the last record that the file's counts announce.
func (f *lineFile) end(after string) {
	if len(f.unread) > 0 {
		f.fail(f.unread[0].line, "the file should end after %s, but goes on with %.60q", after, f.unread[0].text())
	}
}

// An interval is a least and a most.
type interval struct{ least, most int }

func (f *reading) interval(line int, what, least, most string) interval {
	i := interval{f.number(line, what, least, 0, peopleLimit), f.number(line, what, most, 0, peopleLimit)}
	if i.least > i.most {
		f.fail(line, "in %s, %d is above %d", what, i.least, i.most)
	}
	return i
}
