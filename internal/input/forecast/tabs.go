package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// readWorkbook reads the sheets that are named for days, or else those for activities, or else the first alone.
func (q request) readWorkbook(data []byte, first *sheet.Sheet) (*Forecast, error) {
	names := append([]string{first.Name}, first.OtherTabs...)
	r := q.newReader(part{})
	isForDay := func(name string) bool { return dayOfTab(name) != "" && !r.isWanted(name) }
	if days := only(names, isForDay); len(days) > 1 && inOneLanguage(days) {
		parts, err := readTabs(data, isForDay)
		if err != nil {
			return nil, err
		}
		if len(parts) > 1 && slices.ContainsFunc(parts, func(p part) bool { return hasDemandRows(p.rows) }) {
			return q.readDayTabs(parts, names)
		}
	}
	f, err := q.readSheet(first)
	isSummary := r.wanted() == nil && summaryTabs.has(first.Name)
	if err == nil && !f.unnamed && !isSummary && (len(f.Activities) > 1 || !r.isWanted(first.Name)) {
		return f, nil
	}
	parts, tabsErr := readTabs(data, func(name string) bool {
		return r.isWanted(name) || r.wanted() == nil && !numberedTabs.has(name) && !summaryTabs.has(name)
	})
	if tabsErr != nil {
		return nil, tabsErr
	}
	parts = only(parts, func(p part) bool { return hasDemandRows(p.rows) && (r.wanted() != nil || q.isUnnamed(p)) })
	if parts == nil || r.wanted() == nil && len(parts) == 1 {
		return f, err
	}
	f, err = q.readActivityParts(parts, func(name string) Pick {
		pick := q.pick
		pick.Sheet = name
		return pick
	})
	if err == nil {
		f.noteTabs(names)
	}
	return f, err
}

// dayOfTab returns the day in a sheet's name, or "". There, 04.01 is a date and not a number.
func dayOfTab(name string) string {
	if spell(name).kind == byDate && !codeForm().MatchString(name) {
		return name
	}
	day, _ := splitDay(name)
	return day
}

var codeForm = pattern(`^\d{1,7}$`)

func readTabs(data []byte, keep func(name string) bool) (parts []part, err error) {
	sheets, err := sheet.ReadTabs(data, keep)
	for _, s := range sheets {
		parts = append(parts, part{rows: s.Rows, name: s.Name, isTab: true})
	}
	return parts, err
}

// readDayTabs prefers the dates that head the sheets to their names, if all have one.
func (q request) readDayTabs(parts []part, names []string) (*Forecast, error) {
	dated := !slices.ContainsFunc(parts, func(p part) bool { return hasDemandRows(p.rows) && titleDate(p.rows) == "" })
	titles := map[string]bool{}
	for _, p := range parts {
		title := titleDate(p.rows)
		dated = dated && (title == "" || !titles[title])
		titles[title] = true
	}
	for i, p := range parts {
		parts[i].day = dayOfTab(p.name)
		if dated && titleDate(p.rows) != "" {
			parts[i].day = titleDate(p.rows)
		}
	}
	f, err := q.readParts(parts)
	if err != nil {
		return nil, err
	}
	f.byTabs = true
	f.noteTabs(without(names, func(name string) bool {
		return slices.ContainsFunc(parts, func(p part) bool { return p.name == name })
	}))
	return f, nil
}

// titleDate returns the date that a sheet's first row has, if that is a title.
func titleDate(rows []sheet.Row) string {
	if len(rows) == 0 || len(rows[0].Cells) > 2 || hasNumber(rows[0]) {
		return ""
	}
	for column := range rows[0].Cells {
		if day, _ := splitDay(rows[0].Cell(column)); spell(day).kind == byDate {
			return day
		}
	}
	return ""
}

// noteTabs names those of some sheets from which nothing was read.
func (f *Forecast) noteTabs(names []string) {
	left := without(names, func(name string) bool {
		return slices.ContainsFunc(f.entries, func(e entry) bool { return e.tab == name })
	})
	if left != nil {
		f.notes.advise("left out these sheets: "+someQuoted(left), "read one alone with", "sheet")
	}
}

// isUnnamed is true of a part with one activity that it does not name, even if one of its cells is wrong.
func (q request) isUnnamed(p part) bool {
	p.isActivity = true
	r := q.newReader(p)
	_ = r.read() // the fault is reported if the part is used
	return r.table.unnamed && (r.table.Timed || r.dayColumns != nil)
}

// firstTab returns the first day of a table with a sheet for each, which is what an instance of one day reads.
func (f *Forecast) firstTab() *Forecast {
	first := *f
	tab := f.entries[0].tab
	first.entries = only(f.entries, func(e entry) bool { return e.tab == tab })
	first.days.labels = only(f.days.labels, func(l dayLabel) bool {
		return slices.ContainsFunc(first.entries, func(e entry) bool { return e.period.date == l.text })
	})
	return &first
}
