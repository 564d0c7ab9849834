// Package calendar writes shifts as iCalendar events (RFC 5545).
//
// Times are floating: 09:00 is 09:00 wherever the calendar is opened. An event's UID depends only on the rota's
// name, the person, the date and which of their shifts that day it is, so importing a changed rota replaces the events.
// An import removes none, so a shift that is gone is written as cancelled.
package calendar

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	ics "github.com/arran4/golang-ical"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Check says why a roster of the model could not be put in a calendar.
func Check(m *roster.Model) error {
	switch {
	case m.Clock == nil:
		return errors.New("a calendar needs dates, and the instance has no clock; " +
			"add clock: {day: 2027-01-04} with the first day, and start and minutes if a slot is shorter than a day")
	case !rota.HasDates(m):
		return errors.New("a calendar needs dates; give the instance's clock the date of its first day, " +
			"as in clock: {day: 2027-01-04, ...}")
	}
	return nil
}

// Calendars are a rota whose model passes Check, as issued at some moment.
type Calendars struct {
	*rota.Rota
	Changes []rota.Change // the shifts that these took away are cancelled
	Issued  time.Time
	Note    func(string) // may be nil
}

// An owner is someone who gets a calendar: one of the staff, or a leaver with shifts to cancel.
type owner struct {
	rota.Person
	id      string
	changes []rota.Change
}

// owners have ids that go by name, so that they outlast a change of staff. Namesakes are told apart by their order.
func (c Calendars) owners() (owners []owner) {
	for _, person := range c.People {
		owners = append(owners, owner{Person: person})
	}
	for i, change := range c.Changes {
		at := change.Person
		if at >= len(c.People) {
			if i == 0 || c.Changes[i-1].Person != at {
				owners = append(owners, owner{Person: rota.Person{Name: change.Name}})
			}
			at = len(owners) - 1
		}
		owners[at].changes = append(owners[at].changes, change)
	}
	namesakes := map[string]int{}
	for i, o := range owners {
		owners[i].id = digest(fmt.Sprintf("%d %s", namesakes[o.Name], o.Name))
		namesakes[o.Name]++
	}
	return owners
}

func digest(name string) string {
	sum := sha256.Sum256([]byte(name))
	return hex.EncodeToString(sum[:10])
}

const personalTitle = "Shifts of "

func (o owner) title() string { return personalTitle + text.Line(o.Name) }

// eventsOf returns someone's shifts, and those that their changes cancel. Each summary has the prefix.
func (e *edition) eventsOf(o owner, prefix string) (events []*ics.VEvent) {
	added := map[int]int{} // by day
	last := map[int]int{}
	add := func(day int) *ics.VEvent {
		id := uid{date: e.Days[day].Date.Format(dateLayout), number: last[day] + 1, person: o.id, rota: e.tag}
		for e.isElsewhere(id) {
			id.number++
		}
		added[day]++
		last[day] = id.number
		event := ics.NewEvent(id.String())
		e.stamp(event)
		events = append(events, event)
		return event
	}
	for _, shift := range o.Shifts {
		event := add(shift.Day)
		event.SetStatus(ics.ObjectStatusConfirmed)
		event.SetSummary(prefix + e.summary(shift))
		e.setTimes(event, shift)
	}
	for _, change := range o.changes {
		for added[change.Day] < shiftsIn(change.Was) {
			event := add(change.Day)
			e.cancel(event, prefix+cancelledShift)
			event.SetDescription("Was " + text.Line(change.Was) + ", now " + text.Line(change.Now))
			setDays(event, e.Days[change.Day].Date, 1)
		}
	}
	return events
}

// shiftsIn counts the shifts on one side of a change: pairs of times, or a name.
func shiftsIn(words string) int {
	if words == "off" {
		return 0
	}
	return max(strings.Count(words, "–"), 1)
}

func (c Calendars) symbolOf(run rota.Run) string {
	return text.Line(c.Model.Grammar.Symbols[run.Symbol])
}

func (c Calendars) summary(shift rota.Shift) string {
	if c.SlotIsDay() {
		return c.symbolOf(shift.Runs[0])
	}
	var activities []string
	for _, run := range shift.Runs {
		if name := c.symbolOf(run); c.IsWork[run.Symbol] && !slices.Contains(activities, name) {
			activities = append(activities, name)
		}
	}
	if activities == nil {
		return c.symbolOf(shift.Runs[0])
	}
	return "Shift (" + strings.Join(activities, ", ") + ")"
}

func (c Calendars) setTimes(event *ics.VEvent, shift rota.Shift) {
	var lines []string
	date := c.Days[shift.Day].Date
	times, hasTimes := c.Model.Shifts[shift.Runs[0].Symbol]
	switch {
	case !c.SlotIsDay():
		setFloating(event, rota.Begins(c.Model, shift.First), rota.Begins(c.Model, shift.End))
		for _, run := range shift.Runs {
			lines = append(lines, c.Label(rota.Shift{First: run.First, End: run.End})+" "+c.symbolOf(run))
		}
	case hasTimes:
		start := date.Add(time.Duration(times.Start) * time.Minute)
		setFloating(event, start, start.Add(time.Duration(times.Length)*time.Minute))
		if times.Worked > 0 && times.Worked < times.Length {
			lines = append(lines, "Breaks: "+text.Count(times.Length-times.Worked, "minute"))
		}
	default:
		setDays(event, date, c.Model.Clock.Minutes/(24*60))
	}
	if shift.Before > 0 {
		lines = slices.Insert(lines, 0, "Goes on from "+c.Model.Clock.Time(-shift.Before)+", in the rota before")
	}
	if shift.Minutes > 0 {
		lines = append(lines, "Hours: "+rota.Hours(shift.Minutes))
	}
	if lines != nil {
		event.SetDescription(strings.Join(lines, "\n"))
	}
}

func setFloating(event *ics.VEvent, start, end time.Time) {
	event.SetProperty(ics.ComponentPropertyDtStart, start.Format(timeLayout))
	event.SetProperty(ics.ComponentPropertyDtEnd, end.Format(timeLayout))
}

func setDays(event *ics.VEvent, first time.Time, days int) {
	event.SetAllDayStartAt(first)
	event.SetAllDayEndAt(first.AddDate(0, 0, days))
}
