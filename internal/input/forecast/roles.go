package forecast

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// roles says what the fields of one table are for. Each is nil if the table has none.
type roles struct {
	*request
	t   *table.Table
	tab string // its sheet, if several are read

	start, end, length, minute *table.Field
	dayFields                  dayFields
	headings                   *table.Field // names the columns of values
	activity                   *table.Field // names the activities; it may be the headings
	byHours                    *table.Field // has a shift in each line, which is known by its hours
	used                       map[*table.Field]bool

	facts   []fact            // the records that the user has picked
	chosen  map[string]string // the activity for each name that is read
	value   string            // the heading that is read, if the headings are not the activities
	unread  []string          // the names that are not
	unnamed bool              // whether it has one activity, and no name for it
	calls   callSigns

	forecast Forecast // takes the days and the notes
	fault    error    // of a line; it counts only if the table is used
}

// A fact is a record with its period.
type fact struct {
	table.Record
	period
}

// assignRoles takes a block through the stages up to its roles. weekly gives its weekdays their week.
func (q *request) assignRoles(b table.Block, tab string, weekly bool) (*roles, error) {
	layout, err := table.Classify(b, q.hints())
	if err != nil {
		return nil, inTab(tab, err)
	}
	if q.wanted == nil && !layout.Spread && len(layout.Values) > 2*maxActivities {
		return nil, errTooLarge()
	}
	r := &roles{request: q, t: table.Unpivot(layout), tab: tab, used: map[*table.Field]bool{}}
	r.forecast.notes.add(r.t.Notes...)
	r.dayFields = dayFields{weekly: weekly, known: map[dayParts][]when.Label{}}
	for _, step := range []func() error{r.findTimes, r.findDays, r.findLength, r.listFacts, r.findActivities} {
		if err := step(); err != nil {
			return nil, inTab(tab, cmp.Or(r.fault, err))
		}
	}
	return r, nil
}

func (r *roles) headerRow() int { return r.t.Header[len(r.t.Header)-1].Number }

func (r *roles) fieldsOf(kind table.Kind) []*table.Field {
	return list.Only(r.t.Fields, func(f *table.Field) bool { return f.Kind == kind })
}

func (r *roles) firstOf(kind table.Kind) *table.Field {
	return list.First(r.t.Fields, func(f *table.Field) bool { return f.Kind == kind })
}

// field finds the one that the user has named.
func (r *roles) field(name string) (*table.Field, error) {
	headings := list.Map(r.t.Fields, func(f *table.Field) string { return f.Heading })
	switch found := sheet.NewNames(headings).Find(name); len(found) {
	case 0:
		return nil, fault(r.headerRow(), "there is no column %s%s", quoted(name), text.Suggest(name, headings))
	case 1:
		return r.t.Fields[found[0]], nil
	}
	return nil, fault(r.headerRow(), "several columns are called %s", quoted(name))
}

// listFacts gives each record that passes the filters its period, once for each day that it stands for.
func (r *roles) listFacts() error {
	records, err := r.filter(r.t.Records)
	if err != nil {
		return err
	}
	records = list.Without(records, func(record table.Record) bool { return r.used[r.t.Columns[record.Column]] })
	if len(r.t.Records) == 0 && len(r.t.Values) > 0 {
		return fault(r.headerRow(), "no row with demand follows the header")
	}
	spans := r.readSpans(records)
	r.facts = make([]fact, 0, len(records))
	for i, record := range records {
		for _, day := range r.pickedDays(record) {
			if spans[i].Start >= 0 {
				r.facts = append(r.facts, fact{record, period{day.Text, spans[i].Start, spans[i].Length}})
				r.forecast.days.add(day, r.t.RowOf(record))
			}
		}
		if len(r.facts) > 5*maxValues {
			return errTooLarge()
		}
	}
	closed, _ := r.filter(r.t.Closed)
	for _, record := range closed {
		r.forecast.days.closed = append(r.forecast.days.closed, r.pickedDays(record)...)
	}
	return nil
}

// nameOf returns what a field calls a fact, without any day.
func (r *roles) nameOf(f *table.Field, at fact) string {
	switch f {
	case nil:
		return ""
	case r.byHours:
		return strings.ReplaceAll(when.Clock(at.start)+"-"+when.Clock(at.start+at.length), ":", "")
	}
	return f.Label(at.Record).Name
}

// namesIn lists the names that a field gives to the facts.
func (r *roles) namesIn(f *table.Field) []string {
	var names []string
	for _, at := range r.facts {
		if name := r.nameOf(f, at); names == nil || names[len(names)-1] != name {
			names = append(names, name)
		}
	}
	return list.Distinct(names)
}

// noteUnread names the columns that were left out, unless the user has picked, and those that were filled in.
func (r *roles) noteUnread(read map[int32]bool) {
	f := &r.forecast
	var unread []string
	for _, column := range r.t.Columns {
		isRead := r.used[column] || read[int32(column.Column)]
		if isRead && column.Filled {
			f.notes.add("an empty cell in the column " + column.Called() + " is read as the label above it")
		}
		isOfUnreadName := r.t.Spread && slices.Contains(r.t.Values, column.Column)
		if !isRead && !isOfUnreadName && (column.Heading != "" || column.Values() != nil) {
			unread = append(unread, column.Called())
		}
	}
	if r.t.Spread {
		unread = append(unread, list.Map(list.Without(r.namesIn(r.headings), r.readsHeading), quoted)...)
	}
	if r.pick.Columns != nil {
		return
	}
	if unread != nil {
		f.Partial = true
		f.notes.advise("left out these columns: "+strings.Join(unread, ", "), "pick what to read with", "columns")
	}
	if r.activity != r.headings && r.unread != nil {
		f.Partial = true
		f.notes.add("skipped the rows for " + text.SomeQuoted(r.unread) +
			", which are not for an activity of the instance")
	}
}
