package table

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// A Layout is a block whose labels are known.
type Layout struct {
	Block
	Columns []*Field // all of them, with those that hold values
	Bands   []*Field // the rows of the header, from the top
	Values  []int    // the columns whose cells may be values
	// Spread is set if the header has days or times. Other columns of numbers then hold no values.
	Spread bool

	hints Hints
}

// Classify reads the labels of a block.
func Classify(b Block, hints Hints) (*Layout, error) {
	l := &Layout{Block: b, hints: hints}
	width := 0
	for _, row := range slices.Concat(b.Header, b.Body) {
		width = max(width, len(row.Cells))
	}
	for _, row := range b.Header {
		if err := CheckComputed(row.Number, row.Cells...); err != nil {
			return nil, err
		}
	}
	for column := range width {
		f := &Field{Column: column, cells: list.Map(b.Body, func(row sheet.Row) string { return row.Cell(column) })}
		for _, row := range b.Header {
			if f.Heading == "" || !sheet.IsBlank(row.Cell(column)) && !hints.wants(f.Heading) {
				f.Heading = row.Cell(column)
			}
		}
		if f.isNumeric() {
			f.Kind = Numbers
		}
		l.Columns = append(l.Columns, f)
	}
	if err := l.classifyHeader(); err != nil {
		return nil, err
	}
	for _, f := range l.Columns {
		if !l.Spread || !slices.Contains(l.Values, f.Column) {
			l.classifyColumn(f)
		}
	}
	if !l.Spread {
		holdsValues := func(f *Field) bool { return f.Kind == Numbers || f.Kind == Names && hints.measures(f.Heading) }
		l.Values = list.Map(list.Only(l.Columns, holdsValues), func(f *Field) int { return f.Column })
	}
	l.nameBands()
	return l, nil
}

func (f *Field) isNumeric() bool {
	numbers := list.Count(f.cells, sheet.IsAmount)
	return numbers > 0 && 2*numbers >= len(f.cells)-list.Count(f.cells, saysNothing)
}

// mostly tests the first values of a field, without its totals.
func mostly(cells []string, is func(string) bool) bool {
	sample := list.Without(cells[:min(len(cells), 10*lookAhead)], sheet.IsBlank)
	sample = list.Without(sample[:min(len(sample), lookAhead)], func(cell string) bool {
		return !sheet.IsNumber(cell) && (TotalWords.In(cell) || IsClosed(cell))
	})
	return 2*list.Count(sample, is) > len(sample)
}

// classifyColumn leaves the caller's own columns as they are, unless they plainly hold days.
func (l *Layout) classifyColumn(f *Field) {
	switch {
	case f.Values() == nil:
	case l.hints.Time != "" && sheet.Fold(f.Heading) == sheet.Fold(l.hints.Time):
		l.readTimes(f)
	case l.hints.measures(f.Heading) && (f.Kind == Numbers || !mostly(f.cells, hasDay)):
	case f.Kind == Numbers:
		l.classifyNumbers(f)
	case list.All(f.Values(), when.IsWeek):
		f.Kind = Weeks
	case when.MonthWords.Is(f.Heading) && mostly(f.cells, isDateCell):
		f.Kind = Months
	default:
		l.classifyText(f)
	}
}

func hintOf(heading string) when.Hint {
	switch {
	case when.DayWords.Is(heading):
		return when.AreDays
	case TimeWords.In(heading) || HoursWords.Is(heading) || whenWords.Make(heading) && !ShiftHeadings.Is(heading):
		return when.AreTimes
	}
	return when.Anything
}

// classifyText goes by what most lines with values have. A heading for days or times tips the balance.
func (l *Layout) classifyText(f *Field) {
	hint, top := hintOf(f.Heading), f.cells[:min(len(f.cells), lookAhead)]
	mayBeMoment := func(cell string) bool { return when.Meanings(cell) != nil || len(cell) == len("M") }
	if hint == when.Anything && !mostly(f.cells, mayBeMoment) && !slices.ContainsFunc(top, hasTime) {
		l.splitDays(f)
		return
	}
	f.readSeries(hint, Names)
	times, days, others := 0, 0, 0
	for line, label := range f.labels {
		switch {
		case label.Timed:
			times++
		case label.HasDay():
			days++
		case !saysNothing(label.Text) && hasAmount(l.Body[line]) && !TotalWords.In(label.Text):
			others++
		}
	}
	areCounted := f.labels[0].Day.Kind == when.Count && f.labels[0].Day.Weekdays() == nil // 1st, 2nd
	isCode := IsCodeHeading(f.Heading) && !when.WeekWords.Is(f.Heading) || ShiftHeadings.Is(f.Heading) && areCounted
	switch {
	case times > 0 && (times >= others || hint == when.AreTimes):
		f.Kind = Times
	case days == 0 && l.splitDays(f):
	case (hint == when.AreDays || days > others && !isCode) && !slices.ContainsFunc(top, l.hints.wants):
		f.Kind = Days
	default:
		f.labels = nil
	}
}

func (f *Field) readSeries(hint when.Hint, kind Kind) {
	series := when.ReadSeries(f.cells, hint)
	f.Kind, f.NumbersAs = kind, series.NumbersAs
	f.labels = make([]*Label, len(f.cells))
	for i, m := range series.Moments {
		f.labels[i] = &Label{Text: f.cells[i], Moment: m}
	}
}

// splitDays reads labels such as "Mon_Night", if they all have a day and a name.
func (l *Layout) splitDays(f *Field) bool {
	split := map[string]*Label{}
	var days []when.Label
	for line, cell := range f.cells {
		if split[cell] != nil || cell == "" || !hasAmount(l.Body[line]) || TotalWords.In(cell) {
			continue
		}
		day, name := when.SplitDay(cell)
		if !day.IsDay() || l.hints.wants(cell) {
			return false
		}
		split[cell] = &Label{Text: cell, Moment: when.Moment{Day: day}, Name: name}
		days = append(days, day)
	}
	if len(list.Distinct(days)) < 2 || !when.InOneLanguage(days) {
		return false
	}
	f.Kind = Days
	f.labels = list.Map(f.cells, func(cell string) *Label { return cmp.Or(split[cell], &Label{Text: cell}) })
	return true
}
