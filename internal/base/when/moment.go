// Package when reads dates and times as people type them, in any of thirteen languages.
//
// A cell alone has Meanings. A Series of cells settles which one holds, and a Calendar puts their days in order.
// A Stretch is a range of days, to be laid on a rota. What stays open is an error.
package when

import (
	"strings"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A Moment is a day, a time, or both. Its zero value is neither.
type Moment struct {
	Day   Label
	Time  Span
	Timed bool
}

// HasDay reports whether it names a day.
func (m Moment) HasDay() bool { return m.Day.Kind != NoDay }

// IsZero reports whether it has neither a day nor a time.
func (m Moment) IsZero() bool { return !m.HasDay() && !m.Timed }

func (m Moment) isFaint() bool { return m.Day.Faint || !m.HasDay() && m.Time.Faint }

var timeGap = text.Pattern(`(?i)(?:,?\p{Zs}+|\s*\n\s*|_)(?:- |@ ?|(?:at|um|à|om) )?|\dT`)

// recent holds the meanings of the last cells, since a table repeats its labels and each stage asks for them.
var recent = struct {
	sync.Mutex
	meanings map[string][]Moment
}{meanings: map[string][]Moment{}}

// Meanings lists all that a cell can be, with a day alone first: "Mon 8-12" is a date, or a weekday with hours.
// The list must not be changed.
func Meanings(cell string) []Moment {
	if cell == "" || len(cell) > longestCell {
		return nil
	}
	if stamp, ok := readTimestamp(cell); ok {
		return []Moment{stamp}
	}
	const mostRecent = 1 << 14
	recent.Lock()
	meanings, known := recent.meanings[cell]
	recent.Unlock()
	if known {
		return meanings
	}
	meanings = readMeanings(cell)
	recent.Lock()
	defer recent.Unlock()
	if len(recent.meanings) == mostRecent {
		clear(recent.meanings)
	}
	recent.meanings[strings.Clone(cell)] = meanings
	return meanings
}

// readTimestamp is a short cut for an export, in which no two cells are alike but their dates and their times are.
func readTimestamp(cell string) (stamp Moment, ok bool) {
	gap := strings.IndexAny(cell, " T")
	if gap < len("4/1/27") || !isDigit(cell[0]) || !strings.Contains(cell[gap:], ":") {
		return stamp, false
	}
	stamp = Read(cell[gap+1:])
	if !stamp.Timed || stamp.HasDay() {
		return stamp, false
	}
	date := Read(cell[:gap])
	stamp.Day = date.Day
	return stamp, date.Day.Kind == Date && !date.Timed
}

func readMeanings(cell string) (meanings []Moment) {
	if day := ReadLabel(cell); day.Kind != NoDay {
		meanings = append(meanings, Moment{Day: day})
	}
	if span, ok := ReadSpan(cell); ok {
		return append(meanings, Moment{Time: span, Timed: true})
	}
	if !strings.ContainsAny(cell, "0123456789") {
		return meanings
	}
	for _, gap := range timeGap().FindAllStringIndex(cell, -1) {
		if isDigit(cell[gap[0]]) {
			gap[0]++
		}
		before, after := cell[:gap[0]], cell[gap[1]:]
		if m, ok := dayAndTime(before, after); ok {
			return append(meanings, m)
		}
		if m, ok := dayAndTime(after, before); ok && !m.Time.Faint {
			return append(meanings, m)
		}
	}
	return meanings
}

func dayAndTime(day, time string) (Moment, bool) {
	span, ok := ReadSpan(strings.Trim(time, "()"))
	if !ok {
		return Moment{}, false
	}
	label := ReadLabel(strings.TrimSuffix(day, ":"))
	label.Faint = label.Faint && (len(day) != len("20270104") || !label.exists())
	return Moment{Day: label, Time: span, Timed: true}, label.IsDay()
}

// Read returns the likeliest meaning that a cell has whatever its heading, if there is one.
func Read(cell string) Moment {
	return list.First(Meanings(cell), func(m Moment) bool { return !m.isFaint() })
}

var spanInText = text.Pattern(`(?i)(?:^|[\s(\[,:_])(` + timeInText + `) ?(?:\p{Pd}|to|bis|à|a|tot) ?(` + timeInText +
	`)(?:$|[\s)\],:_])|(?:^|[\s_(\[,])(\d\d?:\d\d)[\s_/]+(\d\d?:\d\d)(?:$|[\s_)\],])`)

const timeInText = `\d\d?(?:[:.hu]?\d\d)? ?(?:[ap]\.?m\.?|h|uhr|uur)?`

// CutSpan parts a name such as "Early 07:00-15:00" or "Late (14-22)" from its times.
// Without a dash, only times with their minutes are told from other numbers.
func CutSpan(cell string) (name string, span Span, found bool) {
	cell = strings.Join(strings.Fields(cell), " ")
	parts := spanInText().FindStringSubmatch(cell)
	if parts == nil {
		return cell, span, false
	}
	span, found = ReadSpan(parts[1] + parts[3] + "-" + parts[2] + parts[4])
	name = strings.Join(strings.Fields(strings.Replace(cell, parts[0], " ", 1)), " ")
	return strings.Trim(name, " -–:,"), span, found
}
