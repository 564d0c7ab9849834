package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// readSheet reads a sheet as one table, or as several that stand one below the other.
func (q request) readSheet(s *sheet.Sheet) (*Forecast, error) {
	whole := part{rows: s.Rows, separator: s.Separator, name: s.Name}
	f, err := q.readStacked(whole)
	if err != nil {
		return nil, err
	}
	var notes remarks
	for i, note := range s.Notes {
		if s.OtherTabs != nil && i == len(s.Notes)-1 {
			notes.advise(note, "pick another with", "sheet")
		} else {
			notes.add(note)
		}
	}
	f.notes = append(notes, f.notes...)
	return f, nil
}

func (q request) readStacked(whole part) (*Forecast, error) {
	blocks := underHeaders(whole)
	every := func(test func(part) bool) bool { return len(blocks) > 1 && len(only(blocks, test)) == len(blocks) }
	if every(func(p part) bool { return p.day != "" }) {
		return q.readParts(blocks)
	}
	f, err := q.readPart(whole)
	if err == nil && (!f.unnamed || len(blocks) < 2) {
		return f, nil
	}
	hasHeaders := len(blocks) > 1
	if !hasHeaders {
		blocks = underLines(whole)
	}
	for i := range blocks {
		blocks[i].day = ""
	}
	if hasHeaders {
		if weeks, err := q.readParts(blocks); err == nil && weeks.namesDays() && len(weeks.Activities) == 1 {
			return weeks, nil
		}
	}
	inferring := request{pick: q.pick, service: q.service}
	inferring.pick.Columns = nil
	if every(func(p part) bool { return p.name != "" && inferring.isUnnamed(p) }) {
		return q.readActivityParts(blocks, nil)
	}
	if hasHeaders {
		return q.readParts(blocks)
	}
	return f, err
}

// isLine is true of a row with one cell of text, which may head those below.
func isLine(row sheet.Row) bool {
	cells := slices.Compact(without(row.Cells, func(cell string) bool { return sheet.Trim(cell) == "" }))
	return len(cells) == 1 && !isAmount(label(row)) && (isDay(label(row)) || !isPeriod(label(row)))
}

// isHeader is true of a row without numbers that has some below it.
func isHeader(rows []sheet.Row, i int) bool {
	says := func(row sheet.Row) bool { return hasNumber(row) || slices.ContainsFunc(row.Cells, closedWords.has) }
	return i+1 < len(rows) && !isLine(rows[i]) && !says(rows[i]) && len(rows[i].Cells) > 1 && says(rows[i+1])
}

// underHeaders cuts a table wherever its header comes again, perhaps with other days or in another order.
func underHeaders(whole part) (blocks []part) {
	rows := whole.rows
	var first sheet.Row
	var starts []int
	for i, row := range rows {
		if !isHeader(rows, i) || blocks != nil && !areAlike(first, row) {
			continue
		}
		block := part{separator: whole.separator}
		start := i
		if i > 0 && isLine(rows[i-1]) {
			start--
			block.name = label(rows[start])
			block.day, _ = splitDay(block.name)
		} else if isDay(row.Cell(0)) {
			block.day = row.Cell(0)
		}
		if count(row.Cells, isDay) > 1 || weekTitle().MatchString(sheet.Fold(block.name)) {
			block.day = ""
		}
		if blocks == nil {
			first, start = row, 0
		}
		blocks = append(blocks, block)
		starts = append(starts, start)
	}
	starts = append(starts, len(rows))
	for i := range blocks {
		blocks[i].rows = rows[starts[i]:starts[i+1]]
	}
	return blocks
}

func areAlike(first, other sheet.Row) bool {
	known := sheet.NewNames(first.Cells)
	shared := count(other.Cells, func(cell string) bool { return sheet.Trim(cell) != "" && known.Find(cell) != nil })
	return 2*shared >= len(other.Cells) || count(first.Cells, isDay) > 1 && count(other.Cells, isDay) > 1
}

// underLines cuts a table with one header at each line of text, and gives every block that header.
func underLines(whole part) (blocks []part) {
	rows := whole.rows
	first := slices.IndexFunc(rows, hasNumber) - 1
	if first < 1 || !isLine(rows[first]) {
		return nil
	}
	for _, row := range rows[first:] {
		if isLine(row) {
			header := slices.Clone(rows[:first])
			blocks = append(blocks, part{rows: header, separator: whole.separator, name: label(row)})
			continue
		}
		last := &blocks[len(blocks)-1]
		last.rows = append(last.rows, row)
	}
	return only(blocks, func(p part) bool { return len(p.rows) > first })
}
