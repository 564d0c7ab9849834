package workbook

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// openingHours spans a day's demand and the shifts that begin on it, which may end on the next.
func (w *writer) openingHours(day int) span {
	d := w.Days[day]
	open := span{d.End, d.First}
	for _, days := range w.shifts {
		for _, shift := range days[day] {
			open = span{min(open.first, shift.First), max(open.end, shift.End)}
		}
	}
	for slot := d.First; slot < d.End; slot++ {
		if slices.ContainsFunc(w.needs, func(n rota.Need) bool { return !n.IsMax && n.Bound[slot] > 0 }) {
			open = span{min(open.first, slot), max(open.end, slot+1)}
		}
	}
	open.end = max(open.first, open.end)
	return open
}

// slotHeadings stand upright where the slots are too many to head across.
func (w *writer) slotHeadings(day int, slots span, isNarrow bool) (cells []cell) {
	k := headLook
	if isNarrow {
		k = uprightHeadLook
	}
	for slot := slots.first; slot < slots.end; slot++ {
		cells = append(cells, cell{look: k, text: w.slotHeading(day, slot)})
	}
	return cells
}

// dayPage lists those who are off too, so that they can be given a shift.
func (w *writer) dayPage(day int) *page {
	const mostWideSlots = 12
	open := w.openingHours(day)
	header := []cell{{look: leftHeadLook, text: nameHeading}}
	for _, heading := range []string{startHeading, endHeading, breaksHeading, hoursHeading} {
		header = append(header, cell{look: headLook, text: heading})
	}
	isNarrow := open.end-open.first > mostWideSlots
	labels := slices.Clone(w.symbols)
	if isNarrow {
		labels = w.codes
	} else if w.Off != rota.NoSymbol {
		labels[w.Off] = ""
	}
	sheet := w.daySheet(day)
	p := &page{tab: sheet.tab, title: sheet.title, frozen: len(header), colours: w.colours(labels)}
	p.rows = [][]cell{append(header, w.slotHeadings(day, open, isNarrow)...)}
	p.even = span{len(header), len(p.rows[0])}
	if open.first == open.end {
		p.subtitle = "Nobody starts work on this day."
		p.frozen = 1
		return p
	}
	p.subtitle = w.legend(labels, open)
	for person := range w.People {
		p.rows = append(p.rows, w.dayRow(person, day, open, labels))
	}
	return p
}

func (w *writer) dayRow(person, day int, open span, labels []string) []cell {
	slots, shifts := w.Roster[person], w.shifts[person][day]
	starts, ends := w.startsAndEnds(spansOf(shifts))
	hours := cell{look: numberLook}
	if shifts != nil {
		hours = numberCell(numberLook, w.total(slots, w.shifts[person], span{day, day + 1}))
	}
	row := []cell{
		w.nameCell(person), {look: textLook, text: starts}, {look: textLook, text: ends},
		{look: textLook, text: w.times(w.breaks(shifts))}, hours,
	}
	clock := w.Model.Clock
	for slot := open.first; slot < open.end; slot++ {
		c := cell{look: slotLook, text: labels[slots[slot]]}
		if (clock.Start+slot*clock.Minutes)%60 == 0 {
			c.look = hourLook
		}
		row = append(row, c)
	}
	return row
}

// legend spells out the codes that the sheet holds.
func (w *writer) legend(labels []string, open span) string {
	var entries []string
	for symbol, label := range labels {
		isHeld := func(row roster.Row) bool { return slices.Contains(row[open.first:open.end], grammar.Symbol(symbol)) }
		if label != "" && label != w.symbols[symbol] && slices.ContainsFunc(w.Roster, isHeld) {
			entries = append(entries, label+" = "+w.symbols[symbol])
		}
	}
	return strings.Join(entries, legendGap)
}
