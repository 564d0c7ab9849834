package forecast

import (
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// isPlain recognises the literature's format: the numbers of activities and slots, then a line for each slot.
func isPlain(rows []sheet.Row) bool {
	whole := func(column int) bool {
		_, err := strconv.ParseUint(rows[0].Cell(column), 10, 31)
		return err == nil
	}
	isText := func(cell string) bool { return !isNumber(sheet.Trim(cell)) }
	return len(rows[0].Cells) == 2 && whole(0) && whole(1) && !slices.ContainsFunc(rows[1].Cells, isText)
}

func (r *reader) readPlain(rows []sheet.Row) error {
	activities, slots := int(valueOf(rows[0].Cell(0))), int(valueOf(rows[0].Cell(1)))
	switch {
	case len(rows)-1 != slots:
		return fault(rows[0].Number, "it announces %s, but %d lines follow",
			text.Count(slots, "slot"), len(rows)-1)
	case r.pick.Where != nil:
		return fault(0, "this table has only numbers, so where cannot pick from it")
	}
	r.rows = rows[1:]
	for slot, row := range r.rows {
		r.periods = append(r.periods, period{start: slot})
		if len(row.Cells) != activities {
			return fault(row.Number, "the line has %s, but the first line announces %d",
				text.Count(len(row.Cells), "number"), activities)
		}
		for activity := range row.Cells {
			if err := r.add(slot, activity, activity); err != nil {
				return err
			}
		}
	}
	r.table.step = 1
	return r.namePlain(activities)
}

func (r *reader) namePlain(activities int) error {
	for _, c := range r.pick.Columns {
		r.table.Activities = append(r.table.Activities, c.Symbol)
	}
	if r.pick.Columns == nil {
		for i := range activities {
			r.table.Activities = append(r.table.Activities, "a"+strconv.Itoa(i+1))
		}
		unknown := func(name string) bool { return !slices.Contains(r.symbols, name) }
		if r.symbols != nil && slices.ContainsFunc(r.table.Activities, unknown) {
			r.table.Activities = r.symbols[:min(activities, len(r.symbols))]
			r.table.notes.advise("its columns have no names, so they are read as "+some(r.table.Activities),
				"name others with", "columns")
		}
	}
	if len(r.table.Activities) != activities {
		return fault(1, "the table has %s, but there are names for %d",
			text.Count(activities, "column"), len(r.table.Activities))
	}
	return nil
}
