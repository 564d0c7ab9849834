package forecast

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// read turns the facts that are demand into entries. An activity without a name gets the one given.
func (r *roles) read(unnamed string) (*Forecast, error) {
	f := &r.forecast
	if r.unnamed {
		r.chosen[r.value] = unnamed
	}
	facts, err := r.listEntries()
	if err = cmp.Or(r.fault, err); err != nil {
		return nil, inTab(r.tab, err)
	}
	f.days.addClosed()
	r.settleShifts()
	r.countWeeks(facts)
	if f.Timed {
		r.carryPastMidnight()
	} else if r.start == nil {
		r.numberWithinDays()
	}
	return f, inTab(r.tab, cmp.Or(r.readHandles(facts), r.checkRepeats(facts), f.checkOrder(), r.findLengths()))
}

// listEntries also returns the fact of each entry.
func (r *roles) listEntries() (facts []fact, err error) {
	f := &r.forecast
	read := map[int32]bool{}
	facts, f.entries = make([]fact, 0, len(r.facts)), make([]entry, 0, len(r.facts))
	for _, at := range r.facts {
		if !r.readsHeading(r.nameOf(r.headings, at)) {
			continue
		}
		e, err := r.entryOf(at)
		if err != nil {
			return nil, err
		}
		if e.activity != "" {
			read[at.Column] = true
			facts = append(facts, at)
			f.entries = append(f.entries, e)
		}
	}
	if len(facts) > maxValues {
		return nil, errTooLarge()
	}
	if len(facts) == 0 {
		return nil, fault(r.headerRow(), "no row with demand follows the header")
	}
	f.Activities = list.Distinct(list.Map(f.entries, func(e entry) string { return e.activity }))
	r.used[r.handleColumn()] = r.service != nil
	r.noteUnread(read)
	return facts, nil
}

// entryOf gives no activity to a fact whose name is not read.
func (r *roles) entryOf(at fact) (e entry, err error) {
	name, cell, row := r.nameOf(r.activity, at), r.t.Cell(at.Record), r.t.Body[at.Line]
	e = entry{period: at.period, activity: r.chosen[name], row: row.Number, tab: r.tab}
	if e.activity == "" {
		explainsBlank := func(cell string) bool { return table.IsClosed(cell) || table.TotalWords.In(cell) }
		if sheet.IsBlank(name) && !slices.ContainsFunc(row.Cells, explainsBlank) {
			return e, fault(row.Number, "the row names no activity in the column %s", r.activity.Called())
		}
		return e, table.CheckComputed(row.Number, name)
	}
	if err := table.CheckComputed(row.Number, name, at.day, cell); err != nil {
		return e, err
	}
	last := r.t.Columns[len(row.Cells)-1]
	isExtra := last.Column >= len(r.t.Header[0].Cells) && last.Heading == "" && last.Kind == table.Numbers
	if isExtra && r.t.Separator == ',' && !r.t.Spread {
		return e, fault(row.Number,
			"the row has more cells than the header; a decimal comma needs quotes, or semicolons between the cells")
	}
	if e.rows, err = r.forecast.demandIn(cell, r.t.Separator); err != nil {
		return e, fault(row.Number, "%s in the column %s %v", quoted(cell), r.t.Columns[at.Column].Called(), err)
	}
	return e, nil
}

// demandIn rounds to six places, so that the noise of a spreadsheet's floats never asks for one more person.
func (f *Forecast) demandIn(cell string, separator rune) (grammar.Weight, error) {
	switch {
	case table.IsClosed(cell):
		return 0, nil
	case sheet.IsBlank(cell):
		f.notes.add("empty cells count as 0")
		return 0, nil
	}
	value, err := sheet.Number(cell, separator)
	return grammar.Weight(math.Round(value * float64(grammar.One))), err
}

func (f *Forecast) when(p period) string {
	if !f.Timed {
		return fmt.Sprint("slot ", p.start)
	}
	return when.Clock(p.start)
}
