package forecast_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// file makes a workbook of a text in which "#name" begins each sheet. Any other text is a CSV file already.
func file(t *testing.T, table string) []byte {
	if !strings.HasPrefix(table, "#") {
		return []byte(table)
	}
	book := excelize.NewFile()
	for i, part := range strings.Split(table, "#")[1:] {
		lines := strings.Split(part, "\n")
		if i == 0 {
			must(t, book.SetSheetName(tab, lines[0]))
		}
		_, err := book.NewSheet(lines[0])
		must(t, err)
		for row, line := range lines[1:] {
			cells := strings.Split(line, ",")
			must(t, book.SetSheetRow(lines[0], "A"+strconv.Itoa(row+1), &cells))
		}
	}
	return []byte(saved(t, book))
}

// describe gives the first day and each activity's demand, in half days unless the table is by days.
func describe(f *forecast.Forecast) string {
	first, days := f.Span()
	clock, out := &grammar.Clock{Minutes: 720}, ""
	if f.ByDays() {
		clock.Minutes = 1440
	}
	demand, err := f.Place(nil, days*1440/clock.Minutes, clock)
	if err != nil {
		return err.Error()
	}
	if first != nil {
		out = first.Weekday.String()[:3]
	}
	if first != nil && !first.Date.IsZero() {
		out += first.Date.Format(" 2 Jan")
	}
	for i, name := range f.Activities {
		out += " " + name
		if start, length, ok := f.ShiftTimes(i); ok {
			out += fmt.Sprintf("@%g+%g", float64(start)/60, float64(length)/60)
		}
		out += fmt.Sprint(demand[i])
	}
	return strings.TrimSpace(out)
}

// infer reads a table as init does, and checks that the instance which init writes would read the same.
// For a table in doubt it gives the error, and what each reading makes of it.
func infer(t *testing.T, table string, pick forecast.Pick) string {
	t.Helper()
	data := file(t, table)
	f, err := forecast.Read(data, pick, nil)
	if fault, ok := errors.AsType[*forecast.Error](err); ok {
		out := fault.Cause.Text
		for _, reading := range fault.Cause.Readings {
			out += " | " + infer(t, table, reading.Pick)
		}
		return out
	}
	must(t, err)
	if f.Partial && pick.Columns == nil {
		for _, name := range f.Activities {
			pick.Columns = append(pick.Columns, forecast.Rename{Symbol: name, Heading: name})
		}
	}
	again, err := forecast.Read(data, pick, slices.Concat(f.Activities, []string{"break", "lunch", "off"}))
	if err != nil {
		t.Errorf("%q with its symbols: %v", table, err)
	} else if describe(again) != describe(f) {
		t.Errorf("%q with its symbols gives %s, but without them %s", table, describe(again), describe(f))
	}
	return describe(f)
}

func expectAll(t *testing.T, want string, tables ...string) {
	t.Helper()
	for _, table := range tables {
		if got := infer(t, table, forecast.Pick{}); got != want {
			t.Errorf("%q\n gives %s\n want  %s", table, got, want)
		}
	}
}

func TestWeeksOfOneUnnamedActivity(t *testing.T) {
	expectAll(t, "Mon crew[1 2 0 0 3 4]",
		"time,Mon,Wed\n00:00,1,3\n12:00,2,4\n",
		",Monday,Tuesday,Wednesday,Total\n00:00,1,,3,4\n12:00,2,,4,6\nTotal,3,0,7,10\n",
		"Staff needed\n\nfrom,to,Mon,Tue,Wed\n00:00,12:00,1,closed,3\n12:00,24:00,2,Closed,4\n,,3,,7\nMade by Jo\n",
		"Zeit;Mo;Di;Mi\n00:00;1;geschlossen;3\n12:00;2;;4\n",
		"hour,Mon,Tue (closed),Wed,notes\n0,1,,3,delivery\n12,2,,4,\n",
		"time,part,Mon,Wed\n00:00,quiet,1,3\n12:00,busy,2,4\n",
		"store,time,Mon,Wed\nLeeds,00:00,1,3\nLeeds,12:00,2,4\n",
		"time,Mon,Tue,Wed\n,30,31,1\n00:00,1,0,3\n12:00,2,0,4\n",
		"day,00:00,12:00\nMon,1,2\nTue,closed\nWed,3,4\n",
		",00:00-12:00,12:00-24:00,Total\nMon,1,2,3\nTue,-,-,0\nWed,3,4,7\n",
	)
	expectAll(t, "Mon 4 Jan crew[1 2 0 0 3 4]",
		"time,2027-01-04,2027-01-06\n00:00,1,3\n12:00,2,4\n",
		"time,2027-01-04 00:00:00,2027-01-05 00:00:00,2027-01-06 00:00:00\n00:00,1,0,3\n12:00,2,0,4\n",
		"time,Mon,Wed\n,04/01/2027,06/01/2027\n00:00,1,3\n12:00,2,4\n",
		",1/4/2027,1/6/2027\ntime,Mon,Wed\n00:00,1,3\n12:00,2,4\n",
		",Mon,Wed\ntime,4 Jan 2027,6 Jan 2027\n00:00,1,3\n12:00,2,4\n",
		"time,\"Mon\n04.01.2027\",\"Wed\n06.01.2027\"\n00:00,1,3\n12:00,2,4\n",
		"Week commencing:,04/01/2027\ntime,Mon,Wed\n00:00,1,3\n12:00,2,4\n",
		"day,date,00:00,12:00\nMon,2027-01-04,1,2\nWed,2027-01-06,3,4\nPrinted,\n",
		"date,00:00,12:00\n2027-01-06,3,4\n2027-01-04,1,2\n2026-12-20\n",
	)
	expectAll(t, "Mon crew[1 2 1 2 1 2 1 2 1 2 3 4 0 0]",
		"time,Mon-Fri,Sat,Sun\n00:00,1,3,closed\n12:00,2,4,closed\n",
		"Zeit,Mo–Fr,Sa,So\n00:00,1,3,0\n12:00,2,4,0\n",
		"day,00:00,12:00\nWeekdays,1,2\nSaturday,3,4\nSunday,closed\n",
		"time,Mon to Wed,Thu & Fri,Sat,Sun\n00:00,1,1,3,\n12:00,2,2,4,\n",
	)
	expectAll(t, "Mon crew[1 1 0 0 0 0 0 0 0 0 0 0 0 0 2 2 3 3]",
		",Week 1,,Week 2,\ntime,Mon,Tue,Mon,Tue\n00:00,1,0,2,3\n12:00,1,0,2,3\n",
		"time,Mon,Tue,Wed,Thu,Fri,Sat,Sun,Mon,Tue\n00:00,1,,,,,,,2,3\n12:00,1,,,,,,,2,3\n",
	)
	expectAll(t, "Mon 4 Jan crew[1 1 0 0 0 0 0 0 0 0 0 0 0 0 2 2 3 3]",
		"time,2027-01-04,2027-01-05\n00:00,1,0\n12:00,1,0\n\ntime,2027-01-11,2027-01-12\n00:00,2,3\n12:00,2,3\n")
}

func TestWeeksOfSeveralActivities(t *testing.T) {
	const monday, wednesday = "00:00,1,5\n12:00,2,6\n", "00:00,3,7\n12:00,4,8\n"
	const till, floor = "00:00,1,3\n12:00,2,4\n", "00:00,5,7\n12:00,6,8\n"
	const byTime, byDay = "time,till,floor\n", "time,Mon,Wed\n"
	expectAll(t, "Mon till[1 2 0 0 3 4] floor[5 6 0 0 7 8]",
		"area,time,Mon,Wed\ntill,00:00,1,3\n,12:00,2,4\nfloor,00:00,5,7\n,12:00,6,8\n",
		"time,what,Mon,Wed\n00:00,till,1,3\n,floor,5,7\n12:00,till,2,4\n,floor,6,8\n",
		"time,Mon till,Mon floor,Wed till,Wed floor\n00:00,1,5,3,7\n12:00,2,6,4,8\n",
		"time,till_Mon,till_Wed,floor (Mon),floor (Wed)\n00:00,1,3,5,7\n12:00,2,4,6,8\n",
		",Mon,,Wed,\ntime,till,floor,till,floor\n00:00,1,5,3,7\n12:00,2,6,4,8\n",
		",till,,floor,\ntime,Mon,Wed,Mon,Wed\n00:00,1,3,5,7\n12:00,2,4,6,8\n",
		"day,,00:00,12:00\nMon,till,1,2\n,floor,5,6\nTue,closed\nWed,till,3,4\n,floor,7,8\n",
		"day,time,till,floor,footfall,Sales\nMon,00:00,1,5,80,900\nMon,12:00,2,6,90,950\nTue,closed\n"+
			"Wed,00:00,3,7,70,800\nWed,12:00,4,8,60,700\n",
		"Forecast\nMonday\n"+byTime+monday+"\nWednesday\ntime,floor,till\n00:00,7,3\n12:00,8,4\n",
		"Monday,till,floor\n"+monday+"Wednesday,till,floor\n"+wednesday,
		"till\n"+byDay+till+"\nfloor\n"+byDay+floor,
		byDay+"till\n"+till+"floor\n"+floor,
		"#Mon\n"+byTime+monday+"#Tue\n#Wed\n"+byTime+wednesday,
		"#Notes\nVersion,3\nBy,Jo\n#Monday\n"+byTime+monday+"#Tuesday\nClosed\n#Wed forecast\n"+
			",00:00,12:00\nFloor,7,8\nTill,3,4\n",
		"#till\n"+byDay+till+"#floor\n"+byDay+floor+"#Total\n"+byDay+"00:00,6,10\n12:00,8,12\n",
		"#Summary\nday,hours\nMon,14\nWed,22\n#till\nday,time,staff\nMon,00:00,1\nMon,12:00,2\nWed,00:00,3\n"+
			"Wed,12:00,4\n#floor\n"+byDay+floor,
	)
	expectAll(t, "Mon 4 Jan till[1 2 0 0 3 4] floor[5 6 0 0 7 8]",
		"#04.01.2027\n"+byTime+monday+"#06.01.2027\n"+byTime+wednesday,
		"#Mon\nMonday 4 January 2027\n"+byTime+monday+"#Tue\n#Wed\nDate,06/01/2027\n"+byTime+wednesday,
	)
}

func TestLabelsThatNeedTheirSeries(t *testing.T) {
	expectAll(t, "Mon crew[1 2 0 0 3 4]",
		"time,Mon,Wed,hours\n0-12,1,3,48\n12-24,2,4,72\nHours,36,84\nPeak,2,4\n",
		"day,0000-1200,1200-2400\nMon,1,2\nWed,3,4\n")
	expectAll(t, "Mon crew[1 1 2 2 3 3 4 4 5 5]",
		"time,M,T,W,T,F\n00:00,1,2,3,4,5\n12:00,1,2,3,4,5\n",
		"heure,L,M,M,J,V\n00:00,1,2,3,4,5\n12:00,1,2,3,4,5\n")
	expectAll(t, "crew[1 1 2 2 3 3 4 4]", "Zeit;30.12;31.12;01.01;02.01\n00:00;1;2;3;4\n12:00;1;2;3;4\n")
	expectAll(t, "Mon crew[2 4 5 8]", "day,10,11,12,13\nMon,1,2,3,4\nTue,5,5,7,8\n",
		"time,Mon,Tue\n11-12,2,5\n12-1,1,1\n1-2,4,8\n")
	expectAll(t, "Mon Early[1 2] Late[3 4]", "shift,start,Mon,Tue\nEarly,07:00,1,2\nLate,14:00,3,4\n")
}

func TestThousandsWithoutDoubt(t *testing.T) {
	expectAll(t, "till[1200 1200.5]",
		"time,till\n00:00,1 200\n12:00,1 200.5\n",
		"time;till\n00:00;1\u00a0200\n12:00;1\u202f200,5\n",
		"time;till\n00:00;1'200\n12:00;1’200.5\n")
	expectAll(t, `"1 20" in the column "till" is not a number`, "time,till\n00:00,1 20\n12:00,3\n")
}

func TestAClosedDayMayBeTheFirst(t *testing.T) {
	expectAll(t, "Mon till[0 0 1 2 3 4]",
		"day,time,till\nMon,closed\nTue,00:00,1\nTue,12:00,2\nWed,00:00,3\nWed,12:00,4\n",
		"day,time,till\nMon\nTue,00:00,1\nTue,12:00,2\nWed,00:00,3\nWed,12:00,4\n",
		"day,task,00:00,12:00\nMon,,closed\nTue,till,1,2\nWed,till,3,4\n",
		"#Mon\nclosed\n#Tue\ntime,till\n00:00,1\n12:00,2\n#Wed\ntime,till\n00:00,3\n12:00,4\n",
	)
}

func TestDaysByShifts(t *testing.T) {
	expectAll(t, "Mon Early[3 0 4] Late[2 0 2] Night[1 0 1]",
		"day,Early,Late,Night\nMon,3,2,1\nTue,closed\nWed,4,2,1\n",
		"shift,Mon,Tue,Wed\nEarly,3,,4\nLate,2,,2\nNight,1,,1\nTotal,6,,7\nAsk Jo about changes\n",
		"day,Early,Late,Night\n,staff,staff,staff\nMon,3,2,1\nWed,4,2,1\n",
		"day,Early,Late,Night\n,(FTE),(FTE),(FTE)\nMon,3,2,1\nWed,4,2,1\n",
		",Mon,Wed\nEarly,3,4\nLate,2,2\nNight,1,1\n",
		"day,shift,nurses\nMon,Early,3\n,Late,2\n,Night,1\nWed,Early,4\n,Late,2\n,Night,1\n",
	)
	expectAll(t, "Mon 4 Jan Early@7+8[3 4] Late@14.5+7.5[2 2] Night@21+10[1 1]",
		"date,Early 07:00-15:00,Late 14:30-22:00,Night 21:00-07:00\n2027-01-04,3,2,1\n2027-01-05,4,2,1\n",
		"shift,2027-01-04,2027-01-05\nEarly (7-3),3,4\nLate (2:30pm – 10pm),2,2\nNight (9-7),1,1\n",
		"date,Early 07:00 15:00,Late_14:30_22:00,Night (21:00/07:00)\n2027-01-04,3,2,1\n2027-01-05,4,2,1\n",
		"date,Early 07:00-15:00,Late 14:30-22:00,Night 21:00-07:00\n,-,-,-\n2027-01-04,3,2,1\n2027-01-05,4,2,1\n",
		"shift,04.01.2027,05.01.2027\n0700-1500 Early,3,4\nLate 14.30-22.00,2,2\nNight 21-7,1,1\n",
		"shift,start,end,2027-01-04,2027-01-05\nEarly,07:00,15:00,3,4\nLate,14:30,22:00,2,2\nNight,21:00,07:00,1,1\n",
		",Early,Late,Night\ndate,07:00-15:00,14:30-22:00,21:00-07:00\n2027-01-04,3,2,1\n2027-01-05,4,2,1\n",
		"date,shift,hours,required\n2027-01-04,Early,07:00-15:00,3\n,Late,14:30-22:00,2\n,Night,21:00-07:00,1\n"+
			"2027-01-05,Early,07:00-15:00,4\n,Late,14:30-22:00,2\n,Night,21:00-07:00,1\n",
	)
	expectAll(t, "Mon 4 Jan Day[3 4] Night[1 2]",
		"date,Day,Night\n2027-01-04,3,1\n2027-01-05,4,2\n",
		"date,Day,Night\n2027-01-04 00:00:00,3,1\n2027-01-05 00:00:00,4,2\n",
		"Day,Date,Day,Night\nMon,2027-01-04,3,1\nTue,2027-01-05,4,2\n",
		"shift,2027-01-04,2027-01-05\nDay,3,4\nNight,1,2\n",
	)
	expectAll(t, "Sat E[1 2 3 4 5 6 7 9] N[1 1 1 1 1 1 1 2]",
		"day,E,N\nSat,1,1\nSun,2,1\nMon,3,1\nTue,4,1\nWed,5,1\nThu,6,1\nFri,7,1\nSat,9,2\n",
		",Sat,Sun,Mon,Tue,Wed,Thu,Fri,Sat\nE,1,2,3,4,5,6,7,9\nN,1,1,1,1,1,1,1,2\n",
	)
}

func TestDoubtsCarryEachReading(t *testing.T) {
	const both = "Leeds[1 2] York[3 4]"
	for table, want := range map[string]string{
		"what,time,n\nLeeds,00:00,1\nLeeds,12:00,2\nYork,00:00,3\nYork,12:00,4\n": `it is unclear whether "Leeds", ` +
			`"York" in the column "what" are activities, or branches or versions | ` + both + " | n[1 2] | n[3 4]",
		"suc,time,n\n834,00:00,1\n834,12:00,2\n511,00:00,3\n511,12:00,4\n": `the column "suc" has "834", "511", ` +
			"each with its own demand at 00:00 | n[1 2] | n[3 4] | 834[1 2] 511[3 4]",
		"store,time,Mon,Tue\nA,00:00,1,2\nA,12:00,1,2\nB,00:00,3,4\nB,12:00,3,4\n": `the column "store" has "A", ` +
			`"B", each with its own demand at 00:00 | Mon crew[1 1 2 2] | Mon crew[3 3 4 4] | ` +
			`Mon A[1 1 2 2] B[3 3 4 4]`,
		"ward,day,early,late\nA,Mon,1,2\nA,Tue,1,2\nB,Mon,3,4\nB,Tue,3,4\n": `the column "ward" has "A", "B", ` +
			`each with its own demand on "Mon" | Mon early[1 1] late[2 2] | Mon early[3 3] late[4 4]`,
		"#Leeds\ntime,staff\n00:00,1\n12:00,2\n#York\ntime,staff\n00:00,3\n12:00,4\n": `it is unclear whether the ` +
			`sheets "Leeds", "York" are activities, or branches or versions | ` + both + " | staff[1 2] | staff[3 4]",

		"time,Mon,Xmas,Wed\n00:00,1,2,3\n12:00,1,2,3\n": `the column "Xmas" stands among the days, but is none`,
		"time,Mon,Tue\n00:00,1,lots\n12:00,1,2\n":       `"lots" in the column "Tue" is not a number`,
		"time,FR,PT\n00:00,1,2\n12:00,1,2\n":            "FR[1 1] PT[2 2]",

		"#Mon\ntime,till\n00:00,1\n12:00,1\n#Tue\ntime,till\n00:00,1\n12:00,x": `in the sheet "Tue", ` +
			`"x" in the column "till" is not a number`,
	} {
		expectAll(t, want, table)
	}
}

func TestAnUnnamedActivityFindsItsSymbol(t *testing.T) {
	const table = "time,Mon,Tue\n00:00,1,3\n12:00,2,4\n"
	for _, c := range []struct{ symbols, column, want string }{
		{"shop break rest", "", "Mon shop[1 2 3 4]"},
		{"till floor rest", "floor", "Mon floor[1 2 3 4]"},
		{"till floor rest", "", "the table does not say which symbol it is for"},
	} {
		var pick forecast.Pick
		if c.column != "" {
			pick.Columns = []forecast.Rename{{Symbol: c.column, Heading: c.column}}
		}
		f, err := forecast.Read([]byte(table), pick, strings.Fields(c.symbols))
		got := fmt.Sprint(err)
		if err == nil {
			got = describe(f)
		}
		expect(t, c.symbols, got, c.want)
	}
}

func TestOneDayOfAWeek(t *testing.T) {
	const tabs = "#Mon\ntime,till\n09:00,1\n10:00,2\n#Tue\ntime,till\n09:00,3\n10:00,4\n"
	tuesday := forecast.Match{Column: "date", Value: "Tue"}
	expect(t, tabs, morning.read(string(file(t, tabs))), "[[1 2 0]]")
	for _, table := range []string{tabs, "time,task,Mon-Fri,Sat\n09:00,till,3,1\n10:00,till,4,2\n"} {
		expect(t, table, morning.read(string(file(t, table)), tuesday), "[[3 4 0]]")
	}
}

func TestShiftsKeepTheirHoursOnAFinerClock(t *testing.T) {
	const table = "shift,from,to,Mon,Tue\ntill,00:00,12:00,1,2\nfloor,12:00,24:00,3,4\n"
	expect(t, table, threeDays.read(table), "[[1 0 2 0 0 0] [0 3 0 4 0 0]]")
}
