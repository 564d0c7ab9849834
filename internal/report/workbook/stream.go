package workbook

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// setUp must come before the rows are streamed.
func (w *writer) setUp(p *page, width float64, headRows int) error {
	const a4, side, top, foot = 9, 0.4, 0.4, 0.55
	f := w.file
	err := errors.Join(
		f.SetSheetProps(p.tab, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		f.SetSheetView(p.tab, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		f.SetPageLayout(p.tab, &excelize.PageLayoutOptions{
			Size: new(a4), Orientation: new("landscape"),
			FitToWidth: new(int(math.Ceil(width / widestPrint))), FitToHeight: new(0),
		}),
		f.SetPageMargins(p.tab, &excelize.PageLayoutMarginsOptions{
			Left: new(side), Right: new(side), Top: new(top), Bottom: new(foot), Header: new(0.2), Footer: new(0.25),
		}),
		f.SetHeaderFooter(p.tab, &excelize.HeaderFooterOptions{OddFooter: "&L&8&A&R&8Page &P of &N"}),
		f.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: p.tab,
			RefersTo: fmt.Sprintf("'%[1]s'!$A:$A,'%[1]s'!$1:$%d", p.tab, headRows),
		}),
	)
	if err != nil || p.colours == nil || len(p.rows) < 2 {
		return err
	}
	area := sheet.CellName(p.even.first, headRows+1) + ":" + sheet.CellName(p.even.end-1, titleRows+len(p.rows))
	return f.SetConditionalFormat(p.tab, area, p.colours)
}

func (w *writer) addPage(p *page) error {
	headRows := titleRows + 1
	if p.blocks != nil {
		headRows = titleRows
	}
	widths := p.widths()
	if err := w.addTab(p.tab); err != nil {
		return err
	}
	if err := w.setUp(p, sum(widths), headRows); err != nil {
		return err
	}
	stream, err := w.file.NewStreamWriter(p.tab)
	if err != nil {
		return err
	}
	faults := []error{stream.SetPanes(&excelize.Panes{
		Freeze: true, XSplit: p.frozen, YSplit: headRows,
		TopLeftCell: sheet.CellName(p.frozen, headRows+1), ActivePane: "bottomRight",
	})}
	for column, width := range widths[:p.even.first] {
		faults = append(faults, stream.SetColWidth(column+1, column+1, width))
	}
	if p.even.end > p.even.first {
		faults = append(faults, stream.SetColWidth(p.even.first+1, p.even.end, widths[p.even.first]))
	}
	for column := p.even.end; column < len(widths); column++ {
		faults = append(faults, stream.SetColWidth(column+1, column+1, widths[column]))
	}
	return errors.Join(append(faults, w.streamRows(stream, p, widths), stream.Flush())...)
}

func (w *writer) streamRows(stream *excelize.StreamWriter, p *page, widths []float64) error {
	titles := [][]cell{{{look: titleLook, text: p.title}}, {{look: subtitleLook, text: p.subtitle}}}
	across := min(sum(widths), widestPrint)
	titleLines := math.Ceil(1.5 * titles[0][0].width() / across)
	heights := []float64{titleHeight * titleLines, min(heightOf(titles[1], []float64{across}), tallest)}
	room := paperHeight*max(across/paperWidth, 1) - sum(heights)
	heights = append(heights, p.heights(widths, room)...)
	for i, row := range append(titles, p.rows...) {
		values := make([]any, len(row))
		for column, c := range row {
			values[column] = w.value(c)
		}
		if err := stream.SetRow(sheet.CellName(0, i+1), values, excelize.RowOpts{Height: heights[i]}); err != nil {
			return err
		}
	}
	var faults []error
	for row := range titles {
		faults = append(faults, stream.MergeCell(sheet.CellName(0, row+1), sheet.CellName(len(widths)-1, row+1)))
	}
	for _, row := range pageBreaks(p.blocks, heights[titleRows:], room) {
		faults = append(faults, stream.InsertPageBreak(sheet.CellName(0, titleRows+row+1)))
	}
	return errors.Join(faults...)
}

func (w *writer) value(c cell) excelize.Cell {
	value := excelize.Cell{StyleID: w.styles[c.look]}
	switch {
	case c.text == "":
	case c.look == numberLook || c.look == countLook || c.look == missedLook:
		value.Value = c.number
	default:
		value.Value = literal(c.text)
	}
	return value
}

var escapeLike = text.Pattern(`_(x[[:xdigit:]]{4})`)

// literal keeps text such as _x0041_ from being read as the file format's escape for a character.
func literal(cell string) string {
	if !strings.Contains(cell, "_x") {
		return cell
	}
	return escapeLike().ReplaceAllString(cell, "_x005F_$1")
}
