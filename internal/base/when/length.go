package when

import (
	"cmp"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// 3:00 is three minutes of a call, and three hours of work. So the caller says which kind of length it expects.

var (
	stopwatchForm = text.Pattern(`^(?:(\d\d?):)?(\d\d?):([0-5]\d(?:\.\d+)?)$`)
	timesheetForm = text.Pattern(`^(\d{1,4})(?::([0-5]\d)(?::00)?|` +
		` ?h(?:rs?|ours?)? ?([0-5]?\d) ?(?:m|mins?|minutes)?)$`)
	longUnits = strings.NewReplacer(" ", "", "seconds", "s", "secs", "s", "sec", "s",
		"minutes", "m", "mins", "m", "min", "m")
)

// Seconds reads a short length: 180, 180s, 3m, 3:00 or 0:03:00.
func Seconds(cell string) (seconds float64, ok bool) {
	cell = sheet.Fold(cell)
	if sheet.IsNumber(cell) {
		return sheet.Value(cell), true
	}
	if found := stopwatchForm().FindStringSubmatch(cell); found != nil {
		return 3600*sheet.Value(cmp.Or(found[1], "0")) + 60*sheet.Value(found[2]) + sheet.Value(found[3]), true
	}
	length, err := time.ParseDuration(longUnits.Replace(cell))
	return length.Seconds(), err == nil
}

// HoursAndMinutes reads a length of work such as 37:30 or 37h30m.
func HoursAndMinutes(cell string) (minutes int, ok bool) {
	found := timesheetForm().FindStringSubmatch(sheet.Fold(cell))
	if found == nil {
		return 0, false
	}
	return int(Hour*sheet.Value(found[1]) + sheet.Value(found[2]+found[3])), true
}
