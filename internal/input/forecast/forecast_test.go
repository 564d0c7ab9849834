package forecast_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// A setting is an instance that a table is read for.
type setting struct {
	slots int
	clock *grammar.Clock
	start *grammar.Day
}

var (
	morning   = setting{slots: 3, clock: &grammar.Clock{Start: 9 * 60, Minutes: 60}}
	threeDays = setting{slots: 6, clock: &grammar.Clock{Minutes: 720}}
	north     = []forecast.Match{{Column: "branch", Value: "North"}}
)

// read returns the demand, or the error after its row.
func (s setting) read(table string, where ...forecast.Match) string {
	f, err := forecast.Read([]byte(table), forecast.Pick{Where: where}, []string{"till", "floor", "rest"})
	var demand [][]grammar.Weight
	if err == nil {
		demand, err = f.Place(s.start, s.slots, s.clock)
	}
	if fault, ok := errors.AsType[*forecast.Error](err); ok {
		return fmt.Sprintf("%d: %v", fault.Row, err)
	} else if err != nil {
		return err.Error()
	}
	return fmt.Sprint(demand)
}

func expect(t *testing.T, table, got, want string) {
	t.Helper()
	if !strings.HasPrefix(got, want) {
		t.Errorf("%.200q gives %s, want %s", table, got, want)
	}
}

// layouts writes a table in each layout, with a demand of 3 on the later day and then of 1 on the earlier.
func layouts(earlier, later string) (tables []string) {
	for _, layout := range []string{
		"date;time;till\nL;00:00;3\nL;12:00;3\nE;00:00;1\nE;12:00;1\n",
		"when;time;till\nL;00:00;3\n;12:00;3\nE;00:00;1\n;12:00;1\n",
		"time;till\nL 00:00;3\nL 12:00;3\nE 00:00;1\nE 12:00;1\n",
		"time;till\nL;6\n00:00;3\n12:00;3\nE;2\n00:00;1\n12:00;1\n",
		"day;task;00:00;12:00\nL;till;3;3\nE;till;1;1\n",
		";L;;E;\ntask;00:00;12:00;00:00;12:00\ntill;3;3;1;1\n",
		";L;E\ntime;till;till\n00:00;3;1\n12:00;3;1\n",
		"time;till;till\n;L;E\n00:00;3;1\n12:00;3;1\n",
		"date;till\nL;3\nL;3\nE;1\nE;1\n",
	} {
		tables = append(tables, strings.NewReplacer("E", earlier, "L", later).Replace(layout))
	}
	return tables
}

func TestDaysArePlacedByDateOrWeekday(t *testing.T) {
	for _, days := range []string{
		"2024-04-22|2024-04-24", "22.04.2024|24.04.2024", "22/4/24|24/4/24", "4/22/2024|4/24/2024",
		"22 Apr 2024|24 Apr 2024", "April 22, 2024|April 24, 2024", "Mon 22 Apr|Wed 24 Apr", "22-Apr-24|24-Apr-24",
		"22.04.|24.04.", "30 Dec|1 Jan", "Wed 28 Feb|Fri 1 Mar", "03.04.2024|05.04.2024", "03/04/2024|05/04/2024",
		"Monday, April 22nd, 2024|Wednesday, April 24th, 2024", "Mo, 30. Dez. 2024|Mi, 1. Jän. 2025",
		"31 juillet 2024|2 août 2024", "mar 5 mar 2024|jue 7 mar 2024", "22 de abril de 2024|24 de abril de 2024",
		"30 września 2024|2 października 2024", "2024年4月22日|2024年4月24日", "day 1|day 3",
		"Monday|Wednesday", "Tues|Thurs", "Sat|Mon", "Di|Do", "Montag|Mittwoch", "lun.|mer.", "sábado|lunes",
		"martedì|giovedì", "ma|wo", "segunda-feira|quarta-feira", "fredag|søndag", "mån|ons", "pn|śr",
		"tiistai|torstai",
	} {
		earlier, later, _ := strings.Cut(days, "|")
		for _, table := range layouts(earlier, later) {
			expect(t, table, threeDays.read(table), "[[1 1 0 0 3 3]]")
		}
	}
}

func TestOtherTablesOfDays(t *testing.T) {
	for _, c := range []struct{ table, want string }{
		{"date,time,till\n24/04/2024,00:00,3\n24/04/2024,12:00,3\n22/04/2024,00:00,1\n22/04/2024,12:00,1\n" +
			"23/04/2024,00:00,2\n23/04/2024,12:00,2\n", "[[1 1 2 2 3 3]]"},
		{"date,time,till\n45406,00:00,3\n45404,12:00,1\n", "[[0 1 0 0 3 0]]"},
		{"date,time,till\n20240501,00:00,3\n20240429,12:00,1\n", "[[0 1 0 0 3 0]]"},
		{"date,time,till\n2024-04-24 00:00:00,00:00,3\n2024-04-22 00:00:00,12:00,1\n", "[[0 1 0 0 3 0]]"},
		{"time,till\n2024-04-24,3\n2024-04-22 12:00,1\n", "[[0 1 0 0 3 0]]"},
		{"week,day,time,till\n18,Mon,00:00,3\n17,Sat,12:00,1\n", "[[0 1 0 0 3 0]]"},
		{"day,time,task,n\nMon,00:00,other,1\nWed,12:00,till,３\n", "[[0 0 0 0 0 3]]"},
		{"day,time,till\nMon,12:00,1\nMon,24:00,2\nWed,00:00,3\n", "[[0 1 2 0 3 0]]"},
		{"day,time,till\nMon,00:00,1\nTue,12:00,2\nTotal,00:00,1\n,12:00,2\n", "[[1 0 0 2 0 0]]"},
		{"day,time,till\nMon,00:00,1\nFeiertag,12:00,1\n", `3: "Feiertag" in the column "day" is not a day; write`},
		{"day,time,till\nMon,00:00,1\nMonday,00:00,1\nTue,12:00,1\n", "3: the period from 00:00 overlaps"},
		{"day,time,till\nMon,00:00,1\nFri,12:00,1\n", "2: there is demand at 00:00 on \"Mon\", outside"},
		{"date,time,till\n28 Feb,00:00,1\n1 Mar,12:00,1\n", `3: "1 Mar" in the column "date" is ambiguous`},
		{"date,time,till\n30.04.2024,00:00,1\n31.04.2024,12:00,1\n", `3: "31.04.2024" in the column "date" is not in`},
		{"date,time,till\n22/4/2024,00:00,1\n4/23/2024,12:00,1\n", `3: "4/23/2024" in the column "date" has day and`},
	} {
		expect(t, c.table, threeDays.read(c.table), c.want)
	}
	const twice = "day,till\nSat,1\nSun,2\nSat,3\nSun,4\n"
	expect(t, twice, setting{slots: 4}.read(twice), "[[1 2 3 4]]")
	const unclear = "day,branch,time,till\nMon,North,00:00,1\n,,12:00,1\nTue,,00:00,1\n"
	expect(t, unclear, threeDays.read(unclear, north...), `4: the cell in the column "branch" is empty`)
	const either = "date,time,till\n03/04/2024,00:00,1\n04/04/2024,12:00,1\n"
	long := setting{slots: 100, clock: threeDays.clock}
	expect(t, either, long.read(either), `3: "04/04/2024" in the column "date" is ambiguous: the day or the month`)
}

func TestLabelsWrittenOnceHoldBelow(t *testing.T) {
	for _, table := range []string{
		"branch,time,till\nNorth,09:00,2\n,10:00,3\n,11:00,4\nSouth,09:00,1\n,10:00,1\n,11:00,1\n",
		"branch,time,till\nNorth,09:00,2\nNorth,10:00,3\nNorth,11:00,4\nNorth Ergebnis,,9\nSouth,soon,x\nSouth X,,3\n",
		"branch,time,till\nSouth,,1\n,09:00,1\nNorth,,9\n,09:00,2\n,10:00,3\n,11:00,4\n",
		"time,till,branch\n09:00,2,North\n10:00,3,\n11:00,4,\n09:00,1,South\n",
		"branch,task,time,n\nSouth,till,09:00,1\nNorth,till,09:00,2\n,,10:00,3\n,,11:00,4\n",
		"time,branch,till\n09:00,South,1\n,North,2\n10:00,South,1\n,North,3\n11:00,North,4\n",
		"branch,task,09:00,10:00,11:00\nNorth,other,1,1,1\n,till,2,3,4\nSouth,till,1,1,1\n",
		"branch,South,,North,,\ntask,09:00,10:00,09:00,10:00,11:00\ntill,1,1,2,3,4\n",
		"branch,South,,North,\ntime,till,other,till,other\n09:00,1,1,2,1\n10:00,1,1,3,1\n11:00,1,1,4,1\n",
	} {
		expect(t, table, morning.read(table, north...), "[[2 3 4]]")
	}
}

func TestWherePicksADayInAnySpelling(t *testing.T) {
	const table = "date,time,till\n03/04/2024,09:00,2\n,10:00,3\n13/04/2024,09:00,1\n"
	for _, day := range []string{"03/04/2024", "2024-04-03", "3 Apr", "Wed"} {
		expect(t, day, morning.read(table, forecast.Match{Column: "date", Value: day}), "[[2 3 0]]")
	}
}

func TestDaysCountFromAGivenStart(t *testing.T) {
	sunday := time.Date(2024, 4, 21, 0, 0, 0, 0, time.UTC)
	for _, start := range []grammar.Day{{Date: sunday}, {Weekday: time.Sunday}} {
		s := setting{slots: 8, clock: threeDays.clock, start: &start}
		for _, table := range append(layouts("22.04.2024", "24.04.2024"), layouts("Mon", "Wed")...) {
			expect(t, table, s.read(table), "[[0 0 1 1 0 0 3 3]]")
		}
	}
	const before = "date,time,till\n2024-04-20,00:00,1\n"
	s := setting{slots: 2, clock: threeDays.clock, start: &grammar.Day{Date: sunday}}
	expect(t, before, s.read(before), "2: there is demand at 00:00 on")
}

func TestFirstDay(t *testing.T) {
	for days, want := range map[string]string{
		"24.04.2024|22.04.2024": "2024-04-22 Monday",
		"Thu|Tue":               "0001-01-01 Tuesday",
		"Sun|Mon|Tue":           "0001-01-01 Sunday",
		"Wed 24 Apr|Mon 22 Apr": "0001-01-01 Monday",
		"Wed 03/04/2024":        "2024-04-03 Wednesday",
		"03/04/2024":            `"03/04/2024" in the column "day" is ambiguous`,
		"22 Apr":                "none",
		"day 1|day 2":           "none",
	} {
		table := "day,time,till\n" + strings.ReplaceAll(days+"|", "|", ",00:00,1\n")
		f, err := forecast.Read([]byte(table), forecast.Pick{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		got := "none"
		if first, err := f.FirstDay(14, threeDays.clock); err != nil {
			got = err.Error()
		} else if first != nil {
			got = fmt.Sprint(first.Date.Format(time.DateOnly), " ", first.Weekday)
		}
		expect(t, table, got, want)
	}
}

func TestErrorsCarryTheirRemedy(t *testing.T) {
	_, err := forecast.Read([]byte("shop,time,till\nN,12:00,1\nS,12:00,1\n"), forecast.Pick{}, nil)
	fault, ok := errors.AsType[*forecast.Error](err)
	want := forecast.Match{Column: "shop", Value: "N"}
	if !ok || fault.Cause.Remedy.Option != "where" || fault.Cause.Remedy.Example != want {
		t.Errorf("%#v", err)
	}
}
