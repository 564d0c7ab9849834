package calendar

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	ics "github.com/arran4/golang-ical"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// MaxSize is the most bytes that a calendar may have, if it is to be revised.
const MaxSize = 512 << 20

const (
	product    = "-//wcfg-lcg//rota//EN"
	domain     = "@wcfg-lcg"
	dateLayout = "20060102"
	timeLayout = "20060102T150405"
)

// A file is one calendar.
type file struct {
	name, title, id string
	held, fresh     []*ics.VEvent // from an earlier edition, and from this one
	isRevised       bool
	isForeign       bool // another program wrote it, so only its name counts
}

// parse returns nil unless this package wrote the data.
func parse(data []byte) *file {
	calendar, err := ics.ParseCalendar(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	properties := map[ics.Property]string{}
	for _, p := range calendar.CalendarProperties {
		properties[ics.Property(p.IANAToken)] = p.Value
	}
	if properties[ics.PropertyProductId] != product {
		return nil
	}
	title := properties[ics.PropertyXWRCalName]
	return &file{title: title, id: digest(title), held: calendar.Events()}
}

func (f *file) write(w io.Writer, issued time.Time) error {
	calendar := ics.NewCalendar()
	calendar.SetProductId(product)
	calendar.SetXWRCalName(f.title)
	for _, event := range slices.Concat(f.held, f.fresh) {
		calendar.AddVEvent(event)
	}
	if len(calendar.Components) == 0 { // the format wants one, and this says that no time is busy
		calendar.AddBusy(f.id + domain).SetDtStampTime(issued)
	}
	return calendar.SerializeTo(w, ics.WithNewLineWindows)
}

// A uid is what a phone knows an event by, so its form must never change.
type uid struct {
	date   string
	number int // of the person's shift on that date, from 1
	person string
	rota   string // empty for a rota without a name
}

func (u uid) String() string {
	id := fmt.Sprintf("%s-%d-%s", u.date, u.number, u.person)
	if u.rota != "" {
		id += "-" + u.rota
	}
	return id + domain
}

var uidForm = text.Pattern(`^(\d{8})-(\d+)-([0-9a-f]+)(?:-([0-9a-f]+))?` + domain + `$`)

// uidOf is zero for an event that someone else added.
func uidOf(event *ics.VEvent) uid {
	parts := uidForm().FindStringSubmatch(event.Id())
	if parts == nil {
		return uid{}
	}
	number, _ := strconv.Atoi(parts[2]) // digits
	return uid{date: parts[1], number: number, person: parts[3], rota: parts[4]}
}

func valueOf(event *ics.VEvent, name ics.ComponentProperty) string {
	return cmp.Or(event.GetProperty(name), &ics.IANAProperty{}).Value
}

func isCancelled(event *ics.VEvent) bool {
	return valueOf(event, ics.ComponentPropertyStatus) == string(ics.ObjectStatusCancelled)
}
