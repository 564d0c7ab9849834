package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"
)

// A format says how a cell is shown. Only this tells a date or a time from a number.
type format struct{ date, weekday, time, bold bool }

func formatOf(book *excelize.File, styleNumber int) format {
	style, err := book.GetStyle(styleNumber)
	if err != nil {
		return format{}
	}
	f := numberFormat(style)
	f.bold = style.Font != nil && style.Font.Bold
	return f
}

func numberFormat(style *excelize.Style) format {
	if style.CustomNumFmt != nil {
		return customFormat(*style.CustomNumFmt)
	}
	within := func(first, last int) bool { return first <= style.NumFmt && style.NumFmt <= last }
	switch { // the built-in formats of ECMA-376, with the East Asian and the Thai ones
	case within(18, 22), within(32, 33), within(45, 47), within(75, 80):
		return format{time: true}
	case within(14, 17), within(27, 36), within(50, 58), within(71, 81):
		return format{date: true}
	}
	return format{}
}

func customFormat(code string) (f format) {
	parser := nfp.NumberFormatParser()
	for _, section := range parser.Parse(code) {
		for _, token := range section.Items {
			if token.TType != nfp.TokenTypeDateTimes && token.TType != nfp.TokenTypeElapsedDateTimes {
				continue
			}
			switch letters := strings.ToLower(token.TValue); {
			case strings.ContainsAny(letters, "hs"):
				f.time = true
			case strings.HasPrefix(letters, "ddd"):
				f.weekday = true
			default:
				f.date = true
			}
		}
	}
	return f
}

// text writes times as 15:04:05 and dates as 2006-01-02, however they are shown.
func (f format) text(stored string, from1904 bool) string {
	const secondsPerDay, earliestDate = 24 * 60 * 60, 10_000
	days, err := strconv.ParseFloat(stored, 64)
	if err != nil || !f.date && !f.weekday && !f.time || !(days >= 0 && days < 1e6) {
		return stored
	}
	seconds := int(math.Round(days * secondsPerDay))
	wholeDays, timeOfDay := seconds/secondsPerDay, seconds%secondsPerDay
	dayOnly := !f.time && timeOfDay == 0
	switch {
	case days >= earliestDate:
		date, _ := excelize.ExcelDateToTime(float64(wholeDays), from1904) // it is not negative
		if dayOnly {
			return date.Format(time.DateOnly)
		}
		return date.Add(time.Duration(timeOfDay) * time.Second).Format(time.DateTime)
	case dayOnly && f.weekday:
		dayZero := time.Saturday
		if from1904 {
			dayZero = time.Friday
		}
		return ((dayZero + time.Weekday(wholeDays)) % 7).String()
	case dayOnly:
		return stored
	}
	return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
}
