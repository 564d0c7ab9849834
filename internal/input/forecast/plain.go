package forecast

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// isPlain recognises the literature's format: the numbers of activities and slots, then a line for each slot.
func isPlain(rows []sheet.Row) bool {
	whole := func(column int) bool { _, err := strconv.ParseUint(rows[0].Cell(column), 10, 31); return err == nil }
	return len(rows[0].Cells) == 2 && whole(0) && whole(1) && !slices.ContainsFunc(rows[1].Cells, func(cell string) bool { return !isNumber(sheet.Trim(cell)) })
}

func (r *reader) readPlain(rows []sheet.Row) error {
	activities, slots := int(valueOf(rows[0].Cell(0))), int(valueOf(rows[0].Cell(1)))
	switch {
	case len(rows)-1 != slots:
		return fault(rows[0].Number, fmt.Sprintf("it announces %s, but %d lines follow", text.Count(slots, "slot"), len(rows)-1))
	case r.Where != nil:
		return fault(0, "this table has only numbers, so where cannot pick from it")
	}
	for slot, row := range rows[1:] {
		if len(row.Cells) != activities {
			return fault(row.Number, fmt.Sprintf("the line has %s, but the first line announces %d", text.Count(len(row.Cells), "number"), activities))
		}
		for activity := range row.Cells {
			if err := r.add(row, activity, period{start: slot}, activity); err != nil {
				return err
			}
		}
	}
	r.step = 1
	return r.namePlain(activities)
}

func (r *reader) namePlain(activities int) error {
	for _, c := range r.Columns {
		r.Activities = append(r.Activities, c.Symbol)
	}
	if r.Columns == nil {
		for i := range activities {
			r.Activities = append(r.Activities, "a"+strconv.Itoa(i+1))
		}
		if r.symbols != nil && slices.ContainsFunc(r.Activities, func(name string) bool { return !slices.Contains(r.symbols, name) }) {
			r.Activities = r.symbols[:min(activities, len(r.symbols))]
			r.note("its columns have no names, so they are read as " + some(r.Activities) + "; columns names others")
		}
	}
	if len(r.Activities) != activities {
		return fault(1, fmt.Sprintf("the table has %s, but there are names for %d", text.Count(activities, "column"), len(r.Activities)))
	}
	return nil
}
