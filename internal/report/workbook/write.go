// Package workbook writes a rota as a workbook to print. Its layout is in input/book, which reads it back.
package workbook

import (
	"cmp"
	"fmt"
	"io"
	"iter"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/book"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const (
	changesTab = "Changes"
	coverTab   = "Cover"
)

type writer struct {
	view
	codes []string
	needs []rota.Need
	seals []book.Seal

	file   *excelize.File
	hasTab bool
	styles [looks]int
	faint  int   // a conditional style, for time off
	fills  []int // and one for each colour of the palette
}

// Write writes the overview, the changes and the roll-out unless they are nil, each day, cover against demand,
// and the last days of the past.
func Write(out io.Writer, r *rota.Rota, changes []rota.Change, rolled *rota.RollOut) error {
	w := &writer{view: newView(r), needs: r.Strictest()}
	w.file = excelize.NewFile()
	defer w.file.Close()
	w.codes = book.CodesFor(w.symbols, int(r.Off))
	if err := w.defineStyles(); err != nil {
		return err
	}
	for p := range w.pages(changes, rolled) {
		if p.isSealed {
			w.seals = append(w.seals, p.seal())
		}
		if r.Name != "" {
			p.title = text.Line(r.Name) + book.AfterName + p.title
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
func (w *writer) pages(changes []rota.Change, rolled *rota.RollOut) iter.Seq[*page] {
	return func(yield func(*page) bool) {
		for _, overview := range w.Overviews() {
			if !yield(w.overviewPage(overview)) {
				return
			}
		}
		if changes != nil && !yield(w.changesPage(changes)) {
			return
		}
		if rolled != nil && !yield(w.rollOutPage(rolled)) {
			return
		}
		if past := w.Past(pastDays); past != nil && !yield(w.pastPage(past)) {
			return
		}
		for day := range w.Days {
			if w.ByTimes() && !yield(w.dayPage(day)) {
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
	if err := w.addTab(book.RecordTab); err != nil {
		return err
	}
	for i, row := range w.RecordRows(w.seals) {
		for column, cell := range row {
			if err := w.file.SetCellStr(book.RecordTab, sheet.CellName(column, i+1), literal(cell)); err != nil {
				return err
			}
		}
	}
	// SetSheetVisible would parse every sheet again, which takes longer than writing them.
	tabs := w.file.WorkBook.Sheets.Sheet
	tabs[len(tabs)-1].State = "veryHidden" // so that Excel offers no way to delete it
	return nil
}

func (w *writer) changesPage(changes []rota.Change) *page {
	p := &page{tab: changesTab, title: "Changes", frozen: 1, even: span{2, 4}}
	p.subtitle = text.Count(len(changes), "change") + " to the earlier rota"
	p.rows = [][]cell{{
		{look: leftHeadLook, text: book.NameHeading}, {look: leftHeadLook, text: "Day"},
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
