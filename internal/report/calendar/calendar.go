// Package calendar writes shifts as iCalendar events (RFC 5545).
//
// Times are floating: 09:00 is 09:00 wherever the calendar is opened. An event's UID depends only on the person,
// the date and which of their shifts that day it is, so importing a changed rota replaces the events.
package calendar

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	ics "github.com/arran4/golang-ical"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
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
}

// WriteAll writes one calendar, whose events begin with each person's name.
func (c Calendars) WriteAll(w io.Writer) error {
	calendar := newCalendar("Rota")
	for person, id := range c.identities() {
		c.addEvents(calendar, person, id, text.Line(c.People[person].Name)+": ")
	}
	return c.write(w, calendar, "everyone")
}

func (c Calendars) writePerson(w io.Writer, person int, id string) error {
	calendar := newCalendar("Shifts of " + text.Line(c.People[person].Name))
	c.addEvents(calendar, person, id, "")
	return c.write(w, calendar, id)
}

func newCalendar(name string) *ics.Calendar {
	calendar := ics.NewCalendar()
	calendar.SetProductId("-//wcfg-lcg//rota//EN")
	calendar.SetXWRCalName(name)
	return calendar
}

func (c Calendars) write(w io.Writer, calendar *ics.Calendar, id string) error {
	if len(calendar.Components) == 0 { // the format wants one, and this says that no time is busy
		calendar.AddBusy(id + "@wcfg-lcg").SetDtStampTime(c.Issued)
	}
	return calendar.SerializeTo(w, ics.WithNewLineWindows)
}

// identities go by name, so that they outlast a change of staff. Namesakes are told apart by their order.
func (c Calendars) identities() (ids []string) {
	namesakes := map[string]int{}
	for _, person := range c.People {
		sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", namesakes[person.Name], person.Name))
		namesakes[person.Name]++
		ids = append(ids, fmt.Sprintf("%x", sum[:10]))
	}
	return ids
}

func (c Calendars) addEvents(calendar *ics.Calendar, person int, id, prefix string) {
	onDay := map[int]int{}
	add := func(day int) *ics.VEvent {
		onDay[day]++
		date := c.Days[day].Date.Format("20060102")
		event := calendar.AddEvent(fmt.Sprintf("%s-%d-%s@wcfg-lcg", date, onDay[day], id))
		event.SetDtStampTime(c.Issued)
		event.SetSequence(c.sequence())
		return event
	}
	for _, shift := range c.People[person].Shifts {
		event := add(shift.Day)
		event.SetStatus(ics.ObjectStatusConfirmed)
		event.SetSummary(prefix + c.summary(shift))
		c.setTimes(event, shift)
	}
	for _, change := range c.Changes {
		for change.Person == person && onDay[change.Day] < shiftsIn(change.Was) {
			event := add(change.Day)
			event.SetStatus(ics.ObjectStatusCancelled)
			event.SetSummary(prefix + "Cancelled shift")
			event.SetDescription("Was " + text.Line(change.Was) + ", now " + text.Line(change.Now))
			event.SetTimeTransparency(ics.TransparencyTransparent)
			setDays(event, c.Days[change.Day].Date, 1)
		}
	}
}

// shiftsIn counts the shifts on one side of a change: pairs of times, or a name.
func shiftsIn(words string) int {
	if words == "off" {
		return 0
	}
	return max(strings.Count(words, "–"), 1)
}

// sequence rises with time, since a calendar keeps the version of an event that has the highest.
func (c Calendars) sequence() int {
	epoch := time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC) // so that seconds fit in 31 bits
	return max(int(c.Issued.Sub(epoch)/time.Second), 0)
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
	if shift.Minutes > 0 {
		lines = append(lines, "Hours: "+rota.Hours(shift.Minutes))
	}
	if lines != nil {
		event.SetDescription(strings.Join(lines, "\n"))
	}
}

func setFloating(event *ics.VEvent, start, end time.Time) {
	const layout = "20060102T150405"
	event.SetProperty(ics.ComponentPropertyDtStart, start.Format(layout))
	event.SetProperty(ics.ComponentPropertyDtEnd, end.Format(layout))
}

func setDays(event *ics.VEvent, first time.Time, days int) {
	event.SetAllDayStartAt(first)
	event.SetAllDayEndAt(first.AddDate(0, 0, days))
}
