package forecast_test

import (
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// expectLines is expectAll for tables in which a | ends each line.
func expectLines(t *testing.T, want string, tables ...string) {
	t.Helper()
	for _, table := range tables {
		expectAll(t, want, strings.ReplaceAll(table, "|", "\n"))
	}
}

func TestALoneColumnOfDaysIsNoActivity(t *testing.T) {
	expectLines(t, "Mon crew[1 2 1 2]", "time,Mon-Tue|00:00,1|12:00,2", "Zeit;Mo-Di;Summe|00:00;1;2|12:00;2;4")
	expectLines(t, "Mon 4 Jan crew[1 2]", "time,2027-01-04|00:00,1|12:00,2")
	expectLines(t, "Mon Early[3 3] Late[2 2]", "shift,Mon-Tue|Early,3|Late,2")
	expectLines(t, "FR[1 2]", "time,FR|00:00,1|12:00,2")
}

func TestADateMayComeInParts(t *testing.T) {
	expectLines(t, "Sun 31 Jan staff[1 0 0 2]",
		"year,month,day,hour,staff|2027,1,31,0,1|2027,2,1,12,2",
		"year,month,day,hour,staff|2027.0,1.0,31.0,0,1|2027.0,2.0,1.0,12,2|Total,3,32,112,3",
		"Jaar;Maand;Dag;Uur;staff|2027;1;31;0;1|2027;2;1;12;2",
		"day,month,year,time,staff|31,Jan,2027,00:00,1|1,Feb,2027,12:00,2",
		"év,hónap,nap,time,staff|2027,1,31,00:00,1|2027,2,1,12:00,2",
		"year,month,day,day_of_week,hour,minute,staff|2027,1,31,6,0,0,1|2027,2,1,0,12,0,2")
	expectLines(t, "Sun 31 Jan crew[1 0 0 2]", "year,2027,2027|month,1,2|day,31,1|00:00,1,0|12:00,0,2",
		"month,January 2027,February 2027|day,31,1|00:00,1,0|12:00,0,2")
}

func TestATableWithoutValuesIsRefused(t *testing.T) {
	expectLines(t, "no row with demand follows the header", "Year,2027,2027,2027|Quarter,,Qtr 1,Qtr 1")
}

func TestAProgramMayWriteMoreThanIsMeant(t *testing.T) {
	expectLines(t, "Mon 4 Jan n[1 2]", "at,n|2027-01-04T00:00:00.000Z,1|2027-01-04T12:00:00.000Z,2")
	expectLines(t, "Mon 4 Jan crew[1 2 3 4]", "Week commencing,2027-01-04 00:00,|time,Mon,Tue|00:00,1,3|12:00,2,4")
}

func TestShiftsAreKnownWithoutTheUsualNames(t *testing.T) {
	expectLines(t, "Mon 0700-1900@7+12[2 3] 1100-2300@11+12[1 1]", "day,7a-7p,11a-11p|Mon,2,1|Tue,3,1",
		"day,start,end,staff|Mon,07:00,19:00,2|Mon,11:00,23:00,1|Tue,07:00,19:00,3|Tue,11:00,23:00,1")
	expectLines(t, "the period from 09:00 overlaps that of row 2; if they are shifts, name them in a column",
		"store,day,start,end,staff|1,Mon,08:00,16:00,2|2,Mon,09:00,17:00,1|1,Tue,08:00,16:00,3|2,Tue,09:00,17:00,1")
	expectLines(t, "Mon 1st[2 3] 2nd[1 1]", "shift,Mon,Tue|1st,2,3|2nd,1,1")
	expectLines(t, "Mon 1st shift[2 3] 2nd shift[1 1]", "day,1st shift,2nd shift|Mon,2,1|Tue,3,1")
	const dates = "date,day,swing|2027-01-04,"
	expectLines(t, "Mon 4 Jan day[3 3 3] swing[1 2 1]", dates+"3,1|2027-01-05,3,2|2027-01-06,3,1")
	expectLines(t, "Mon 4 Jan swing[1 2 1]", dates+"1,1|2027-01-05,2,2|2027-01-06,3,1")
}

func TestEachBlockMayBeAWeek(t *testing.T) {
	const first, second = "|time,Mon,Tue|00:00,1,0|12:00,1,0|", "|time,Mon,Tue|00:00,2,3|12:00,2,3"
	const demand = " crew[1 1 0 0 0 0 0 0 0 0 0 0 0 0 2 2 3 3]"
	expectLines(t, "Mon"+demand, "Week 1"+first+"Week 2"+second)
	expectLines(t, "Mon"+demand, strings.ReplaceAll("Semana 1"+first+"Semana 2"+second, "Mon,Tue", "Lun,Mar"))
	expectLines(t, "Mon 4 Jan"+demand, "week ending,time,Mon,Tue|2027-01-10,00:00,1,0|2027-01-10,12:00,1,0|"+
		"2027-01-17,00:00,2,3|2027-01-17,12:00,2,3")
	expectLines(t, "Mon 4 Jan crew[1 2 3 4]", "week ending,time,Mon,Tue|2027-01-10,00:00,1,3|2027-01-10,12:00,2,4")
	expectLines(t, "Mon 4 Jan"+demand, "Week commencing 04/01/2027"+first+"Week commencing 11/01/2027"+second)
}

func TestOnlyTimesInOrderRunOnPastMidnight(t *testing.T) {
	expectLines(t, "Fri crew[0 1 2 3 0 0]", "time,Fri,Sat,Sun|23:00,1,3,0|00:00,2,0,0")
	expectLines(t, "Fri crew[2 1 4 3]", "time,Fri,Sat|16:00,1,3|17:00,1,3|8:00,2,4|9:00,2,4")
}

func TestAStartAndAnEndMakeOnePeriod(t *testing.T) {
	expectLines(t, "Mon n[1 1 2 3]",
		"day,start,end,n|Mon,00:00,24:00,1|Tue,00:00,12:00,2|Tue,12:00,24:00,3",
		"day,end,start,n|Mon,24:00,00:00,1|Tue,12:00,00:00,2|Tue,24:00,12:00,3",
		"dag,från,till,n|Mon,0,24,1|Tue,0,12,2|Tue,12,24,3",
		"Dag;Begintijd;Eindtijd;n|ma;0.00;24.00;1|di;0.00;12.00;2|di;12.00;24.00;3",
		"Tag;Dienstbeginn;Dienstende;n|Mo;0;24;1|Di;0;12;2|Di;12;24;3",
		"day,start,hours,n|Mon,00:00,24,1|Tue,00:00,12,2|Tue,12:00,12,3",
		"day,start,duration,n|Mon,00:00,24h,1|Tue,00:00,12:00,2|Tue,12:00,12h,3",
		"period,n|Mon 0-24,1|Tue 0-12,2|Tue 12-24,3")
	expectLines(t, "the period from 09:00 could end in the afternoon or the next morning; write it like 09:00-17:00",
		"day,start,end,n|Mon,9,5,1|Tue,9,5,1", "Mon 9-5,Tue 9-5|1,2")
	expectLines(t, `the column "hour ending" seems to say when periods end; write ranges such as 08:00-09:00`,
		"hour ending,n|09:00,1|10:00,2")
}

func TestShiftsStayFixedUnderLabelsOfTheirOwn(t *testing.T) {
	lines := func(labels ...string) string {
		return "shift id,day,start,end,demand|" +
			labels[0] + ",Mon,07:00,19:00,2|" + labels[1] + ",Mon,19:00,07:00,1|" +
			labels[2] + ",Tue,07:00,19:00,3|" + labels[3] + ",Tue,19:00,07:00,1"
	}
	expectLines(t, "Mon Tag@7+12[2 3] Nacht@19+12[1 1]", lines("Mo-Tag", "Mo-Nacht", "Di-Tag", "Di-Nacht"))
	expectLines(t, "Mon 0700-1900@7+12[2 3] 1900-0700@19+12[1 1]",
		lines("S1", "S2", "S3", "S4"), lines("1", "2", "3", "4"),
		"shift,Mon,Tue|7a-7p,2,3|7p-7a,1,1",
		strings.TrimPrefix(lines("D1", "N1", "D2", "N2"), "shift "))
	expectLines(t, "Mon Early@6+8[2 1] Late@14+8[3 1]",
		"shift,Early,Late|start,06:00,14:00|end,14:00,22:00|Mon,2,3|Tue,1,1")
	expectLines(t, "Mon nurse[2 0 0 1] doctor[0 1 1 0]",
		"shift id,day,start,end,role,demand|S1,Mon,00:00,12:00,nurse,2|"+
			"S2,Mon,12:00,24:00,doctor,1|S3,Tue,00:00,12:00,doctor,1|S4,Tue,12:00,24:00,nurse,1")
}

func TestNotEveryNumberIsAnActivity(t *testing.T) {
	const numbers = "|00:00,1,3|12:00,2,4"
	expectLines(t, "required[1 2]", "time,required,scheduled"+numbers, "time,required,beds"+numbers)
	expectLines(t, "Soll[1 2]", "time,Soll,Ist"+numbers)
	expectLines(t, "staff[1 2] manager[3 4]", "time,staff,manager"+numbers)
	for headings, choices := range map[string]string{
		"min,max": "min[1 2] | max[3 4]", "agents,fte": "agents[1 2] | fte[3 4]",
		"till,beds": "till[1 2]", "demand,xyz": "demand[1 2]",
		"RN planned,RN actual": "RN planned[1 2] | RN actual[3 4]",
		"Gepland,Gedaan":       "Gepland[1 2] | Gedaan[3 4]", "Minimaal,Maximaal": "Minimaal[1 2] | Maximaal[3 4]",
		"total staff,seniors": "total staff[1 2] | seniors[3 4]",
	} {
		first, second, _ := strings.Cut(headings, ",")
		expectLines(t, `it is unclear which of "`+first+`", "`+second+`" are activities that need people | `+
			choices+" | "+first+"[1 2] "+second+"[3 4]", "time,"+headings+numbers)
	}
	calls := forecast.Pick{Queue: &forecast.Queue{Handle: "180s"}}
	const shares = "Zeit;Anrufe_Woche;Anteil;Anrufe\n00:00;4800;0,5;2400\n12:00;4800;0,5;2400\n"
	expect(t, shares, infer(t, shares, calls), "Anrufe[14 14]")
}

func TestTheNumbersMayTellAnActivity(t *testing.T) {
	for _, names := range []string{"phone agents,tickets,chat", "till,online orders,deli", "Personal,Azubis,Chef"} {
		each := strings.Split(names, ",")
		expectLines(t, each[0]+"[2 3] "+each[1]+"[1 2] "+each[2]+"[1 1]", "time,"+names+"|00:00,2,1,1|12:00,3,2,1")
	}
	expectLines(t, "shop[1 2] tickets[1 1]", "time,shop,tickets|00:00,1,1|12:00,2,1")
	expectLines(t, "start[2 3] finish[3 4]", "time,start,finish|00:00,2,3|12:00,3,4")
	const unclear = "it is unclear which of "
	const summed = "time,a1,a2,xyz\n00:00,2,1,3\n08:00,3,1,4\n16:00,4,2,6\n"
	expect(t, summed, infer(t, summed, forecast.Pick{}), unclear)
	const dwarfed = "time,xyz,abc\n00:00,24,2\n12:00,30,3\n"
	expect(t, dwarfed, infer(t, dwarfed, forecast.Pick{Staff: 12}), unclear)
	expect(t, dwarfed, infer(t, dwarfed, forecast.Pick{Staff: 60}), "xyz[24 30] abc[2 3]")
}

func TestAHeadingMayOnlySoundLikeATime(t *testing.T) {
	for _, names := range []string{"early,late", "open,close", "opening shift,closing shift", "day time,night time"} {
		first, second, _ := strings.Cut(names, ",")
		expectLines(t, "Mon "+first+"[5 6 7] "+second+"[6 7 8] RN[2 2 2]",
			"date,"+names+",RN|Mon,5,6,2|Tue,6,7,2|Wed,7,8,2")
	}
	for _, name := range []string{"front end", "to go", "planned care", "upper till", "quote"} {
		expectLines(t, "till[1 2] "+name+"[13 14]", "time,till,"+name+"|00:00,1,13|12:00,2,14")
	}
}

func TestEachDayOfAHeaderIsReadOrRefused(t *testing.T) {
	expectLines(t, "Mon crew[1 2 1 2 1 2 1 2 1 2 3 4 3 4]",
		"time,Weekday,Weekend|00:00,1,3|12:00,2,4", "Zeit;Mo-Fr;Sa;So/Feiertag|00:00;1;3;3|12:00;2;4;4",
		"Hora;Lunes a viernes;Sábados;Domingos y festivos|00:00;1;3;3|12:00;2;4;4",
		"Hora;2ª a 6ª;Sáb;Dom|00:00;1;3;3|12:00;2;4;4", "Ora;Feriali;Sabato;Festivi|00:00;1;3;3|12:00;2;4;4")
	expectLines(t, "Mon crew[1 2 3 4]", "Hora;2ª feira;3ª-feira|00h00min;1;3|12h00min;2;4")
	expectLines(t, `the column "Saturday" is for a day, but "y" is not; name each day, such as Monday`,
		"time,x,y,Saturday,Sunday|00:00,1,2,3,4")
	const hours = "Vecka 2;Mån;Tis|10.00;1;3|11.00;1;3|12.00;1;3|13.00;2;4"
	expectLines(t, infer(t, strings.NewReplacer("|", "\n", ".", ":").Replace(hours), forecast.Pick{}), hours)
	expectLines(t, `the column "Thrusday" stands among the days, but is none`, "time,Tue,Wed,Thrusday|00:00,1,2,3")
	expectLines(t, `the column "Wedensday" stands among the days, but is none`, "time,Mon,Tue,Wedensday|00:00,1,2,3")
	expectLines(t, `the column "4-8 Jan" is for several dates; give each a column, or write weekdays`,
		"time,4-8 Jan|00:00,1")
	const dates = "time,2027-01-04,2027-01-05\n00:00,1,3\n12:00,2,4\n"
	second := forecast.Pick{Columns: []forecast.Rename{{Symbol: "till", Heading: "2027-01-05"}}}
	expect(t, dates, infer(t, dates, second), "till[3 4]")
}

func TestAnInstanceWithoutRoomForTheLastNightKeepsItsDemand(t *testing.T) {
	const nights = "time,task,Mon,Tue\n23:00,till,1,2\n00:00,till,3,4\n"
	for days, want := range map[int]string{2: "[[3 0 ", 3: "[[0 0 "} {
		expect(t, nights, setting{slots: 24 * days, clock: &grammar.Clock{Minutes: 60}}.read(nights), want)
	}
}

func TestAHiddenRowKeepsItsPeriod(t *testing.T) {
	book := workbook(t, "time,till\n09:00,1\n10:00,2\n11:00,3", "")
	must(t, book.SetRowVisible(tab, 3, false))
	expect(t, "a hidden row", morning.read(saved(t, book)), "[[1 0 3]]")
}

func TestHiddenRowsAreReadOnlyIfPicked(t *testing.T) {
	book := workbook(t, "branch,time,till\nSouth,09:00,1\nSouth,10:00,1\nNorth,09:00,2\nNorth,10:00,3", "")
	must(t, book.SetRowVisible(tab, 4, false))
	must(t, book.SetRowVisible(tab, 5, false))
	expect(t, "unpicked", morning.read(saved(t, book)), "[[1 1 0]]")
	expect(t, "picked", morning.read(saved(t, book), north...), "[[2 3 0]]")
}
