// Package draft writes a first instance around a demand table: its clock, and rules that fit it.
package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Request is what the user gives.
type Request struct {
	Data  []byte // of the table
	Pick  forecast.Pick
	Path  string // by which the instance refers to the table; if it is empty, the demand is written out
	Staff Staff
	Rules Rules        // empty to choose them by the table
	Day   *grammar.Day // the first; nil to follow the table
	Days  int          // 0 to follow the table
}

// Staff is a head count, or else a sheet.
type Staff struct {
	Count       int
	List        *staff.List
	Path, Sheet string // by which the instance refers to the list
}

// A Draft is a first instance for a table.
type Draft struct {
	Request
	Notes []forecast.Remark // what was found, guessed and left out

	table      *forecast.Forecast
	activities []string // as symbols
	clock      grammar.Clock
	days       int
	overrun    int // the minutes by which the last night reaches into the next rota
	demand     [][]grammar.Weight
	open       grammar.Ranges
	rules      profile
	shifts     []shift // if a slot is a day
	shiftRules string  // the grammar, otherwise
}

// New infers the clock and the rules.
func New(request Request) (d *Draft, err error) {
	d = &Draft{Request: request}
	d.Pick.Staff = d.headCount()
	d.table, err = forecast.Read(d.Data, d.Pick, nil)
	if err != nil {
		return nil, err
	}
	for _, step := range []func() error{d.nameActivities, d.chooseRules, d.findSlot, d.findDays} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	d.Notes = d.table.Notes()
	if err := roster.CheckSize(d.slots(), len(d.symbols()), d.headCount()); err != nil {
		return nil, err
	}
	d.open = forecast.Open(d.slots(), d.lull(), d.busy)
	d.summarise()
	if d.byDays() {
		d.findShifts()
	} else {
		d.shiftRules = d.writeGrammar()
	}
	d.refer()
	return d, nil
}

func (d *Draft) note(format string, values ...any) {
	d.Notes = append(d.Notes, forecast.Remark{Text: fmt.Sprintf(format, values...)})
}

func (d *Draft) nameActivities() error {
	invisible := func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }
	for _, heading := range d.table.Activities {
		name := strings.Join(strings.FieldsFunc(norm.NFC.String(heading), invisible), " ")
		if name == workSet { // the staff sheet needs that name for all activities
			name = "Work"
		}
		if name == "" || slices.Contains(d.activities, name) {
			return errors.New("each activity needs a printable name of its own")
		}
		d.activities = append(d.activities, name)
	}
	return nil
}

const workSet = staff.WorkSet

// own returns one of the draft's names, changed if an activity has it.
func (d *Draft) own(name string) string {
	clashes := func(activity string) bool { return strings.EqualFold(activity, name) }
	for slices.ContainsFunc(d.activities, clashes) {
		name += "_"
	}
	return name
}

func (d *Draft) pauses() []string {
	switch {
	case d.byDays():
		return nil
	case d.hasBreaks():
		return []string{d.own("break"), d.own("meal")}
	}
	return []string{d.own("meal")}
}

func (d *Draft) symbols() []string {
	return slices.Concat(d.activities, d.pauses(), []string{d.own("off")})
}

func (d *Draft) headCount() int {
	if d.Staff.List == nil {
		return d.Staff.Count
	}
	return d.Staff.List.HeadCount()
}

func (d *Draft) people() []staff.Person {
	if d.Staff.List == nil {
		return nil
	}
	return d.Staff.List.People
}

// refer settles how the instance names the table, so that solve reads what was just inferred.
func (d *Draft) refer() {
	named := d.table.Partial || d.Pick.Columns != nil || !slices.Equal(d.activities, d.table.Activities)
	if named || !d.readsBack() {
		d.Pick.Columns = nil
		for i, name := range d.activities {
			d.Pick.Columns = append(d.Pick.Columns, forecast.Rename{Symbol: name, Heading: d.table.Activities[i]})
		}
	}
	if d.Path != "" && (!utf8.ValidString(d.Path) || !d.readsBack()) {
		d.Path = ""
		d.note("the demand is written into the instance, so a new forecast needs a new init")
	}
}

// readsBack reports whether the instance, which knows its symbols, would read the table as was just inferred.
func (d *Draft) readsBack() bool {
	table, err := forecast.Read(d.Data, d.Pick, d.symbols())
	if err != nil {
		return false
	}
	demand, err := d.place(table)
	return err == nil && slices.Equal(table.Activities, d.activities) &&
		slices.EqualFunc(demand, d.demand, slices.Equal)
}

func (d *Draft) summarise() {
	activities := strings.Join(d.activities, ", ")
	switch {
	case d.byDays():
		d.note("%s, shifts: %s", d.span(), activities)
	case d.days > 1:
		d.note("%s, slots of %d minutes, open %s, activities: %s", d.span(), d.clock.Minutes, d.hours(), activities)
	default:
		d.note("slots of %d minutes, open %s, activities: %s", d.clock.Minutes, d.hours(), activities)
	}
	if d.Rules == "" {
		d.Notes = append(d.Notes, forecast.Remark{
			Text:   "the rules are those of " + d.rules.place,
			Remedy: forecast.Remedy{Advice: "choose others with", Option: "rules"},
		})
	}
	peak := 0
	for slot := range d.slots() {
		people := 0
		for _, rows := range d.demand {
			people += wholePeople(rows[slot])
		}
		peak = max(peak, people)
	}
	if peak > d.headCount() {
		d.note("the peak needs %d people, and the staff has %d", peak, d.headCount())
	}
}

func wholePeople(demand grammar.Weight) int { return int((demand + grammar.One - 1) / grammar.One) }
