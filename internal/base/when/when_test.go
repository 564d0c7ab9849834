package when_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// shown writes a moment with its date read day first, and a ? for each doubt.
func shown(m when.Moment) string {
	var parts []string
	if date, exists := m.Day.DateIn(when.DayFirst, 2027); exists {
		parts = append(parts, date.Format(time.DateOnly))
	} else if m.Day.Kind == when.Weekday {
		parts = list.Map(m.Day.Each(), func(l when.Label) string { return l.Weekdays()[0].String()[:3] })
	} else if m.HasDay() {
		parts = append(parts, "day")
	}
	if m.Timed {
		parts = append(parts, when.Clock(m.Time.Start))
	}
	if m.Time.Length > 0 {
		parts[len(parts)-1] += "-" + when.Clock(m.Time.End())
	}
	if m.Time.Unclear {
		parts = append(parts, "?")
	}
	return strings.Join(parts, " ")
}

func TestEachSpellingOfAMoment(t *testing.T) {
	for want, spellings := range map[string]string{
		"09:30": "09:30|9:30:00|9.30am|9:30 a.m.|9h30|9.30 Uhr|kl. 9.30|9u30|9時30分|09:29:59|09:30:00+01:00|０９：３０",
		"21:00": "9pm|9 P.M.|21h|21 Uhr|21:00Z",
		"09:00-17:00": "9:00-17:00|9am – 5pm|9-5pm|9-17 Uhr|9h à 17h|von 9 bis 17 Uhr|09:00 to 17:00|" +
			"9:00 a.m. - 5:00 p.m.",
		"13:00-14:00": "1-2pm|01:00-02:00 PM",
		"22:00-06:00": "22:00-06:00|10pm-6am|10-6am",

		"09:00-05:00 ?":          "9:00-5:00|9am-5",
		"2027-01-04":             "2027-01-04|4.1.2027|04/01/27|4 janvier 2027|Monday, January 4, 2027|4-Jan|Mo, 4.1.",
		"2027-01-04 09:00-12:00": "2027-01-04 0900-1200|4 Jan 2027, 9-12|4.1.2027 9-12 Uhr|09:00-12:00 2027-01-04",
		"2027-01-04 09:00":       "2027-01-04T09:00:00Z|4/1/2027 9:00 AM|2027-01-04 09:00:00-05:00",
		"Mon Tue Wed Fri":        "Mon-Wed, Fri|Mo–Mi/Fr|lun-mer et ven",
		"Sat Sun":                "weekend|Wochenende|Sat & Sun",

		"": "9|0930|9.30|8-12|4a|noon|till|25:61|13pm|5.-7.1.|12%",
	} {
		for cell := range strings.SplitSeq(spellings, "|") {
			if got := shown(when.Read(cell)); got != want {
				t.Errorf("%q is read as %q, not %q", cell, got, want)
			}
		}
	}
}

func TestASeriesSettlesItsCells(t *testing.T) {
	for _, c := range []struct {
		cells string
		hint  when.Hint
		want  string
	}{
		{"Mon 8-12|Mon 12-16|Tue 8-12", when.Anything, "Mon 08:00-12:00|Mon 12:00-16:00|Tue 08:00-12:00"},
		{"Mon 4-1|Tue 5-1", when.Anything, "2027-01-04|2027-01-05"},
		{"Mon 9|Mon 10", when.Anything, "Mon 09:00|Mon 10:00"},
		{"Mon 9|Tue 10", when.Anything, "day|day"},
		{"11-12|12-1|12-1|1-2", when.Anything, "11:00-12:00|12:00-13:00|12:00-13:00|13:00-14:00"},
		{"8-12|3-4", when.Anything, "|"},
		{"8-12|9-5", when.AreTimes, "08:00-12:00|09:00-05:00 ?"},
		{"M|T|W|T|F", when.Anything, "Mon|Tue|Wed|Thu|Fri"},
		{"30.12|31.12|01.01|02.01", when.Anything, "2027-12-30|2027-12-31|2027-01-01|2027-01-02"},
		{"9|10|11|12", when.MayBeHours, "09:00|10:00|11:00|12:00"},
		{"1|2|3|4", when.MayBeHours, "|||"},
		{"9|9.5", when.AreTimes, "09:00|09:30"},
		{"9.00|9.30", when.AreTimes, "09:00|09:30"},
		{"900|930", when.AreTimes, "09:00|09:30"},
		{"0.375|0.5", when.AreTimes, "09:00|12:00"},
		{"11am|noon", when.Anything, "11:00|12:00"},
		{"2027-01-04 00:00:00|2027-01-05 00:00:00", when.Anything, "2027-01-04|2027-01-05"},
	} {
		series := when.ReadSeries(strings.Split(c.cells, "|"), c.hint)
		if got := strings.Join(list.Map(series.Moments, shown), "|"); got != c.want {
			t.Errorf("%s is read as %s, not %s", c.cells, got, c.want)
		}
	}
}

func TestACalendarPutsDaysInOrder(t *testing.T) {
	for cells, want := range map[string]string{
		"03/04/2027|13/04/2027":   "[0 10]",
		"03/04/2027|03/05/2027":   "[0 1]",
		"31 Dec|1 Jan":            "[0 1]",
		"Sun|Mon":                 "[0 1]",
		"Mon 30|Tue 31|Wed 1":     "[0 1 2]",
		"week 53 Sat|week 1 Mon":  "[0 2]",
		"28 Feb|1 Mar":            `"1 Mar" is ambiguous: it has no year`,
		"Mon|2027-01-05":          `"2027-01-05" is not written like "Mon"`,
		"Tue 4 Jan 2027":          `"Tue 4 Jan 2027" is not in the calendar`,
		"13/01/2027|01/14/2027":   `"01/14/2027" has day and month in another order`,
		"2027-01-04|nothing much": `"nothing much" is not a day`,
	} {
		labels := list.Map(strings.Split(cells, "|"), when.ReadLabel)
		calendar := when.Calendar{Labels: labels, Orders: when.OrdersOf(labels)}
		readings, err := calendar.Read(13, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(readings[0].Offsets)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %s, not %s", cells, got, want)
		}
	}
}

func FuzzCell(f *testing.F) {
	f.Add("Mon 8-12", "5.-7.1.")
	f.Fuzz(func(t *testing.T, first, second string) {
		for _, m := range when.ReadSeries([]string{first, second}, when.AreTimes).Moments {
			if m.Time.Start < 0 || m.Time.Length < 0 || m.Time.Length > when.FullDay {
				t.Errorf("%+v", m.Time)
			}
		}
		monday := when.On(time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC))
		for _, stretch := range when.ReadStretches(second) {
			if days, _ := stretch.Days(&monday, 6, when.OrdersOf(nil)); len(days) > 8 {
				t.Errorf("%q covers %v", second, days)
			}
		}
	})
}
