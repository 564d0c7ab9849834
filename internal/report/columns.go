package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
)

const minutesPerDay = 24 * 60

// slotColumns returns the column of each slot. They go by their headings, so they may have been moved.
// If the headings do not name every slot, exactly one column for each must follow the names.
func (r *rosterReader) slotColumns(header sheet.Row, nameColumn int) ([]int, error) {
	m := r.model
	headings := make([]string, len(header.Cells))
	for column := range headings {
		headings[column] = r.key(header.Cell(column))
	}
	fits := len(headings)-nameColumn-1 == m.Slots
	var best match
	for _, labels := range r.labellings() {
		found := matchHeadings(headings, labels, nameColumn+1)
		if found.missing == nil && fits {
			return found.columns, nil
		}
		found = matchHeadings(headings, labels, 0)
		if found.missing == nil {
			return found.columns, r.refuseSpareSlots(header, found.columns)
		}
		if best.columns == nil || len(found.missing) < len(best.missing) {
			best = found
		}
	}
	if !fits {
		cause := fmt.Sprintf("no column is headed %s; the instance has %s",
			heading(m, best.missing[0]), text.Count(m.Slots, "slot"))
		return nil, r.fault(header.Number, cause)
	}
	return r.columnsInOrder(header, nameColumn+1)
}

// labellings lists the ways to head the slots: as Write does, and by time of day alone or by numbers from 1.
func (r *rosterReader) labellings() [][]string {
	m := r.model
	written := make([]string, m.Slots)
	other := make([]string, m.Slots)
	for slot := range m.Slots {
		written[slot] = r.key(heading(m, slot))
		if m.Clock != nil {
			other[slot] = m.Clock.Time(slot)
		} else {
			other[slot] = strconv.Itoa(slot + 1)
		}
	}
	if rota.NamesDays(m) {
		return append([][]string{written, other}, dayLabellings(m)...)
	}
	return [][]string{written, other}
}

// key returns the form in which a heading is matched.
func (r *rosterReader) key(heading string) string {
	if key, isDay := dayKey(heading); isDay && rota.NamesDays(r.model) {
		return key
	}
	return canonical(heading)
}

// namesADay reports whether a heading is a day that can be held against the model's: a date needs dates.
func (r *rosterReader) namesADay(heading string) bool {
	key, isDay := dayKey(heading)
	first, _, _ := strings.Cut(key, " ")
	return isDay && (rota.HasDates(r.model) || rota.NamesDays(r.model) && abbreviates(first, weekdayNames))
}

// A match holds the column of each slot, and lists the slots that have none.
type match struct{ columns, missing []int }

// matchHeadings looks from the first column on. Slots with the same label take its columns in order.
func matchHeadings(headings, labels []string, first int) match {
	unused := map[string][]int{}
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
func (r *rosterReader) refuseSpareSlots(header sheet.Row, columns []int) error {
	used := slices.Sorted(slices.Values(columns))
	for column := range header.Cells {
		_, isUsed := slices.BinarySearch(used, column)
		if !isUsed && r.namesASlot(canonical(header.Cell(column))) {
			cause := fmt.Sprintf("column %d is headed %s, which is given twice or is none of the instance's %s",
				column+1, header.Cell(column), text.Count(r.model.Slots, "slot"))
			return r.fault(header.Number, cause)
		}
	}
	return nil
}

func (r *rosterReader) namesASlot(heading string) bool {
	if r.model.Clock == nil {
		_, err := strconv.Atoi(heading)
		return err == nil
	}
	if strings.HasPrefix(heading, "day ") {
		heading = heading[strings.LastIndex(heading, " ")+1:]
	}
	_, err := grammar.ParseTime(heading)
	return err == nil || r.namesADay(heading)
}

func (r *rosterReader) columnsInOrder(header sheet.Row, first int) ([]int, error) {
	m := r.model
	labellings := r.labellings()
	columns := make([]int, m.Slots)
	for slot := range columns {
		columns[slot] = first + slot
		written := header.Cell(first + slot)
		isOwn := func(labels []string) bool { return labels[slot] == r.key(written) }
		if r.namesADay(written) && !slices.ContainsFunc(labellings, isOwn) {
			cause := fmt.Sprintf("slot %d is headed %s, but it is %s", slot, written, heading(m, slot))
			return nil, r.fault(header.Number, cause)
		}
		_, err := grammar.ParseTime(written)
		if err == nil && m.Clock != nil && canonical(written) != m.Clock.Time(slot) {
			cause := fmt.Sprintf("slot %d is headed %s, but it begins at %s", slot, written, m.Clock.Time(slot))
			return nil, r.fault(header.Number, cause)
		}
	}
	r.note("the headings do not name the slots, so the columns after name are read in order")
	return columns, nil
}

// canonical writes a time of day as the clock does, and folds any other heading.
func canonical(heading string) string {
	folded := sheet.Fold(strings.TrimPrefix(heading, "'"))
	if minute, err := grammar.ParseTime(folded); err == nil {
		return fmt.Sprintf("%02d:%02d", minute%minutesPerDay/60, minute%60)
	}
	compact := strings.ReplaceAll(folded, " ", "")
	for _, layout := range []string{"3:04pm", "3:04:05pm", "3pm", "15h04"} {
		if at, err := time.Parse(layout, compact); err == nil && at.Second() == 0 {
			return at.Format("15:04")
		}
	}
	return folded
}

// skipOtherColumns notes each column that holds something but is not read.
// A symbol past the last heading is a fault, as its row may have slipped.
func (r *rosterReader) skipOtherColumns(header sheet.Row, rows []sheet.Row, read []int) error {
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
