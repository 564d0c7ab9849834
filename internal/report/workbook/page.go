package workbook

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"
)

// Widths are in characters, and heights in points.
const (
	paperWidth    = 142.0 // of A4 landscape within the margins
	paperHeight   = 520.0
	widestPrint   = 2.1 * paperWidth // more would shrink the text past reading
	widestColumn  = 40.0
	lineHeight    = 14.5
	titleHeight   = 26.0
	uprightHeight = 7 * 6.0
	titleRows     = 2
)

// A cell holds text, or in the looks for numbers a number.
type cell struct {
	look   look
	text   string
	number float64
}

func numberCell(k look, number float64) cell {
	return cell{look: k, text: fmt.Sprint(number), number: number}
}

// width is what the cell needs on one line.
func (c cell) width() float64 {
	characters := float64(runewidth.StringWidth(c.text))
	switch c.look {
	case uprightHeadLook:
		return 0
	case slotLook, hourLook, countLook, missedLook:
		return max(characters, 1) + 1.5
	}
	return characters*1.05 + 2
}

// A page is a sheet, set up to print: a title, a subtitle and a table.
type page struct {
	tab, title, subtitle string
	rows                 [][]cell
	blocks               []int // the rows at which tables begin, if there are several; or else the first is the header
	frozen               int   // columns
	even                 span  // the columns that share one width, and take the colours
	colours              []excelize.ConditionalFormatOptions
}

// widths fits each column to its cells, and widens the even ones to fill the paper.
func (p *page) widths() (widths []float64) {
	const roomy = 18.0
	for _, row := range p.rows {
		for column, c := range row {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = min(max(widths[column], c.width()), widestColumn)
		}
	}
	even := widths[p.even.first:p.even.end]
	if len(even) > 0 {
		share := (paperWidth - sum(widths) + sum(even)) / float64(len(even))
		width := max(slices.Max(even), min(share, roomy))
		for i := range even {
			even[i] = width
		}
	}
	return widths
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func heightOf(row []cell, widths []float64) float64 {
	const padding, tallest = 2.5, 400.0
	height := lineHeight
	for column, c := range row {
		if c.look == uprightHeadLook {
			height = max(height, uprightHeight)
		} else if c.width() > widths[column] {
			height = max(height, lineHeight*math.Ceil(1.2*c.width()/widths[column]))
		}
	}
	return min(height+padding, tallest)
}

func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row) // a sheet has fewer columns than the limit
	return name
}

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
	area := cellName(p.even.first, headRows+1) + ":" + cellName(p.even.end-1, titleRows+len(p.rows))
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
		TopLeftCell: cellName(p.frozen, headRows+1), ActivePane: "bottomRight",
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
	heights := []float64{titleHeight * math.Ceil(1.5*titles[0][0].width()/across), heightOf(titles[1], []float64{across})}
	for _, row := range p.rows {
		heights = append(heights, heightOf(row, widths))
	}
	for i, row := range append(titles, p.rows...) {
		values := make([]any, len(row))
		for column, c := range row {
			values[column] = w.value(c)
		}
		if err := stream.SetRow(cellName(0, i+1), values, excelize.RowOpts{Height: heights[i]}); err != nil {
			return err
		}
	}
	var faults []error
	for row := range titles {
		faults = append(faults, stream.MergeCell(cellName(0, row+1), cellName(len(widths)-1, row+1)))
	}
	room := paperHeight*max(across/paperWidth, 1) - sum(heights[:titleRows])
	for _, row := range pageBreaks(p.blocks, heights[titleRows:], room) {
		faults = append(faults, stream.InsertPageBreak(cellName(0, titleRows+row+1)))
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

// pageBreaks returns the rows that begin a new sheet of paper, so that no block is cut that could be whole.
func pageBreaks(blocks []int, heights []float64, room float64) (rows []int) {
	const mostBreaks = 1000 // Excel's limit is 1,026
	used := 0.0
	for i, first := range blocks {
		end := len(heights)
		if i+1 < len(blocks) {
			end = blocks[i+1]
		}
		height := sum(heights[first:end])
		if used > 0 && used+height > room && len(rows) < mostBreaks {
			rows = append(rows, first)
			used = 0
		}
		used += height
	}
	return rows
}
