package workbook

// The sheets of this file show shifts that are not the roster's own cells. They are sealed against edits.

import (
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/book"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const pastDays = 7

// pastPage leaves a cell empty if the person's past does not reach back to it.
func (w *writer) pastPage(past *rota.Past) *page {
	view := newView(past.Rota)
	header := []cell{{look: leftHeadLook, text: book.NameHeading}}
	for day := range past.Days {
		header = append(header, cell{look: headLook, text: view.Heading(day)})
	}
	p := &page{tab: book.PastTab, frozen: 1, even: span{1, len(header)}, rows: [][]cell{header}, isSealed: true}
	p.title = view.Title("Before this rota", 0, len(past.Days))
	p.subtitle = "These days are not part of the rota. Its rules look back on them."
	for person := range past.People {
		row := []cell{w.nameCell(person)}
		for day := range past.Days {
			c := cell{look: pastLook}
			if past.Knows(person, day) {
				c.text = view.dayCell(person, day).text
			}
			row = append(row, c)
		}
		p.rows = append(p.rows, row)
	}
	return p
}

// rollOutPage has a table for each week.
func (w *writer) rollOutPage(rolled *rota.RollOut) *page {
	view := newView(rolled.Rota)
	p := &page{tab: book.RollOutTab, frozen: 1, isSealed: true, colours: w.overviewColours()}
	p.title = view.Title("Rolled out", 0, len(rolled.Days))
	p.subtitle = withLegend("This sheet only repeats the rota. Make changes on the sheets before it.", w.shiftTimes())
	for _, week := range view.Overviews() {
		var lines []string
		for person := range rolled.People {
			numbers := list.Map(rolled.LinesOn(person, week.First, week.End), strconv.Itoa)
			lines = append(lines, strings.Join(numbers, ", "))
		}
		if !w.Rotates() {
			lines = nil
		}
		rows, days := view.table(week.Span, lines)
		p.even = span{days.first, max(p.even.end, days.end)}
		p.blocks = append(p.blocks, len(p.rows))
		p.rows = append(p.rows, rows...)
		p.rows = append(p.rows, nil)
	}
	return p
}

func (p *page) seal() book.Seal {
	texts := func(row []cell) []string { return list.Map(row, func(c cell) string { return c.text }) }
	return book.NewSeal(book.Part{Tab: p.tab, Title: p.title}, list.Map(p.rows, texts))
}
