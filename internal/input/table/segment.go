package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

const (
	lookAhead = 200 // rows, in which the layout must show
	maxWidth  = 5000
	maxBlocks = 5000
	maxArea   = 5_000_000
)

// A Block is one table of a sheet. Its cells have no space around them.
type Block struct {
	Title, Header, Body []sheet.Row
	Hidden              []sheet.Row // of the whole sheet
	Name                string      // the line above it, if the sheet has several
	Day                 when.Label  // for the rows that name none
	WeekOf              when.Label  // the date on which its title says that the week begins
	Separator           rune
	Notes               Notes
}

// Visible returns a sheet's rows without the hidden ones, and without the space around their cells.
func Visible(rows []sheet.Row, notes *Notes) (visible []sheet.Row) {
	var hidden []string
	for _, row := range rows {
		if row.Look.Hidden {
			hidden = append(hidden, strconv.Itoa(row.Number))
			continue
		}
		row.Cells = list.Map(row.Cells, sheet.Trim)
		visible = append(visible, row)
	}
	if len(hidden) == 1 {
		notes.Add("row %s is hidden, and is not read", hidden[0])
	} else if hidden != nil {
		notes.Add("rows %s are hidden, and are not read", text.Some(hidden))
	}
	return visible
}

// Segment cuts a sheet wherever its header comes again under a new name, or with other days or another order.
func Segment(s *sheet.Sheet, hints Hints) ([]Block, error) {
	var notes Notes
	rows := Visible(s.Rows, &notes)
	if err := checkSize(rows); err != nil {
		return nil, err
	}
	main, err := findHeader(rows, hints)
	if err != nil {
		return nil, err
	}
	first, end := stackAround(rows, main, hints)
	blocks := []Block{{Title: rows[:first], Header: rows[first:end], Notes: notes}}
	for i := end; i < len(rows); i++ {
		last := &blocks[len(blocks)-1]
		if !isHeaderAgain(rows[main], rows[i:]) {
			last.Body = append(last.Body, rows[i])
			continue
		}
		start := i - len(last.Body)
		first, end := stackAround(rows[start:], i-start, hints)
		next := Block{Header: rows[start+first : start+end]}
		last.Body = slices.Clip(last.Body[:first])
		if above := len(last.Body) - 1; above >= 0 && isLine(last.Body[above]) {
			next.Title, last.Body = last.Body[above:], last.Body[:above]
		}
		isPageBreak := next.Title == nil && slices.EqualFunc(next.Header, last.Header, haveSameCells)
		if !isPageBreak {
			blocks = append(blocks, next)
		}
		if len(blocks) > maxBlocks {
			return nil, Fault(rows[i].Number, "the table is past the limit of %d blocks", maxBlocks)
		}
		i = start + end - 1
	}
	hidden := list.Only(s.Rows, func(row sheet.Row) bool { return row.Look.Hidden })
	for i := range blocks {
		blocks[i].Separator, blocks[i].Hidden = s.Separator, hidden
		blocks[i].readTitle(len(blocks) > 1)
	}
	return blocks, nil
}

func checkSize(rows []sheet.Row) error {
	if len(rows) < 2 {
		return Fault(0, "the table needs a header and at least one row")
	}
	widest := slices.MaxFunc(rows, func(a, b sheet.Row) int { return len(a.Cells) - len(b.Cells) })
	switch width := len(widest.Cells); {
	case width > maxWidth:
		return Fault(widest.Number, "the row is past the limit of %d columns", maxWidth)
	case width*len(rows) > maxArea:
		return Fault(0, "%d columns × %d rows is past the limit of %d", width, len(rows), maxArea)
	}
	return nil
}

func haveSameCells(a, b sheet.Row) bool { return slices.Equal(a.Cells, b.Cells) }

// isHeaderAgain is true if the first of some rows is like the sheet's first header, and values follow it.
func isHeaderAgain(header sheet.Row, rows []sheet.Row) bool {
	row := rows[0]
	if haveSameCells(header, row) {
		return true
	}
	says := func(row sheet.Row) bool { return hasAmount(row) || slices.ContainsFunc(row.Cells, IsClosed) }
	if says(row) || len(texts(row)) < 2 || !slices.ContainsFunc(rows[1:min(len(rows), deepestHeader+1)], says) {
		return false
	}
	known := sheet.NewNames(header.Cells)
	shared := list.Count(row.Cells, func(cell string) bool { return cell != "" && known.Find(cell) != nil })
	bothHave := func(is func(string) bool) bool {
		return min(list.Count(header.Cells, is), list.Count(row.Cells, is)) > 1
	}
	return 2*shared >= len(row.Cells) || bothHave(hasDay) || bothHave(hasTime)
}

// readTitle takes from a title the week and, among several blocks, the name or the day. The rest is skipped.
func (b *Block) readTitle(amongOthers bool) {
	skipped := b.Title
	for _, row := range b.Title {
		if date := when.WeekBeginning(strings.Join(texts(row), " ")); date.IsDay() && !b.WeekOf.IsDay() {
			b.WeekOf = date
		}
	}
	if last := len(b.Title) - 1; amongOthers && last >= 0 && isLine(b.Title[last]) {
		b.Name, skipped = firstText(b.Title[last]), b.Title[:last]
	} else if corner := b.Header[0].Cell(0); amongOthers && (hasDay(corner) || when.IsWeek(corner)) {
		b.Name = corner
	}
	if !b.WeekOf.IsDay() {
		b.Day, _ = when.SplitDay(b.Name)
	}
	if len(skipped) > 0 {
		b.Notes.Add("skipped %s above the header, from %s",
			text.Count(len(skipped), "row"), text.Quoted(firstText(skipped[0])))
	}
}

// TitleDate returns the date in a block's first row, if that is a title.
func (b *Block) TitleDate() (date when.Label) {
	if len(b.Title) == 0 || len(b.Title[0].Cells) > 2 || hasAmount(b.Title[0]) {
		return date
	}
	for _, cell := range b.Title[0].Cells {
		if day, _ := when.SplitDay(cell); day.Kind == when.Date {
			return day
		}
	}
	return date
}
