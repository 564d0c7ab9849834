package sheet

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const uncomputedMark = "#UNCOMPUTED!"

// CheckComputed refuses the text that stands for a formula without a stored result.
// It is left to the caller, since such a cell does no harm where it is not read.
func CheckComputed(cell string) error {
	if name, ok := strings.CutPrefix(cell, uncomputedMark); ok {
		return fmt.Errorf("the cell %s has a formula without a stored result; "+
			"recalculate the workbook in a spreadsheet program and save it", name)
	}
	return nil
}

// A grid holds the text of a workbook's sheet. Rows and columns count from 1.
type grid struct {
	rows  [][]string
	looks map[int]Look
	cells int
}

func (g *grid) at(column, row int) string {
	if row < 1 || row > len(g.rows) || column > len(g.rows[row-1]) {
		return ""
	}
	return g.rows[row-1][column-1]
}

func (g *grid) set(column, row int, cell string) error {
	if row < 1 || row > len(g.rows) {
		return nil // a merged range may reach past the last row
	}
	missing := max(column-len(g.rows[row-1]), 0)
	g.cells += missing
	if g.cells > maxCells {
		return errTooManyCells
	}
	g.rows[row-1] = append(g.rows[row-1], make([]string, missing)...)
	g.rows[row-1][column-1] = cell
	return nil
}

func readGrid(book *excelize.File, tab string) (*grid, error) {
	rows, err := book.Rows(tab)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	g := &grid{looks: map[int]Look{}}
	for rows.Next() {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, fmt.Errorf("row %d: %w", len(g.rows)+1, err)
		}
		g.cells += 1 + len(cells)
		if g.cells > maxCells {
			return nil, errTooManyCells
		}
		g.rows = append(g.rows, cells)
	}
	return g, rows.Error()
}

// spellOut rewrites the dates, the times and the formulas without a result, and records how each row looks.
func (g *grid) spellOut(book *excelize.File, m *marks) error {
	properties, _ := book.GetWorkbookProps()
	from1904 := properties.Date1904 != nil && *properties.Date1904
	formats := map[int]format{}
	row := 0
	for _, marked := range m.Rows {
		row = max(row+1, marked.Number)
		look, column, isFirst := Look{Hidden: marked.Hidden}, 0, true
		for _, c := range marked.Cells {
			column++
			if named, _, err := excelize.CellNameToCoordinates(c.Name); err == nil {
				column = named
			}
			if _, known := formats[c.Style]; !known {
				formats[c.Style] = formatOf(book, c.Style)
			}
			cell := g.at(column, row)
			if isFirst && cell != "" {
				look.Emphasised, isFirst = formats[c.Style].bold, false
			}
			switch {
			case m.lacksResult(c):
				name, _ := excelize.CoordinatesToCellName(column, row)
				cell = uncomputedMark + name
			case cell != "" && (c.Type == "" || c.Type == "n"):
				cell = formats[c.Style].text(cell, from1904)
			default:
				continue
			}
			if err := g.set(column, row, cell); err != nil {
				return err
			}
		}
		if look != (Look{}) {
			g.looks[row] = look
		}
	}
	return nil
}

// spreadMerged gives each cell of a merged range its value. It passes over what is merged only for looks:
// a title, and a column that has no cell of its own.
func (g *grid) spreadMerged(m *marks) error {
	inUse, filled := map[int]bool{}, make([]int, len(g.rows)+1)
	for i, cells := range g.rows {
		for j, cell := range cells {
			if cell != "" {
				inUse[j+1] = true
				filled[i+1]++
			}
		}
	}
	area := 0
	for _, merged := range m.Merged {
		corners := strings.Split(merged.Range, ":")
		left, top, firstErr := excelize.CellNameToCoordinates(corners[0])
		right, bottom, lastErr := excelize.CellNameToCoordinates(corners[len(corners)-1])
		if err := errors.Join(firstErr, lastErr); err != nil {
			return fmt.Errorf("the workbook is damaged: %w", err)
		}
		value := g.at(left, top)
		_, notNumber := strconv.ParseFloat(value, 64)
		if value == "" {
			continue
		}
		if top == bottom && filled[top] == 1 && notNumber != nil {
			g.looks[top] = Look{Hidden: g.looks[top].Hidden, Emphasised: true}
			continue
		}
		bottom = min(bottom, len(g.rows))
		area += max(right-left+1, 1) * max(bottom-top+1, 1)
		if area > maxCells {
			return errTooManyCells
		}
		for column := left; column <= right; column++ {
			for row := top; row <= bottom && inUse[column]; row++ {
				if err := g.set(column, row, value); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
