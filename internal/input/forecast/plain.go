package forecast

import (
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// isPlain recognises the literature's format: the numbers of activities and slots, then a line for each slot.
func isPlain(rows []sheet.Row) bool {
	whole := func(column int) bool {
		_, err := strconv.ParseUint(rows[0].Cell(column), 10, 31)
		return err == nil
	}
	return len(rows) > 1 && len(rows[0].Cells) == 2 && whole(0) && whole(1) &&
		list.All(list.Map(rows[1].Cells, sheet.Trim), sheet.IsNumber)
}

func (q *request) readPlain(s *sheet.Sheet) (*Forecast, error) {
	head, rows := s.Rows[0], s.Rows[1:]
	activities, slots := int(sheet.Value(head.Cell(0))), int(sheet.Value(head.Cell(1)))
	switch {
	case len(rows) != slots && len(rows[0].Cells) == activities:
		return nil, fault(head.Number, "it announces %s, but %d lines follow", text.Count(slots, "slot"), len(rows))
	case len(rows[0].Cells) != activities:
		return nil, fault(head.Number, "the table needs a header that names its columns, and times such as 08:00; "+
			"or else a first line with the numbers of its columns and its lines")
	case q.pick.Where != nil:
		return nil, fault(0, "this table has only numbers, so where cannot pick from it")
	case q.service != nil && q.service.handle == 0:
		return nil, q.service.lacksHandle(0, nil)
	case activities > maxActivities:
		return nil, errTooLarge()
	}
	f := &Forecast{}
	f.notes.add(s.Notes...)
	if err := q.namePlain(f, activities); err != nil {
		return nil, err
	}
	for slot, row := range rows {
		if len(row.Cells) != activities {
			return nil, fault(row.Number, "the line has %s, but the first line announces %d",
				text.Count(len(row.Cells), "number"), activities)
		}
		for column, activity := range f.Activities {
			people, err := f.demandIn(row.Cell(column), s.Separator)
			if err != nil {
				return nil, fault(row.Number, "%s in the column number %d %v", quoted(row.Cell(column)), column+1, err)
			}
			e := entry{period: period{start: slot}, activity: activity, rows: people, row: row.Number}
			f.entries = append(f.entries, e)
		}
	}
	if f.entries == nil {
		return nil, fault(head.Number, "it announces no activity")
	}
	return f, nil
}

func (q *request) namePlain(f *Forecast, activities int) error {
	f.Activities = list.Map(q.pick.Columns, func(c Rename) string { return c.Symbol })
	if q.pick.Columns == nil {
		for i := range activities {
			f.Activities = append(f.Activities, "a"+strconv.Itoa(i+1))
		}
		unknown := func(name string) bool { return !slices.Contains(q.symbols, name) }
		if q.symbols != nil && slices.ContainsFunc(f.Activities, unknown) {
			f.Activities = q.symbols[:min(activities, len(q.symbols))]
			f.notes.advise("its columns have no names, so they are read as "+text.Some(f.Activities),
				"name others with", "columns")
		}
	}
	if len(f.Activities) != activities {
		return fault(1, "the table has %s, but there are names for %d",
			text.Count(activities, "column"), len(f.Activities))
	}
	return nil
}
