package workbook

import (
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
	tallest       = 400.0 // that a spreadsheet allows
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
	isSealed             bool // an edit to it is refused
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

// heights fits each row to its cells, and spreads the rows of a short table to use the paper.
func (p *page) heights(widths []float64, room float64) (heights []float64) {
	const roomiest = 1.5
	for _, row := range p.rows {
		heights = append(heights, heightOf(row, widths))
	}
	spread := min(max(0.95*room/sum(heights), 1), roomiest)
	for i := range heights {
		heights[i] = min(math.Floor(heights[i]*spread), tallest)
	}
	return heights
}

func heightOf(row []cell, widths []float64) float64 {
	const padding = 2.5
	height := lineHeight
	for column, c := range row {
		if c.look == uprightHeadLook {
			height = max(height, uprightHeight)
		} else if c.width() > widths[column] {
			height = max(height, lineHeight*math.Ceil(1.2*c.width()/widths[column]))
		}
	}
	return height + padding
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

// A span is the columns from first up to end.
type span struct{ first, end int }
