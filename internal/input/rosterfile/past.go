package rosterfile

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A File is the content of a roster file, with its name for messages.
type File struct {
	Name string
	Data []byte
}

// A history lays earlier rosters on the slots before an instance's first.
type history struct {
	model   *roster.Model
	names   []string
	symbols sheet.Names
	rosters []*earlier // by their start, once they are placed
	minutes int        // of the instance's slots; 1 without a clock
	tick    int        // the minutes at whose multiples all slots begin
	slots   int        // that the rosters reach back
}

// ReadPast returns what each of the staff did before slot 0 by some earlier rosters, which may have other slots and
// other people. A newcomer's row is nil. Of the model it needs the clock, the symbols, the demand and the names.
func ReadPast(m *roster.Model, files []File) (pasts []roster.Row, notes []string, err error) {
	h := &history{model: m, names: m.RowNames(), symbols: sheet.NewNames(m.Grammar.Symbols), minutes: 1}
	for _, file := range files {
		e, err := readEarlier(m, file)
		if err != nil {
			return nil, nil, err
		}
		h.rosters = append(h.rosters, e)
	}
	if err := h.place(); err != nil {
		return nil, nil, err
	}
	for person := range h.names {
		past, err := h.pastOf(person)
		if err != nil {
			return nil, nil, err
		}
		pasts = append(pasts, past)
	}
	h.notePeople(pasts)
	h.noteOverlaps()
	h.noteShiftsUnderWay(pasts)
	for _, e := range h.rosters {
		notes = append(notes, e.notes...)
	}
	return pasts, notes, nil
}

// pastOf goes back from slot 0 for as long as some roster has the person.
func (h *history) pastOf(person int) (past roster.Row, err error) {
	for slot := -1; slot >= -h.slots; slot-- {
		symbol, isKnown, err := h.symbolIn(person, slot)
		if err != nil {
			return nil, err
		}
		if !isKnown {
			break
		}
		past = append(past, symbol)
	}
	slices.Reverse(past)
	return past, nil
}

// symbolIn refuses a slot in which a roster with other slots has more than one symbol.
func (h *history) symbolIn(person, slot int) (symbol grammar.Symbol, isKnown bool, err error) {
	for minute := slot * h.minutes; minute < (slot+1)*h.minutes; minute += h.tick {
		e := h.source(person, minute)
		if e == nil {
			return 0, false, nil
		}
		row, written := e.rows[person], e.cell(person, minute)
		found := h.symbols.Find(written)
		switch {
		case len(found) != 1 && sheet.Trim(written) == "":
			return 0, false, e.fault(row.line, fmt.Sprintf("the row of %s is empty at %s",
				h.names[person], e.when(minute)))
		case len(found) != 1:
			return 0, false, e.fault(row.line, fmt.Sprintf("%s has %q at %s, which is not one of the symbols%s "+
				"If it is no longer worked, keep it in symbols and in its sets, so that the rules can see it",
				h.names[person], written, e.when(minute), text.Suggest(written, h.model.Grammar.Symbols)))
		case isKnown && grammar.Symbol(found[0]) != symbol:
			return 0, false, e.fault(row.line, fmt.Sprintf("%s has both %s and %s in the slot %s; "+
				"give the instance slots that fit this roster's, of %s from %s", h.names[person],
				h.model.Grammar.Symbols[symbol], written, h.model.When(slot, slot),
				text.Count(e.minutes, "minute"), h.timeOfDay(e.start)))
		}
		symbol, isKnown = grammar.Symbol(found[0]), true
	}
	return symbol, isKnown, nil
}

// source returns the roster that says what a person does at some minute: of several, the last to begin. It may be nil.
func (h *history) source(person, minute int) *earlier {
	for _, e := range slices.Backward(h.rosters) {
		if e.rows[person] != nil && e.start <= minute && minute < e.end {
			return e
		}
	}
	return nil
}

func (e *earlier) cell(person, minute int) string {
	return e.rows[person].Symbols[(minute-e.start)/e.minutes]
}

// when names a slot as the roster does, so that its cell can be found.
func (e *earlier) when(minute int) string {
	slot := (minute - e.start) / e.minutes
	return e.frame.When(slot, slot)
}

// when names the slots that touch the minutes from one up to another.
func (h *history) when(from, to int) string {
	return h.model.When(number.Floor(from, h.minutes), number.Floor(to-1, h.minutes))
}

func (h *history) timeOfDay(minute int) string {
	clock := grammar.Clock{Start: h.model.Clock.Start + minute}
	return clock.Time(0)
}
