package workbook

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
)

type writer struct {
	layout
	symbols, codes []string
	shifts         [][][]rota.Shift // by person and day
	needs          []rota.Need

	file   *excelize.File
	hasTab bool
	styles [looks]int
	faint  int   // a conditional style, for time off
	fills  []int // and one for each colour of the palette
}

// Write writes the overview, the changes unless they are nil, each day, and cover against demand.
func Write(out io.Writer, r *rota.Rota, changes []rota.Change) error {
	w := &writer{layout: layout{r}, symbols: shown(r.Model.Grammar.Symbols), needs: r.Strictest()}
	w.file = excelize.NewFile()
	defer w.file.Close()
	w.codes = codesFor(w.symbols, int(r.Off))
	for _, row := range r.Roster {
		w.shifts = append(w.shifts, w.shiftsByDay(row))
	}
	if err := w.defineStyles(); err != nil {
		return err
	}
	for p := range w.pages(changes) {
		if r.Name != "" {
			p.title = text.Line(r.Name) + afterName + p.title
		}
		if err := w.addPage(p); err != nil {
			return fmt.Errorf("cannot write the sheet %q: %w", p.tab, err)
		}
	}
	if err := w.addRecord(); err != nil {
		return err
	}
	return w.file.Write(out)
}

// pages makes one sheet at a time, since a year has hundreds.
func (w *writer) pages(changes []rota.Change) iter.Seq[*page] {
	return func(yield func(*page) bool) {
		for _, overview := range w.overviews() {
			if !yield(w.overviewPage(overview)) {
				return
			}
		}
		if changes != nil && !yield(w.changesPage(changes)) {
			return
		}
		for day := range w.Days {
			if w.byTimes() && !yield(w.dayPage(day)) {
				return
			}
		}
		if cover := w.coverPage(); cover.blocks != nil {
			yield(cover)
		}
	}
}

func (w *writer) addTab(tab string) error {
	if !w.hasTab { // a new file comes with one
		w.hasTab = true
		return w.file.SetSheetName(w.file.GetSheetName(0), tab)
	}
	_, err := w.file.NewSheet(tab)
	return err
}

func (w *writer) addRecord() error {
	if err := w.addTab(recordTab); err != nil {
		return err
	}
	for i, row := range w.recordRows() {
		for column, cell := range row {
			if err := w.file.SetCellStr(recordTab, cellName(column, i+1), literal(cell)); err != nil {
				return err
			}
		}
	}
	// SetSheetVisible would parse every sheet again, which takes longer than writing them.
	tabs := w.file.WorkBook.Sheets.Sheet
	tabs[len(tabs)-1].State = "veryHidden" // so that Excel offers no way to delete it
	return nil
}

func (w *writer) nameCell(person int) cell {
	return cell{look: nameLook, text: text.Line(w.People[person].Name)}
}

func (w *writer) overviewPage(overview part) *page {
	header := []cell{{look: leftHeadLook, text: nameHeading}}
	for column := overview.first; column < overview.end; column++ {
		header = append(header, cell{look: headLook, text: w.heading(column)})
	}
	p := &page{tab: overview.tab, title: overview.title, frozen: 1, even: span{1, len(header)}}
	p.rows = append(p.rows, append(header, cell{look: headLook, text: w.totalHeading()}))
	if w.byTimes() {
		p.colours = append(p.colours, whereEqual(offWord, w.faint))
	} else {
		p.colours = w.colours(w.symbols)
		p.subtitle = w.shiftTimes()
	}
	for person, slots := range w.Roster {
		row := []cell{w.nameCell(person)}
		for column := overview.first; column < overview.end; column++ {
			c := cell{look: textLook}
			if w.byTimes() {
				c.text = w.timesOrOff(spansOf(w.shifts[person][column]))
			} else {
				c.text = w.symbols[slots[column]]
			}
			row = append(row, c)
		}
		p.rows = append(p.rows, append(row, numberCell(numberLook, w.total(slots, w.shifts[person], overview.span))))
	}
	return p
}

const legendGap = "     "

// shiftTimes says when each named shift is.
func (w *writer) shiftTimes() string {
	var legend []string
	for symbol, name := range w.symbols {
		if shift, hasTimes := w.Model.Shifts[grammar.Symbol(symbol)]; hasTimes {
			clock := grammar.Clock{Start: shift.Start, Minutes: shift.Length}
			legend = append(legend, name+" "+clock.Time(0)+"–"+clock.Time(1))
		}
	}
	return strings.Join(legend, legendGap)
}

func (w *writer) changesPage(changes []rota.Change) *page {
	p := &page{tab: changesTab, title: "Changes", frozen: 1, even: span{2, 4}}
	p.subtitle = text.Count(len(changes), "change") + " to the earlier rota"
	p.rows = [][]cell{{
		{look: leftHeadLook, text: nameHeading}, {look: leftHeadLook, text: "Day"},
		{look: leftHeadLook, text: "Was"}, {look: leftHeadLook, text: "Now"},
	}}
	for _, c := range changes {
		p.rows = append(p.rows, []cell{
			{look: nameLook, text: text.Line(c.Name)}, {look: nameLook, text: cmp.Or(w.Days[c.Day].Name, "–")},
			{look: nameLook, text: text.Line(c.Was)}, {look: nameLook, text: text.Line(c.Now)},
		})
	}
	return p
}
