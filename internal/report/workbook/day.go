package workbook

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/book"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// openingHours spans a day's demand and the shifts that begin on it, which may end on the next.
func (w *writer) openingHours(day int) book.Span {
	d := w.Days[day]
	open := book.Span{First: d.End, End: d.First}
	for _, days := range w.shifts {
		for _, shift := range days[day] {
			open = book.Span{First: min(open.First, shift.First), End: max(open.End, shift.End)}
		}
	}
	for slot := d.First; slot < d.End; slot++ {
		if slices.ContainsFunc(w.needs, func(n rota.Need) bool { return !n.IsMax && n.Bound[slot] > 0 }) {
			open = book.Span{First: min(open.First, slot), End: max(open.End, slot+1)}
		}
	}
	open.End = max(open.First, open.End)
	return open
}

// slotHeadings stand upright where the slots are too many to head across.
func (w *writer) slotHeadings(day int, slots book.Span, isNarrow bool) (cells []cell) {
	k := headLook
	if isNarrow {
		k = uprightHeadLook
	}
	for slot := slots.First; slot < slots.End; slot++ {
		cells = append(cells, cell{look: k, text: w.SlotHeading(day, slot)})
	}
	return cells
}

// dayPage lists those who are off too, so that they can be given a shift.
func (w *writer) dayPage(day int) *page {
	const mostWideSlots = 12
	open := w.openingHours(day)
	header := []cell{{look: leftHeadLook, text: book.NameHeading}}
	for _, heading := range []string{book.StartHeading, book.EndHeading, book.BreaksHeading, book.HoursHeading} {
		header = append(header, cell{look: headLook, text: heading})
	}
	isNarrow := open.End-open.First > mostWideSlots
	labels := slices.Clone(w.symbols)
	if isNarrow {
		labels = w.codes
	} else if w.Off != rota.NoSymbol {
		labels[w.Off] = ""
	}
	sheet := w.DaySheet(day)
	p := &page{tab: sheet.Tab, title: sheet.Title, frozen: len(header), colours: w.colours(labels)}
	p.rows = [][]cell{append(header, w.slotHeadings(day, open, isNarrow)...)}
	p.even = span{len(header), len(p.rows[0])}
	if open.First == open.End {
		p.subtitle = "Nobody starts work on this day."
		p.frozen = 1
		return p
	}
	p.subtitle = withLegend(w.continuedLegend(day), w.legend(labels, open))
	for person := range w.People {
		p.rows = append(p.rows, w.dayRow(person, day, open, labels))
	}
	return p
}

func (w *writer) dayRow(person, day int, open book.Span, labels []string) []cell {
	slots, shifts := w.Roster[person], w.shifts[person][day]
	starts, ends := w.StartsAndEnds(book.SpansOf(shifts))
	hours := cell{look: numberLook}
	if shifts != nil {
		hours = numberCell(numberLook, w.Total(slots, w.shifts[person], book.Span{First: day, End: day + 1}))
	}
	row := []cell{
		w.nameCell(person), {look: lookOf(shifts), text: starts}, {look: lookOf(shifts), text: ends},
		{look: textLook, text: w.Times(w.Breaks(shifts))}, hours,
	}
	clock := w.Model.Clock
	for i, symbol := range w.slotsIn(person, open) {
		c := cell{look: slotLook, text: labels[symbol]}
		if (clock.Start+(open.First+i)*clock.Minutes)%60 == 0 {
			c.look = hourLook
		}
		row = append(row, c)
	}
	return row
}

// slotsIn goes on into the next line of a ring.
func (w *writer) slotsIn(person int, open book.Span) roster.Row {
	row := w.Roster[person]
	if open.End <= len(row) {
		return row[open.First:open.End]
	}
	_, next := w.Neighbours(w.Roster, person)
	return slices.Concat(row[open.First:], next[:open.End-len(row)])
}

// legend spells out the codes that the sheet holds.
func (w *writer) legend(labels []string, open book.Span) string {
	var entries []string
	for symbol, label := range labels {
		isHeld := func(person int) bool { return slices.Contains(w.slotsIn(person, open), grammar.Symbol(symbol)) }
		if label != "" && label != w.symbols[symbol] && slices.ContainsFunc(list.UpTo(len(w.People)), isHeld) {
			entries = append(entries, label+" = "+w.symbols[symbol])
		}
	}
	return strings.Join(entries, legendGap)
}
