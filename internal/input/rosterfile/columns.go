package rosterfile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const (
	minutesPerDay = 24 * 60
	daysPerWeek   = 7
)

// slotColumns returns the column of each slot. They go by their headings, so they may have been moved.
// If the headings do not name every slot, exactly one column for each must follow the names.
func (r *reader) slotColumns(header sheet.Row, nameColumn int) ([]int, error) {
	m := r.model
	fits := len(header.Cells)-nameColumn-1 == m.Slots
	readings, labellings := keysOf(m, header.Cells), r.labellings()
	var best match
	for _, labels := range labellings {
		for _, headings := range readings {
			found := matchHeadings(headings, labels, nameColumn+1)
			if found.missing == nil && fits {
				return found.columns, nil
			}
			found = matchHeadings(headings, labels, 0)
			if found.missing == nil {
				return found.columns, r.refuseSpareSlots(header, headings, found.columns)
			}
			if best.columns == nil || len(found.missing) < len(best.missing) {
				best = found
			}
		}
	}
	if !fits {
		cause := fmt.Sprintf("no column is headed %s; the instance has %s",
			Heading(m, best.missing[0]), text.Count(m.Slots, "slot"))
		return nil, r.fault(header.Number, cause)
	}
	return r.columnsInOrder(header, nameColumn+1, readings, labellings)
}

// labellings lists the ways to head the slots: as solve does, by time of day or numbers from 1, and by weekday.
func (r *reader) labellings() [][]key {
	m := r.model
	written := make([]string, m.Slots)
	for slot := range written {
		written[slot] = Heading(m, slot)
	}
	own := keysOf(m, written)[0]
	short, byWeekday := make([]key, m.Slots), slices.Clone(own)
	for slot := range m.Slots {
		short[slot] = key{other: strconv.Itoa(slot + 1)}
		if m.Clock != nil {
			short[slot] = key{time: m.Clock.Time(slot)}
		}
		if rota.NamesDays(m) {
			byWeekday[slot].day = sheet.Fold(rota.Begins(m, slot).Weekday().String())
		}
	}
	return [][]key{own, short, byWeekday}
}

// A match holds the column of each slot, and lists the slots that have none.
type match struct{ columns, missing []int }

// matchHeadings looks from the first column on. Slots with the same label take its columns in order.
func matchHeadings(headings, labels []key, first int) match {
	unused := map[key][]int{}
	for column := first; column < len(headings); column++ {
		unused[headings[column]] = append(unused[headings[column]], column)
	}
	found := match{columns: make([]int, len(labels))}
	for slot, label := range labels {
		if len(unused[label]) == 0 {
			found.missing = append(found.missing, slot)
			continue
		}
		found.columns[slot] = unused[label][0]
		unused[label] = unused[label][1:]
	}
	return found
}

// refuseSpareSlots keeps a roster of a longer day, or one with a slot twice, from passing for this one.
func (r *reader) refuseSpareSlots(header sheet.Row, headings []key, columns []int) error {
	used := slices.Sorted(slices.Values(columns))
	for column := range header.Cells {
		_, isUsed := slices.BinarySearch(used, column)
		_, notNumber := strconv.Atoi(headings[column].other)
		if !isUsed && (headings[column].time != "" || r.model.Clock == nil && notNumber == nil) {
			cause := fmt.Sprintf("column %d is headed %s, which is given twice or is none of the instance's %s",
				column+1, header.Cell(column), text.Count(r.model.Slots, "slot"))
			return r.fault(header.Number, cause)
		}
	}
	return nil
}

// columnsInOrder refuses a heading that names another day or time than that of its slot.
func (r *reader) columnsInOrder(header sheet.Row, first int, readings, labellings [][]key) ([]int, error) {
	m := r.model
	columns := make([]int, m.Slots)
	for slot := range columns {
		columns[slot] = first + slot
		isOwn := func(headings []key) bool {
			return slices.ContainsFunc(labellings, func(own []key) bool { return own[slot] == headings[first+slot] })
		}
		if k := readings[0][first+slot]; k.time != "" && !slices.ContainsFunc(readings, isOwn) {
			cause := fmt.Sprintf("slot %d is headed %s, but it is %s", slot, header.Cell(first+slot), Heading(m, slot))
			return nil, r.fault(header.Number, cause)
		}
	}
	r.note("the headings do not name the slots, so the columns after name are read in order")
	return columns, nil
}

// skipOtherColumns notes each column that holds something but is not read.
// A symbol past the last heading is a fault, as its row may have slipped.
func (r *reader) skipOtherColumns(header sheet.Row, rows []sheet.Row, read []int) error {
	symbols := sheet.NewNames(r.model.Grammar.Symbols)
	settled := map[int]bool{}
	for _, column := range read {
		settled[column] = true
	}
	for _, row := range append([]sheet.Row{header}, rows...) {
		for column := range row.Cells {
			cell := row.Cell(column)
			if column >= len(header.Cells) && symbols.Find(unquote(cell)) != nil {
				return r.fault(row.Number, fmt.Sprintf("%q is in column %d, past the last heading", cell, column+1))
			}
			if cell == "" || settled[column] {
				continue
			}
			settled[column] = true
			if heading := header.Cell(column); heading != "" {
				r.note(fmt.Sprintf("skipped the column %q, which is no slot", heading))
			} else {
				r.note(fmt.Sprintf("skipped column %d, which has no heading", column+1))
			}
		}
	}
	return nil
}
