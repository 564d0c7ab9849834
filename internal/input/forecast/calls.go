package forecast

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/erlang"
)

const maxAgents = 1_000_000

// isHandle is true of the name under which the table gives the length of a call.
func (r *reader) isHandle(name string) bool {
	if s := r.table.service; s != nil && s.handleColumn != "" {
		return sheet.Fold(name) == sheet.Fold(s.handleColumn)
	}
	return handleWords.has(name) && !r.isWanted(name)
}

// A handleCell finds the cell with the length of an entry's calls, and the number of its row.
type handleCell func(e entry) (cell string, row int)

// findHandles looks for a column of the calls' lengths, or for rows of them if a column names each row's measure.
func (r *reader) findHandles() (name string, find handleCell) {
	if count(r.header.Cells, r.isHandle) == 1 {
		column := slices.IndexFunc(r.header.Cells, r.isHandle)
		r.taken[column] = r.table.service != nil
		return r.header.Cell(column), func(e entry) (string, int) { return r.rows[e.line].Cell(column), e.row }
	}
	rows := map[period]sheet.Row{}
	for i, row := range r.rows {
		if r.nameColumn < 0 || !r.isHandle(row.Cell(r.nameColumn)) {
			continue
		}
		if _, twice := rows[r.periods[i]]; twice {
			return "", nil
		}
		rows[r.periods[i]] = row
		name = row.Cell(r.nameColumn)
	}
	return name, func(e entry) (string, int) {
		row := rows[e.period]
		return row.Cell(r.valueColumn), cmp.Or(row.Number, e.row)
	}
}

// readHandles gives each entry the length of its calls, if the table is to say that.
func (r *reader) readHandles() error {
	s := r.table.service
	if s != nil && s.handle > 0 {
		return nil
	}
	name, find := r.findHandles()
	r.table.handleName = name
	switch {
	case s == nil:
		return nil
	case name == "" && s.handleColumn != "":
		return fault(r.header.Number,
			"handle is %s, which is neither a length such as 180s nor the name of one column%s",
			quoted(s.handleColumn), text.Suggest(s.handleColumn, r.header.Cells))
	case name == "":
		return fault(0, "handle is missing: give the length of a call, such as 180s, or the column that has it")
	case s.handleColumn == "":
		r.table.notes.add("the length of a call is read from " + quoted(name))
	}
	for i, e := range r.table.entries {
		if e.rows == 0 {
			continue
		}
		cell, row := find(e)
		if err := checkComputed(sheet.Row{Number: row}, cell); err != nil {
			return err
		}
		seconds := r.handleSeconds(name, cell)
		if seconds <= 0 || seconds > secondsPerDay {
			return fault(row, "there are calls at %s, but %s under %s is not the length of one in seconds",
				r.table.when(e.period), quoted(cell), quoted(name))
		}
		r.table.entries[i].handle = seconds
	}
	return nil
}

// handleSeconds returns 0 for a cell that is no length.
func (r *reader) handleSeconds(heading, cell string) float64 {
	if r.part.separator == 0 && len(cell) == len("00:03") && strings.HasPrefix(cell, "00:") {
		cell += ":00" // a workbook's time comes without its seconds if they are 0
	}
	if isNumber(cell) && minuteWords.has(heading) {
		r.table.notes.add("the numbers under " + quoted(heading) + " are read as minutes")
		return 60 * valueOf(cell)
	}
	if r.mayHaveThousands(cell) && strings.Contains(cell, ",") {
		return 0
	}
	seconds, _ := secondsOf(cell)
	return seconds
}

// staffed returns the table with agents in place of calls. An entry without a length lasts for a slot.
func (f *Forecast) staffed(clock *grammar.Clock) (*Forecast, error) {
	if clock == nil {
		return nil, fault(0, "the table has calls but no times, so the instance needs a clock")
	}
	agents := *f
	agents.entries = slices.Clone(f.entries)
	for i, e := range f.entries {
		minutes := cmp.Or(f.shifts[e.activity].length, clock.Minutes)
		if f.Timed {
			minutes = cmp.Or(e.period.length, f.step, clock.Minutes)
		}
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
