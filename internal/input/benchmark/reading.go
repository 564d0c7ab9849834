package benchmark

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// maxNumber keeps products of a file's numbers far from overflow.
const maxNumber = 1_000_000_000

// A reading keeps the first fault in a file, so that callers need not check each step.
type reading struct {
	lastLine       int
	unfinishedLine int // of a record that has no line end, or 0
	fault          *Error
}

// A record is the fields of a line.
type record struct {
	line   int
	fields []string
}

const cutOff = "; is the file cut off?"

func (f *reading) fail(line int, format string, values ...any) {
	if f.fault != nil {
		return
	}
	f.fault = &Error{Line: line, Cause: fmt.Sprintf(format, values...)}
	if line == f.unfinishedLine && !strings.HasSuffix(format, cutOff) {
		f.fault.Cause = strings.TrimSuffix(f.fault.Cause, "?") + cutOff
	}
}

// number reads a whole number within bounds. After a fault it returns the least.
func (f *reading) number(line int, what, written string, least, most int) int {
	value, err := strconv.Atoi(written)
	if err != nil || value < least || value > most {
		f.fail(line, "%s must be a whole number from %d to %d, not %.60q", what, least, most, written)
		return least
	}
	return value
}

func (f *reading) amount(r record, field int, what string) int {
	return f.number(r.line, what, r.fields[field], 0, maxNumber)
}

// peopleLimit is the limit of a cover in an instance file.
const peopleLimit = 1_000_000

func (f *reading) people(r record, field int, what string) int {
	return f.number(r.line, what, r.fields[field], 0, peopleLimit)
}

// checkSize refuses a roster that is past the solver's limit, before its costs are written out day by day.
func (f *reading) checkSize(line, days, symbols, staff int) {
	const most = 20_000_000
	if days*symbols*staff > most {
		f.fail(line, "days × symbols × staff is past the limit of %d", most)
	}
}

// names numbers the IDs of shifts or staff.
type names struct {
	kind    string
	list    []string
	numbers map[string]int
}

// declare takes the first field of each record.
func (f *reading) declare(kind string, records []record) names {
	n := names{kind: kind, numbers: map[string]int{}}
	for i, r := range records {
		id := r.fields[0]
		if earlier, twice := n.numbers[id]; twice {
			f.fail(r.line, "the %s %.60q is also on line %d", kind, id, records[earlier].line)
		} else if id == "" {
			f.fail(r.line, "the %s has no ID", kind)
		}
		n.numbers[id] = i
		n.list = append(n.list, id)
	}
	return n
}

// find returns 0 after a fault.
func (f *reading) find(line int, among names, id string) int {
	number, known := among.numbers[id]
	if !known && f.fault == nil {
		f.fail(line, "there is no %s %.60q%s", among.kind, id, text.Suggest(id, among.list))
	}
	return number
}
