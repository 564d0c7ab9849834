package workbook

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/book"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// coverPage has a block for each day, or where the overview holds slots, for each of its sheets.
func (w *writer) coverPage() *page {
	p := &page{tab: coverTab, title: "Cover against demand", frozen: 1, even: span{1, 1}}
	if w.ByTimes() {
		for day := range w.Days {
			open := w.openingHours(day)
			open.End = min(open.End, w.Days[day].End)
			w.addBlock(p, w.Heading(day), open, w.slotHeadings(day, open, true))
		}
	} else {
		for _, overview := range w.Overviews() {
			var headings []cell
			for column := overview.First; column < overview.End; column++ {
				headings = append(headings, cell{look: headLook, text: w.Heading(column)})
			}
			w.addBlock(p, overview.Tab, overview.Span, headings)
		}
	}
	missed := 0
	for slot := range w.Model.Slots {
		if slices.ContainsFunc(w.needs, func(n rota.Need) bool { return n.Holds(slot) && n.Missed(slot) > 0 }) {
			missed++
		}
	}
	p.subtitle = "Every need is met."
	if missed > 0 {
		p.subtitle = "A need is missed in " + text.Count(missed, "slot") + ": see the dark cells."
	}
	return p
}

func (w *writer) addBlock(p *page, title string, slots book.Span, headings []cell) {
	var rows [][]cell
	for _, need := range w.needs {
		rows = append(rows, needRows(need, slots)...)
	}
	if rows == nil {
		return
	}
	p.blocks = append(p.blocks, len(p.rows))
	p.rows = append(p.rows, append([]cell{{look: leftHeadLook, text: title}}, headings...))
	p.rows = append(p.rows, rows...)
	p.rows = append(p.rows, nil)
	p.even.end = max(p.even.end, 1+len(headings))
}

// needRows gives the bound, the head count, and if any is missed, by how many.
func needRows(need rota.Need, slots book.Span) [][]cell {
	boundWord, missedWord := "needed", "short"
	if need.IsMax {
		boundWord, missedWord = "allowed", "over"
	}
	var rows [][]cell
	for _, word := range []string{boundWord, "rostered", missedWord} {
		rows = append(rows, []cell{{look: nameLook, text: text.Line(need.Name) + ": " + word}})
	}
	wanted := 0
	for slot := slots.First; slot < slots.End; slot++ {
		column := []cell{{look: countLook}, {look: countLook}, {look: countLook}}
		if need.Holds(slot) {
			wanted = max(wanted, 2)
			column[0] = numberCell(countLook, float64(need.Bound[slot]))
			column[1] = numberCell(countLook, float64(need.Rostered[slot]))
		}
		if need.Holds(slot) && need.Missed(slot) > 0 {
			wanted = 3
			column[2] = numberCell(missedLook, float64(need.Missed(slot)))
		}
		for i, c := range column {
			rows[i] = append(rows[i], c)
		}
	}
	return rows[:wanted]
}
