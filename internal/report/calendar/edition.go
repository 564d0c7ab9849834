package calendar

import (
	"slices"
	"strconv"
	"strings"
	"time"

	ics "github.com/arran4/golang-ical"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const cancelledShift = "Cancelled shift"

// An edition is the calendars as they are written once, over those that the destination held.
type edition struct {
	Calendars
	tag      string // of the rota's name, in its UIDs
	sequence int    // a phone keeps the version of an event that has the highest
	held     map[uid]*ics.VEvent
}

func (c Calendars) newEdition(files []*file) *edition {
	epoch := time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC) // so that seconds fit in 31 bits
	e := &edition{Calendars: c, sequence: max(int(c.Issued.Sub(epoch)/time.Second), 0), held: map[uid]*ics.VEvent{}}
	if c.Name != "" {
		e.tag = digest(c.Name)
	}
	for _, f := range files {
		for _, event := range f.held {
			e.held[uidOf(event)] = event
			// The clock alone would not do for two editions in a second, or from two computers.
			if earlier, err := strconv.Atoi(valueOf(event, ics.ComponentPropertySequence)); err == nil {
				e.sequence = max(e.sequence, earlier+1)
			}
		}
	}
	return e
}

func (e *edition) stamp(event *ics.VEvent) {
	event.SetDtStampTime(e.Issued)
	event.SetSequence(e.sequence)
}

func (e *edition) cancel(event *ics.VEvent, summary string) {
	e.stamp(event)
	event.SetStatus(ics.ObjectStatusCancelled)
	event.SetSummary(summary)
	event.SetTimeTransparency(ics.TransparencyTransparent)
}

// spans reports whether an event is on the rota's dates. Weeks that begin after midnight share a date with the next,
// so for them its time counts too.
func (e *edition) spans(event *ics.VEvent) bool {
	m := e.Model
	date := uidOf(event).date
	if date < e.Days[0].Date.Format(dateLayout) || date > e.Days[len(e.Days)-1].Date.Format(dateLayout) {
		return false
	}
	start, err := time.Parse(timeLayout, valueOf(event, ics.ComponentPropertyDtStart))
	if err != nil || e.SlotIsDay() || len(e.Days) == 1 {
		return true
	}
	return !start.Before(rota.Begins(m, 0)) && start.Before(rota.Begins(m, m.Slots))
}

// isElsewhere reports whether the rota before or after this one has the UID.
func (e *edition) isElsewhere(id uid) bool { return e.held[id] != nil && !e.spans(e.held[id]) }

// A booking is a person's time, in whatever rota.
type booking struct{ person, start, end string }

func bookingOf(event *ics.VEvent) booking {
	start, end := valueOf(event, ics.ComponentPropertyDtStart), valueOf(event, ics.ComponentPropertyDtEnd)
	return booking{uidOf(event).person, start, end}
}

// revise settles each held event. One that this edition has again gives way to that; one of this rota and its dates
// that it has no more is cancelled; and all others stay.
func (e *edition) revise(files []*file) {
	home := map[uid]*file{}
	confirmed := map[uid]bool{}
	booked := map[booking]bool{}
	for _, f := range files {
		for _, event := range f.fresh {
			home[uidOf(event)] = f
			confirmed[uidOf(event)] = !isCancelled(event)
			booked[bookingOf(event)] = true
		}
	}
	cancelled, ofOthers := 0, 0
	for _, f := range files {
		f.held = slices.DeleteFunc(f.held, func(event *ics.VEvent) bool {
			id := uidOf(event)
			switch {
			case isCancelled(event) || confirmed[id] || !e.spans(event):
			// The same shift without a name is from before the rota had one.
			case id.rota == e.tag || id.rota == "" && booked[bookingOf(event)]:
				e.cancelHeld(event, f)
				cancelled++
			default:
				ofOthers++
			}
			return home[id] == f
		})
	}
	e.noteCount(cancelled, "that it held for these dates and the rota no longer has: cancelled")
	e.noteCount(ofOthers, "that it holds for these dates under another rota's name, or none: left alone")
}

// cancelHeld keeps the event's times, and the name with which its summary begins in a calendar for everyone.
func (e *edition) cancelHeld(event *ics.VEvent, f *file) {
	was := valueOf(event, ics.ComponentPropertySummary)
	prefix := ""
	if name, _, isNamed := strings.Cut(was, ": "); isNamed && !strings.HasPrefix(f.title, personalTitle) {
		prefix = name + ": "
	}
	e.cancel(event, prefix+cancelledShift)
	event.SetDescription("Was " + strings.TrimPrefix(was, prefix))
	f.isRevised = true
}

func (e *edition) noteCount(shifts int, fate string) {
	if shifts > 0 && e.Note != nil {
		e.Note(text.Count(shifts, "shift") + " " + fate)
	}
}
