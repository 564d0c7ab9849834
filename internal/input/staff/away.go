package staff

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

const minutesPerDay = 24 * 60

var (
	yearAfterComma = pattern(`(\pL\.? \d\d?(?:st|nd|rd|th)?), ?(\d{4})\b`)
	conjunction    = pattern(`(?i) (and|und) |[&+]| / `)
	slashedWords   = pattern(`(\pL\.?)/(\pL)`)
)

func splitAway(cell string) []string {
	cell = yearAfterComma().ReplaceAllString(cell, "$1 $2")
	cell = slashedWords().ReplaceAllString(conjunction().ReplaceAllString(cell, ","), "$1,$2")
	isNone := func(item string) bool { return slices.Contains([]string{"none", "no", "never"}, sheet.Fold(item)) }
	return slices.DeleteFunc(split(cell), isNone)
}

// An Absence is an entry of away, laid on a row.
type Absence struct {
	Windows []Window
	Timed   bool // whether it has times of day; otherwise it is for whole days or slots
}

// A Window counts minutes from the midnight before slot 0, and stops short of To. It may lie outside the row.
type Window struct{ From, To int }

// ErrNoDays is the cause if an absence names days, and the row has no names or no dates for its own.
var ErrNoDays = errors.New("cannot be placed, since the instance does not say on which date it begins")

const clockTime = `(\d\d?)(?:[:.h]([0-5]\d)(?::00)?|h)? ?([ap]m)?`

var (
	period      = pattern(`(?:^| )(?:from )?` + clockTime + ` ?(?:-|to|until|\.\.) ?` + clockTime + `$`)
	openEnded   = pattern(`(?:^| )(after|from|before|until|till) ` + clockTime + `$`)
	dottedDates = pattern(`^\d\d?\.(0[1-9]|1[0-2]) ?- ?\d\d?\.(0[1-9]|1[0-2])$`)
	dashes      = strings.NewReplacer("–", "-", "—", "-", "−", "-",
		"(all day)", "", "(", "", ")", "", " all day", "", " 00:00:00", "")
)

// Place reads an entry of away, such as Tue, "Fri 13:00-18:00" or "6 Jan - 8 Jan".
func Place(entry string, clock *grammar.Clock, slots int) (Absence, error) {
	dayText, window, err := cutTimes(strings.TrimSpace(dashes.Replace(sheet.Fold(entry))))
	if err != nil {
		return Absence{}, err
	}
	c := calendar{first: clock.Day, last: (clock.Start + slots*clock.Minutes - 1) / minutesPerDay}
	days, err := c.days(dayText)
	absence := Absence{Timed: window != Window{0, minutesPerDay}}
	for _, day := range days {
		midnight := day * minutesPerDay
		absence.Windows = append(absence.Windows, Window{midnight + window.From, midnight + window.To})
	}
	return absence, err
}

func cutTimes(entry string) (days string, window Window, err error) {
	window = Window{0, minutesPerDay}
	if parts := period().FindStringSubmatch(entry); parts != nil {
		days = strings.TrimSuffix(entry, parts[0])
		bare := parts[2]+parts[3]+parts[5]+parts[6] == ""
		if bare && monthOnly(days) || dottedDates().MatchString(entry) { // Jan 6-8, or 06.01-08.01
			return entry, window, nil
		}
		window, err = windowOf(parts[1:4], parts[4:7])
		return days, window, err
	}
	parts := openEnded().FindStringSubmatch(entry)
	if parts == nil {
		return entry, window, nil
	}
	minute, err := minuteOf(parts[2], parts[3], parts[4])
	if parts[1] == "after" || parts[1] == "from" {
		window.From = minute
	} else {
		window.To = minute
	}
	return strings.TrimSuffix(entry, parts[0]), window, err
}

func monthOnly(text string) bool {
	const anyYear = 2000
	named := daysNamed(text+" 1", anyYear)
	return text != "" && daysNamed(text, anyYear) == nil && named != nil
}

// windowOf takes the hour, the minutes and the am or pm of each end.
func windowOf(from, to []string) (w Window, err error) {
	w.To, err = minuteOf(to[0], to[1], to[2])
	if err != nil {
		return w, err
	}
	w.From, err = minuteOf(from[0], from[1], cmp.Or(from[2], to[2]))
	if from[2] == "" && to[2] != "" && (err != nil || w.From >= w.To) { // 9-5pm
		w.From, err = minuteOf(from[0], from[1], "")
	}
	const noon = 12 * 60
	switch {
	case err != nil:
		return w, err
	case w.From == w.To:
		return w, errors.New("has no length")
	case w.To < w.From && w.From <= noon && to[2] == "" && len(to[0]) == 1:
		return w, errors.New("could end in the afternoon or the next morning; write it like 09:00-17:00")
	case w.To < w.From:
		w.To += minutesPerDay
	}
	return w, nil
}

func minuteOf(hour, minute, half string) (int, error) {
	written := hour + ":" + cmp.Or(minute, "00")
	if half == "" {
		total, err := grammar.ParseTime(written)
		if err != nil {
			return 0, fmt.Errorf("has %s, which is no time of day", written)
		}
		return total, nil
	}
	moment, err := time.Parse("3:04pm", written+half)
	if err != nil {
		return 0, fmt.Errorf("has %s, which is no time of day", written+half)
	}
	return 60*moment.Hour() + moment.Minute(), nil
}
