package forecast

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/erlang"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

const maxAgents = 1_000_000

// isHandle is true of the name under which the table gives the length of a call.
func (q *request) isHandle(name string) bool {
	if s := q.service; s != nil && s.handleColumn != "" {
		return sheet.Fold(name) == sheet.Fold(s.handleColumn)
	}
	return handleWords.In(name) && !q.isWanted(name)
}

// handleColumn returns the one column with the lengths of calls, or nil.
func (r *roles) handleColumn() *table.Field {
	columns := list.Only(r.t.Fields, func(f *table.Field) bool { return !f.Across && r.isHandle(f.Heading) })
	if len(columns) != 1 || len(r.t.Header) > 1 && !r.t.Spread {
		return nil
	}
	return columns[0]
}

// findHandles returns the name of the calls' lengths, and how to find that of a fact: in its line, or in the fact that
// has that name and is for the same period.
func (r *roles) findHandles() (name string, find func(fact) table.Record) {
	if f := r.handleColumn(); f != nil {
		return f.Heading, func(at fact) table.Record { return table.Record{Line: at.Line, Column: int32(f.Column)} }
	}
	for _, f := range []*table.Field{r.headings, r.activity} {
		names := list.Only(r.namesIn(f), r.isHandle)
		if len(names) != 1 {
			continue
		}
		placeOf := func(at fact) place {
			if f == r.activity {
				return place{day: at.day, start: at.start}
			}
			return place{day: at.day, start: at.start, activity: r.nameOf(r.activity, at)}
		}
		lengths := list.Only(r.facts, func(at fact) bool { return r.nameOf(f, at) == names[0] })
		if _, _, twice := list.FirstRepeat(lengths, placeOf); twice {
			continue
		}
		records := map[place]table.Record{}
		for _, at := range lengths {
			records[placeOf(at)] = at.Record
		}
		return names[0], func(at fact) table.Record {
			if record, found := records[placeOf(at)]; found {
				return record
			}
			return table.Record{Line: at.Line, Column: int32(len(r.t.Columns))} // an empty cell
		}
	}
	return "", nil
}

// readHandles gives each entry the length of its calls, if the table is to say that.
func (r *roles) readHandles(facts []fact) error {
	s, f := r.service, &r.forecast
	if s != nil && s.handle > 0 {
		return nil
	}
	name, find := r.findHandles()
	r.calls.handle = name
	switch {
	case s == nil:
		return nil
	case name == "":
		return s.lacksHandle(r.headerRow(), r.t.Header[len(r.t.Header)-1].Cells)
	case s.handleColumn == "":
		f.notes.add("the length of a call is read from " + quoted(name))
	}
	for i, e := range f.entries {
		if e.rows == 0 {
			continue
		}
		record := find(facts[i])
		cell, row := r.t.Cell(record), r.t.RowOf(record)
		if err := table.CheckComputed(row, cell); err != nil {
			return err
		}
		seconds := r.handleSeconds(name, cell)
		if seconds <= 0 || seconds > secondsPerDay {
			return fault(row, "there are calls at %s, but %s under %s is not the length of one in seconds",
				f.when(e.period), quoted(cell), quoted(name))
		}
		f.entries[i].handle = seconds
	}
	return nil
}

func (s *service) lacksHandle(row int, headings []string) error {
	if s.handleColumn == "" {
		return fault(0, "handle is missing: give the length of a call, such as 180s, or the column that has it")
	}
	return fault(row, "handle is %s, which is neither a length such as 180s nor the name of one column%s",
		quoted(s.handleColumn), text.Suggest(s.handleColumn, headings))
}

// handleSeconds returns 0 for a cell that is no length.
func (r *roles) handleSeconds(heading, cell string) float64 {
	if r.t.Separator == 0 && len(cell) == len("00:03") && strings.HasPrefix(cell, "00:") {
		cell += ":00" // a workbook's time comes without its seconds if they are 0
	}
	if sheet.IsNumber(cell) && minuteWords.In(heading) {
		r.forecast.notes.add("the numbers under " + quoted(heading) + " are read as minutes")
		return 60 * sheet.Value(cell)
	}
	if _, err := sheet.Number(cell, r.t.Separator); err != nil && sheet.IsNumber(cell) && strings.Contains(cell, ",") {
		return 0
	}
	seconds, _ := when.Seconds(cell)
	return seconds
}

// checkMeaning refuses to take for people what may be calls, and notes the calls that were passed over.
func (q *request) checkMeaning(f *Forecast, signs callSigns, unnamed bool) error {
	if q.wanted != nil || q.pick.Queue != nil {
		return nil
	}
	asCalls := q.pick
	asCalls.Queue = new(usualQueue)
	asCalls.Queue.Handle = cmp.Or(signs.handle, usualQueue.Handle)
	reading := Reading{fmt.Sprintf("as calls, of which %s are answered within %s, with a shrinkage of %s",
		usualQueue.Level, usualQueue.Answer, usualQueue.Shrinkage), asCalls}
	note := ""
	switch {
	case signs.likely:
		return fault(0, "it is unclear whether the numbers are calls or people").
			readings(reading, Reading{"as people", q.pick.withColumns(f.Activities...)})
	case signs.unread != nil:
		note = "the demand is the table's head count, and is not worked out from " + text.SomeQuoted(signs.unread)
	case unnamed && f.Timed && !peopleWords.In(f.Activities[0]) &&
		slices.ContainsFunc(f.entries, func(e entry) bool { return e.rows > crowd*grammar.One }):
		note = "the numbers are read as people, though some are large enough to be calls"
	default:
		return nil
	}
	f.notes = append(f.notes, Remark{Text: note, Readings: []Reading{reading}})
	return nil
}

// staffed returns the table with agents in place of calls. An entry without a length lasts for a slot.
func (f *Forecast) staffed(clock *grammar.Clock) (*Forecast, error) {
	if clock == nil {
		return nil, fault(0, "the table has calls but no times, so the instance needs a clock")
	}
	agents := *f
	agents.entries = slices.Clone(f.entries)
	for i, e := range f.entries {
		minutes := cmp.Or(e.length, f.shifts[e.activity].Length, clock.Minutes)
		handle := cmp.Or(e.handle, f.service.handle)
		load := float64(e.rows) / float64(grammar.One) * handle / float64(60*minutes)
		people := erlang.Gross(f.service.target.Agents(min(load, maxAgents), handle), f.service.shrinkage)
		if !people.IsInt64() || people.Int64() > maxAgents {
			return nil, e.fault("the calls at %s need more than the limit of %d agents", f.when(e.period), maxAgents)
		}
		agents.entries[i].rows = grammar.Weight(people.Int64()) * grammar.One
	}
	return &agents, nil
}
