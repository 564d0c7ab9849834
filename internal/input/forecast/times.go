package forecast

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

const day = 24 * 60

// A period is when a row's demand holds, in minutes from midnight or else in slots.
type period struct {
	date          string
	start, length int  // the length is 0 until it is known
	pastMidnight  bool // whether it was written as 24:00 or later, and so is on the day after its date
}

const timePattern = `(\d\d?)(?:[:h](\d\d)(?::(\d\d)(?:[.,]0+)?)?)? ?(?:([ap])\.? ?m\.?|h|uhr)?`

var (
	periodForm = pattern(`^(?:(.+?)(?:,? |t))??` + timePattern + `(?: ?(?:-|–|—|to) ?` + timePattern + `)?$`)
	zoneForm   = pattern(`(\dt[\d:.]+|:\d\d:\d\d)(?:z| utc|[+-]\d\d:?\d\d)$`)
)

// parsePeriod reads a time, perhaps after a date and perhaps with an end. A bare number is none.
func parsePeriod(cell string) (p period, ok bool) {
	if len(cell) > 60 || !strings.ContainsAny(cell, ":hHmM") {
		return p, false
	}
	folded := sheet.Fold(cell)
	found := periodForm().FindStringSubmatch(folded)
	// After seconds, -05:00 is a zone and not an end.
	if found == nil || found[4] != "" && found[8] == "" {
		found = periodForm().FindStringSubmatch(zoneForm().ReplaceAllString(folded, "$1"))
	}
	if found == nil || found[1] != "" && !isDay(found[1]) || !strings.ContainsAny(found[0][len(found[1]):], ":hm") {
		return p, false
	}
	p.date = found[1]
	p.start, ok = minuteOf(found[2:6])
	hours, _ := strconv.Atoi(found[2])
	p.pastMidnight = hours >= 24
	if found[6] == "" || !ok {
		return p, ok
	}
	end, ok := minuteOf(found[6:10])
	if found[5] == "" && found[9] != "" && p.start < 13*60 { // 1:00-2:00 PM
		p.start = (end - 1 - (end-1-p.start+2*day)%(day/2) + day) % day
	}
	p.length = lengthTo(p.start, end)
	return p, ok
}

// lengthTo also reads an end such as 08:14 or 23:59, which names the last minute.
func lengthTo(start, end int) int {
	length := lengthBetween(start, end)
	if length%5 == 4 && start%5 == 0 {
		length++
	}
	return length
}

// minuteOf takes hours, minutes, seconds and a or p. Timetables count on past 24:00.
func minuteOf(parts []string) (minute int, ok bool) {
	hours, _ := strconv.Atoi(parts[0])
	minutes, _ := strconv.Atoi(parts[1])
	ok = hours < 48 && minutes < 60 && (parts[2] == "" || parts[2] == "00" || parts[2] == "59")
	if parts[2] == "59" {
		minutes++
	}
	if parts[3] != "" {
		ok = ok && hours >= 1 && hours <= 12
		hours %= 12
		if parts[3] == "p" {
			hours += 12
		}
	}
	return (60*hours + minutes) % day, ok
}

func (f *Forecast) when(p period) string {
	if !f.Timed {
		return fmt.Sprint("slot ", p.start)
	}
	clock := grammar.Clock{Start: p.start}
	return clock.Time(0)
}
