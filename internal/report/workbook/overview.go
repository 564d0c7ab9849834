package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/book"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// A view shows a rota as people by days.
type view struct {
	book.Layout
	symbols []string
	shifts  [][][]rota.Shift // by person and day
}

func newView(r *rota.Rota) view {
	v := view{Layout: book.Layout{Rota: r}, symbols: book.Shown(r.Model.Grammar.Symbols)}
	for _, person := range r.People {
		v.shifts = append(v.shifts, v.ByDay(person.Shifts))
	}
	return v
}

func (v view) nameCell(person int) cell {
	return cell{look: nameLook, text: text.Line(v.People[person].Name)}
}

func (v view) dayCell(person, column int) cell {
	if !v.ByTimes() {
		return cell{look: textLook, text: v.symbols[v.Roster[person][column]]}
	}
	shifts := v.shifts[person][column]
	return cell{look: lookOf(shifts), text: v.TimesOrOff(book.SpansOf(shifts))}
}

// lookOf marks the times of a shift that goes on from the past.
func lookOf(shifts []rota.Shift) look {
	if shifts != nil && shifts[0].Before > 0 {
		return continuedLook
	}
	return textLook
}

// table returns a header and a row for each person, and which of its columns are days. The lines may be nil.
func (v view) table(shows book.Span, lines []string) (rows [][]cell, days span) {
	header := []cell{{look: leftHeadLook, text: book.NameHeading}}
	if lines != nil {
		header = append(header, cell{look: headLook, text: book.LineHeading})
	}
	days = span{len(header), len(header) + shows.End - shows.First}
	for column := shows.First; column < shows.End; column++ {
		header = append(header, cell{look: headLook, text: v.Heading(column)})
	}
	rows = append(rows, append(header, cell{look: headLook, text: v.TotalHeading()}))
	for person, slots := range v.Roster {
		row := []cell{v.nameCell(person)}
		if lines != nil {
			row = append(row, cell{look: textLook, text: lines[person]})
		}
		for column := shows.First; column < shows.End; column++ {
			row = append(row, v.dayCell(person, column))
		}
		rows = append(rows, append(row, numberCell(numberLook, v.Total(slots, v.shifts[person], shows))))
	}
	return rows, days
}

func (w *writer) overviewPage(overview book.Part) *page {
	p := &page{tab: overview.Tab, title: overview.Title, frozen: 1, colours: w.overviewColours()}
	p.subtitle = withLegend(w.CycleText(), w.continuedLegend(overview.First), w.shiftTimes())
	p.rows, p.even = w.table(overview.Span, w.lines())
	return p
}

// lines numbers each row in its ring. It is nil if nobody goes on to another row.
func (w *writer) lines() (lines []string) {
	if !w.Rotates() {
		return nil
	}
	for row, ring := range w.Rings {
		lines = append(lines, strconv.Itoa(ring.Line(row)))
	}
	return lines
}

func (w *writer) overviewColours() []excelize.ConditionalFormatOptions {
	if w.ByTimes() {
		return []excelize.ConditionalFormatOptions{whereEqual(book.OffWord, w.faint)}
	}
	return w.colours(w.symbols)
}

const legendGap = "     "

func withLegend(parts ...string) string {
	return strings.Join(list.Without(parts, func(part string) bool { return part == "" }), legendGap)
}

// continuedLegend explains the look of the shifts that go on from the past, if a day has any.
func (w *writer) continuedLegend(day int) string {
	isContinued := func(days [][]rota.Shift) bool { return lookOf(days[day]) == continuedLook }
	if !w.ByTimes() || !slices.ContainsFunc(w.shifts, isContinued) {
		return ""
	}
	return "In italics, the first shift goes on from the rota before."
}

// shiftTimes says when each named shift is.
func (w *writer) shiftTimes() string {
	var legend []string
	for symbol, name := range w.symbols {
		if shift, hasTimes := w.Model.Shifts[grammar.Symbol(symbol)]; hasTimes && !w.ByTimes() {
			clock := grammar.Clock{Start: shift.Start, Minutes: shift.Length}
			legend = append(legend, name+" "+clock.Time(0)+"–"+clock.Time(1))
		}
	}
	return strings.Join(legend, legendGap)
}
