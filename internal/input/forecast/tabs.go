package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// readTabs reads the sheets that are named for days, or else those for activities, or else the first alone.
func (q *request) readTabs(data []byte, first *sheet.Sheet) (*Forecast, error) {
	names := append([]string{first.Name}, first.OtherTabs...)
	w, byDays, err := q.dayTabs(data, names)
	if !byDays && err == nil {
		w, err = q.assignSheet(first, "")
		if first.OtherTabs != nil && (err != nil || q.mayBeOneOfSeveral(&w, first.Name)) {
			if several := q.activityTabs(data); several.parts != nil {
				w, err = several, nil
			}
		}
	}
	if err != nil {
		return nil, err
	}
	f, err := q.readWhole(w)
	if err != nil {
		return nil, err
	}
	f.ByTabs = byDays
	if w.parts[0].tab == "" {
		f.noteSheet(first)
		return f, nil
	}
	read := list.Distinct(list.Map(f.entries, func(e entry) string { return e.tab }))
	left := list.Without(names, func(name string) bool {
		return slices.Contains(read, name) || byDays && dayOfTab(name).IsDay()
	})
	if left != nil {
		f.notes.advise("left out these sheets: "+text.SomeQuoted(left), "read one alone with", "sheet")
	}
	return f, nil
}

func (f *Forecast) noteSheet(s *sheet.Sheet) {
	notes := list.Map(s.Notes, func(note string) Remark { return Remark{Text: note} })
	if s.OtherTabs != nil {
		notes[len(notes)-1].Remedy = Remedy{Advice: "pick another with", Option: "sheet"}
	}
	f.notes = append(notes, f.notes...)
}

// partsOf names a sheet's only block after it. Rows that where picks are read even if a filter has hidden them.
func (q *request) partsOf(s *sheet.Sheet, tab string) ([]part, error) {
	for i := range s.Rows {
		s.Rows[i].Look.Hidden = s.Rows[i].Look.Hidden && q.pick.Where == nil
	}
	blocks, err := table.Segment(s, q.hints())
	if len(blocks) == 1 {
		blocks[0].Name = s.Name
	}
	return list.Map(blocks, func(b table.Block) part { return part{b, tab} }), inTab(tab, err)
}

func (q *request) assignSheet(s *sheet.Sheet, tab string) (whole, error) {
	parts, err := q.partsOf(s, tab)
	if err != nil {
		return whole{}, err
	}
	return q.assignAll(parts)
}

func (q *request) mayBeOneOfSeveral(w *whole, name string) bool {
	return w.isUnnamed() || q.wanted == nil && summaryTabs.Is(name) || q.isWanted(name) && len(w.parts[0].chosen) == 1
}

var (
	numberedTab = text.Pattern(`(?i)^(sheet|tabelle|feuil|hoja|foglio|blad|week|wk|kw) ?\d+$`)
	codeTab     = text.Pattern(`^\d{1,7}$`)
)

// activityTabs returns the sheets that are named for symbols or, if there are several, that name no activity inside.
func (q *request) activityTabs(data []byte) (w whole) {
	sheets, _ := sheet.ReadTabs(data, func(name string) bool { // the first sheet alone is read if others are damaged
		return q.isWanted(name) || q.wanted == nil && !numberedTab().MatchString(name) && !summaryTabs.Is(name)
	})
	for _, s := range sheets {
		one, err := q.assignSheet(s, s.Name)
		if err != nil || len(one.parts) != 1 {
			continue
		}
		if r := one.parts[0]; q.wanted != nil || r.unnamed && (r.forecast.Timed || r.forecast.days.areNamed()) {
			w.parts = append(w.parts, r)
		}
	}
	if q.wanted == nil && len(w.parts) < 2 {
		return whole{}
	}
	return w
}

// dayOfTab returns the day in a sheet's name, if it has one. There, 04.01 is a date and not a number.
func dayOfTab(name string) when.Label {
	if sheet.Fold(name) == "weekday" {
		return when.ReadLabel("weekdays")
	}
	if day := when.ReadLabel(name); day.Kind == when.Date && !codeTab().MatchString(name) {
		day.Faint = false
		return day
	}
	day, _ := when.SplitDay(name)
	return day
}

// dayTabs prefers the dates that head the sheets to their names, if each has one of its own.
func (q *request) dayTabs(data []byte, names []string) (w whole, found bool, err error) {
	isForDay := func(name string) bool { return dayOfTab(name).IsDay() && !q.isWanted(name) }
	if days := list.Map(list.Only(names, isForDay), dayOfTab); len(days) < 2 || !when.InOneLanguage(days) {
		return w, false, nil
	}
	sheets, err := sheet.ReadTabs(data, isForDay)
	if err != nil || len(sheets) < 2 {
		return w, false, err
	}
	var parts, closed []part
	for _, s := range sheets {
		if !table.HasAmounts(s.Rows) {
			closed = append(closed, part{Block: table.Block{Day: dayOfTab(s.Name)}})
			continue
		}
		own, err := q.partsOf(s, s.Name)
		if err != nil {
			return w, true, err
		}
		parts = append(parts, own...)
	}
	if parts == nil {
		return w, false, nil
	}
	titles := list.Map(parts, func(p part) when.Label { return p.TitleDate() })
	dated := list.All(titles, when.Label.IsDay) && len(list.Distinct(titles)) == len(titles)
	for i := range parts {
		parts[i].Day = dayOfTab(parts[i].tab)
		if dated {
			parts[i].Day = titles[i]
		}
	}
	w, err = q.assignAll(append(parts, closed...))
	return w, true, err
}

// firstTab returns the first day of a table with a sheet for each, which is what an instance of one day reads.
func (f *Forecast) firstTab() *Forecast {
	first := *f
	first.entries = list.Only(f.entries, func(e entry) bool { return e.tab == f.entries[0].tab })
	first.days.Labels = list.Only(f.days.Labels, func(l when.Label) bool {
		return slices.ContainsFunc(first.entries, func(e entry) bool { return e.day == l.Text })
	})
	return &first
}
