package book

// This file holds each cell against the record. A changed slot is taken at once. Changed times become a claim,
// which is settled when all slots are known.

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// A claim is the times that a cell was changed to.
type claim struct {
	cell  entry
	spans []Span
}

func (r *reader) readOverviews() error {
	lackedBy := map[*person]string{}
	for _, overview := range r.Overviews() {
		t, err := r.open(overview, sheet.Fold)
		if err != nil {
			return err
		}
		if t == nil {
			continue
		}
		lines, err := r.readOverview(t, overview.Span)
		if err != nil {
			return err
		}
		for _, p := range r.absentFrom(lines) {
			lackedBy[p] = t.tab
		}
	}
	for _, p := range r.people {
		tab, isLacked := lackedBy[p]
		if isLacked && (p.group != nil || p.isListed) {
			return lacksRow(tab, p)
		}
		p.hasLeft = isLacked
	}
	return nil
}

func lacksRow(tab string, p *person) error {
	return fmt.Errorf("the sheet %q has no row for %s; put it back, and clear its cells if they do not work",
		tab, p.name)
}

// absentFrom returns the people of the record who have none of the lines.
func (r *reader) absentFrom(lines []line) []*person {
	isThere := map[*person]bool{}
	for _, l := range lines {
		isThere[l.person] = true
	}
	return slices.DeleteFunc(slices.Clone(r.people), func(p *person) bool { return isThere[p] || !p.isRecorded })
}

func (r *reader) readOverview(t *table, shows Span) ([]line, error) {
	var columns []int
	for i := shows.First; i < shows.End; i++ {
		column, err := t.column(r.Heading(i))
		if err != nil {
			return nil, err
		}
		if column == noColumn {
			return nil, t.lacks(r.Heading(i))
		}
		columns = append(columns, column)
	}
	total, err := t.column(r.TotalHeading())
	if err != nil {
		return nil, err
	}
	numbers, err := r.lineColumn(t)
	if err != nil {
		return nil, err
	}
	lines, err := r.lines(t)
	if err != nil {
		return nil, err
	}
	take := r.takeSlot
	if r.ByTimes() {
		take = r.takeTimes
	}
	for _, l := range lines {
		l.isListed = true
		for i, column := range columns {
			if err := take(l.person, shows.First+i, t.at(l.row, column)); err != nil {
				return nil, err
			}
		}
		r.keepDerived(t, l, total, shows, r.checkTotal)
		r.keepDerived(t, l, numbers, shows, r.checkLine)
	}
	return lines, nil
}

func (r *reader) takeSlot(p *person, slot int, e entry) error {
	symbol, err := r.symbolIn(e)
	if err != nil {
		return err
	}
	if slot >= p.end() { // a newcomer, on a sheet that runs into the next line
		if symbol != r.Off {
			return e.fault(fmt.Errorf("the rota of %s ends before that", p.name))
		}
		return nil
	}
	p, slot = p.holder(slot)
	if symbol == p.was[slot] {
		return nil
	}
	if other, isEdited := p.edited[slot]; isEdited && symbol != p.now[slot] {
		return fmt.Errorf("%v has %q and %v has %q, both for %s at %s; make them the same",
			other, other.text, e, e.text, p.name, r.Model.Time(slot))
	}
	p.now[slot] = symbol
	p.edited[slot] = e
	return nil
}

func (r *reader) symbolIn(e entry) (grammar.Symbol, error) {
	if sheet.Trim(e.text) != "" {
		for _, names := range []sheet.Names{r.symbols, r.codeBook} {
			if found := names.Find(e.text); len(found) == 1 {
				return grammar.Symbol(found[0]), nil
			}
		}
	}
	switch {
	case !isOff(e.text):
		return 0, fmt.Errorf("%v has %q, which is not one of the symbols%s",
			e, e.text, text.Suggest(e.text, r.Model.Grammar.Symbols))
	case r.Off == rota.NoSymbol:
		return 0, fmt.Errorf("%v is empty, but no symbol is known to mean time off; write a symbol there", e)
	}
	return r.Off, nil
}

func (r *reader) takeTimes(p *person, day int, e entry) error {
	p.overview[day] = e
	if e.text == r.TimesOrOff(SpansOf(p.shifts[day])) {
		return nil
	}
	if symbol, err := r.symbolIn(e); err == nil && symbol == r.Off {
		return r.addClaim(p, day, e, nil)
	}
	periods, err := parsePeriods(e.text)
	if err != nil {
		return e.fault(err)
	}
	return r.addClaim(p, day, e, periods)
}

func (r *reader) addClaim(p *person, day int, e entry, periods []period) error {
	spans, err := r.place(periods, day, p.end())
	if err != nil {
		return e.fault(err)
	}
	if slices.Equal(spans, SpansOf(p.shifts[day])) {
		return nil
	}
	other, isRetyped := p.retyped[day]
	if isRetyped && !slices.Equal(other.spans, spans) {
		return fmt.Errorf("%v gives %s %s, but %v gives %s; make them the same, or undo one",
			other.cell, p.name, r.TimesOrOff(other.spans), e, r.TimesOrOff(spans))
	}
	if !isRetyped {
		p.retyped[day] = claim{e, spans}
	}
	return nil
}
