package staff_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func shown[T any](value *T) string {
	if value == nil {
		return "-"
	}
	return fmt.Sprint(*value)
}

func read(data string) string {
	people, err := staff.Read([]byte(data), "")
	if fault, ok := errors.AsType[*table.Error](err); ok {
		return fmt.Sprintf("row %d: %v", fault.Row, err)
	} else if err != nil {
		return err.Error()
	}
	var lines []string
	for _, p := range people.People {
		lines = append(lines, fmt.Sprintf("%s x%d %q %q %s %s %s %q",
			p.Name, p.Count, p.Tags, p.Skills, shown(p.Min), shown(p.Max), shown(p.Wage),
			list.Map(p.Away, func(a staff.Absence) string { return a.Text })))
	}
	return strings.Join(append(lines, people.Notes...), "\n")
}

func TestSheets(t *testing.T) {
	for _, c := range []struct{ sheet, want string }{
		{"name\nAnn Lee\nBo\n", "Ann Lee x1 [] [] - - - []\nBo x1"},
		{"Staff\n\nEmployee\nAnn\nNurse\n", "Ann x1 [] [] - - - []\nNurse x1"},
		{"Rota;;\n\n NAME ;Min. Hrs/week;Hourly rate (€)\nJos\xe9;37,5;12,50 \x80\n", "José x1 [] [] 2250 - 12.5 []"},
		{"name,hours (min),Maximum weekly hours\nA,37:30,37h30m\n", "A x1 [] [] 2250 2250"},
		{"name\tcontract hours\tpay per hour\nA\t20-30 h\t$1,200.50/hr\n", "A x1 [] [] 1200 1800 1200.5"},
		{"Surname,First name,team,skills,count\nLee,Ann,a|b,\"x, y;z\",2\n", `Ann Lee x2 ["a" "b"] ["x" "y" "z"]`},
		{"name,days off,holiday\nA,Tue/Fri and Sun,\"Jan 6, 2027\"\n", `["Tue" "Fri" "Sun" "Jan 6 2027"]`},
		{"name,wage\nA,1\nname,wage\nB,-\nTotal,1\n\nPrinted on 3 Jan 2027\n", "B x1 [] [] - - - []\nrow 5, \"total\""},
		{"name,phone,max hours per day\nA,1,8\n", "- - - []\nnot read: [\"phone\" \"max hours per day\"]"},
		{"name,hours\nA,20\n", "- 1200 - []\n\"hours\" is read as max hours"},
		{"who knows,what\nA,1\n", "row 0: the staff sheet needs a header"},
		{"name,wage\n", "row 1: there is nobody"},
		{"name,wage\nA,1\n a ,2\n", `row 3: "a" is also in row 2`},
		{"name,wage\n,1\n", "row 2: this row has no name"},
		{"name,wage\nA,\"1,200\"\n", `row 2: "1,200" under "wage" could have thousands`},
		{"name,wage\nA,-3\n", "is negative"},
		{"name,max hours\nA,lots\n", `row 2: "lots" under "max hours" is not a number of hours`},
		{"name,max hours\nA,170\n", "more than a week"},
		{"name,min hours,max hours\nA,30,20\n", "min hours of 30h, above the max hours of 20h"},
		{"name,away\nA,Tue,Fri\n", "row 2: this row has 3 cells"},
		{"name,wage\nA,1\n#BEZUG!\nB,2\n", "B x1 [] [] - - 2 []\nrow 3, \"#BEZUG!\", is a formula that failed"},
		{"name,wage\n#REF!,1\n", `row 2: "#REF!" under "name" is a formula that failed`},
		{"name,wage\nVollzeit\nA,1\nTeilzeit\nB,2\n", "2 []\nrow 2, \"Vollzeit\", is taken for the heading"},
		{"name,wage\nUpstairs\nA,1\n,\nDownstairs\nB,2\n", "2 []\nrow 2, \"Upstairs\", is taken for the heading"},
		{"name\nUpstairs:\nA\n", "A x1 [] [] - - - []\nrow 2, \"Upstairs:\", is taken for the heading"},
		{"name,wage\nAnn,\nBo,1\nCy,\nDi,2\n", "Ann x1 [] [] - - - []\nBo x1 [] [] - - 1 []\nCy x1"},
		{"name,wage\nJo Bank,\nAgency 2,\nB,1\nRazem,1\n", "Jo Bank x1 [] [] - - - []\nAgency 2 x1 [] [] - - - []\n" +
			"B x1 [] [] - - 1 []\nrow 5"},
		{"name,wage\nCocina\nA,1\nSala\nB,2\n", `row 4, "Sala", is taken for the heading`},
		{"name,wage\nBand 5\nA,1\nBand 6\nB,2\n", `row 2, "Band 5", is taken for the heading`},
		{"name,wage\nAda Smith,\nBo Li,1\n,\nDev Patel,\nEve Long,2\n", "Ada Smith x1 [] [] - - - []\nBo Li x1"},
		{"name,away\nAda,\nBo,Tue\n,\nDev,\nEve,Wed\n", "Ada x1 [] [] - - - []\nBo x1"},
		{"name,wage\nA,1\n0,\n0,\n", `row 4, "0", is a formula that failed`},
		{"name,wage\nA,1\nSumme Wochenstunden,1\n", `row 3, "summe wochenstunden", is not taken`},
		{"Imię;Nazwisko;Urlop\nA;B;Sats\n", `A B x1 [] [] - - - ["Sats"]`},
		{"name,Leave from,Leave to\nA,5 Jan,7 Jan\n", `["5 Jan - 7 Jan"]`},
		{"name,holiday\nA,5-7\n", `row 2: away: "5-7" could be days or hours`},
		{"name,wage\nPorters\nAl Li,1\nCooks\nBo Li,\nCy Li,2\nIDE\nDi Li,2\nSum,5", `"Porters", is taken for`},
		{"name,wage\nPorters\nAl Li,1\nCooks\nBo Li,2\nCy Li,\nDi Li,2\n", "Bo Li x1 [] [] - - 2 []\nCy Li x1"},
		{"name\nBlue Team\nA\n", `row 2, "Blue Team", is taken for the heading`},
		{"no,name\n1,A\n2,\nBakery total,\n", "row 3, \"2\", is not taken for a person\nrow 4"},
		{"name,hours\nA,0\n", "for a zero-hours contract, leave the cell empty"},
		{"name,wage,Wage\nA,1,2\n", "columns 2 and 3 are both headed"},
	} {
		if got := read(c.sheet); !strings.Contains(got, c.want) {
			t.Errorf("%q gives\n%s\nnot\n%s", c.sheet, got, c.want)
		}
	}
}

func TestWorkbookCells(t *testing.T) {
	const elapsedHours, shortDate = 46, 14
	book := excelize.NewFile()
	_, err := book.NewSheet("People")
	hours, _ := book.NewStyle(&excelize.Style{NumFmt: elapsedHours})
	date, _ := book.NewStyle(&excelize.Style{NumFmt: shortDate})
	err = errors.Join(err,
		book.SetSheetRow("Sheet1", "A1", &[]string{"time", "till"}),
		book.SetSheetRow("People", "B2", &[]string{"Name", "Max hours", "Away", "Wage"}),
		book.SetSheetRow("People", "B3", &[]any{"Ann", 37.5 / 24, 46393, 12.299999999999999}),
		book.SetCellStyle("People", "C3", "C3", hours), book.SetCellStyle("People", "D3", "D3", date))
	data, writeErr := book.WriteToBuffer()
	if err := errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	if got := read(data.String()); !strings.HasPrefix(got, `Ann x1 [] [] - 2250 12.3 ["2027-01-06"]`) {
		t.Error(got)
	}
}

func TestHiddenAndBoldRowsAreNoPeople(t *testing.T) {
	book := excelize.NewFile()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	for i, row := range [][]string{{"name", "wage"}, {"Upstairs"}, {"Ann", "1"}, {"Otto", "2"}} {
		err = errors.Join(err, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	err = errors.Join(err, book.SetCellStyle("Sheet1", "A2", "A2", bold), book.SetRowVisible("Sheet1", 4, false))
	data, writeErr := book.WriteToBuffer()
	if err := errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	const want = "Ann x1 [] [] - - 1 []\nrow 4 is hidden, and is not read\n" +
		"row 2, \"Upstairs\", is taken for the heading"
	if got := read(data.String()); !strings.HasPrefix(got, want) {
		t.Error(got)
	}
}

const hourly = "clock: {day: 2027-01-04, minutes: 60}\nsymbols: [work, off]\nslots: "

// hoursAway gives the hours from Monday 4 January 2027 in which the first person cannot work.
func hoursAway(t *testing.T, heading string, days int, cells ...string) string {
	m := testkit.Parse(t, fmt.Sprint(hourly, 24*days))
	file := "name\t" + heading
	for i, cell := range cells {
		file += fmt.Sprintf("\nP%d\t%s", i, cell)
	}
	people, err := staff.Read([]byte(file), "")
	var contracts []staff.Contract
	if err == nil {
		contracts, _, err = people.Contracts(m, staff.Terms{})
	}
	if err != nil {
		return "error: " + strings.TrimPrefix(err.Error(), fmt.Sprintf("away: %q ", cells[0]))
	}
	var hours []string
	for run := range text.Runs(m.Slots, func(slot int) bool { return !m.Allows(&contracts[0].Group, slot, 0) }) {
		hours = append(hours, fmt.Sprintf("%d-%d", run.First, run.Last+1))
	}
	return strings.Join(hours, " ")
}

func TestAWeekdayBeforeADateIsPartOfIt(t *testing.T) {
	for entry, want := range map[string]string{
		"Tuesday, January 5, 2027": "24-48",
		"Di, 05.01.2027":           "24-48",
		"mardi, 5 janvier":         "24-48",
		"Tue, 05/01/2027":          "24-48",
		"Tue, 5 Jan, 09:00-12:00":  "33-36",
		"Tuesday, January 5, 2027 - Thursday, January 7, 2027": "24-96",
		"Tue-Thu, 5-7 Jan":               "24-96",
		"Tue, 09:00-11:00":               "33-35 201-203",
		"5 Jan 09:00-10:00, 12:00-13:00": "33-34 36-37",
		"Tue, 7 Jan":                     "24-48 72-96 192-216",
		"Tue; 5 Jan":                     "24-48 192-216",
	} {
		if got := hoursAway(t, "away", 14, entry); got != want {
			t.Errorf("%q gives %s, not %s", entry, got, want)
		}
	}
}

func TestTheColumnSettlesDayAndMonth(t *testing.T) {
	for other, want := range map[string]string{"13/01/2027": "24-48", "01/13/2027": ""} {
		if got := hoursAway(t, "away", 7, "05/01/2027", other); got != want {
			t.Errorf("beside %s, it gives %s, not %s", other, got, want)
		}
	}
}

func TestANumberOfDaysIsNoSlot(t *testing.T) {
	for _, c := range []struct{ heading, cell, want string }{
		{"holiday", "25", ""}, {"Urlaub", "28 Tage", ""}, {"days off", "2", ""}, {"annual leave", "25.5", ""},
		{"Urlaub (von)\tUrlaub (bis)", "5.1.2027\t7.1.2027", "24-96"},
		{"away", "25", "25-26"}, {"holiday", "25..26", "25-27"}, {"holiday", "05.01", "24-48"},
		{"holiday", "5.1", "24-48"},
	} {
		if got := hoursAway(t, c.heading, 7, c.cell); got != c.want {
			t.Errorf("%s: %s gives %s, not %s", c.heading, c.cell, got, c.want)
		}
	}
}

func TestAbsences(t *testing.T) {
	const tuesday, midweek, friday = "24-48", "48-96", "109-114"
	for entry, want := range map[string]string{
		"Tue": tuesday, "tuesdays": tuesday, "Dienstag": tuesday, "2027-01-05": tuesday, "5.1.2027": tuesday,
		"5 Jan": tuesday, "Tue 5 Jan": tuesday, "Jan 5 2027": tuesday, "Tue (all day)": tuesday,
		"Wed..Thu": midweek, "Wed-Thu": midweek, "Wed to Thu": midweek, "Wed Thu": midweek, "6-7 Jan": midweek,
		"6 - 7 Jan": midweek, "Jan 6 - 7": midweek, "from 6 to 7 Jan": midweek, "06.01-07.01": midweek,
		"Jan 6-7": midweek, "2027-01-06..2027-01-07": midweek, "2027-01-06 - 2027-01-07": midweek,
		"06.01.2027-07.01.2027": midweek, "6 Jan – 7 Jan 2027": midweek, "Wed 6 Jan - Thu 7 Jan": midweek,
		"Fri 13:00-18:00": friday, "Fri 1pm - 6pm": friday, "Fri 1-6pm": friday, "fri 13-18": friday,
		"Fri 13.00–18.00": friday, "2027-01-08 13:00-18:00": friday,
		"Fri after 15:00": "111-120", "Fri 22:00-06:00": "118-126", "Mon-Wed before 9am": "0-9 24-33 48-57",
		"Mon Wed": "0-24 48-72", "Mon-Wed": "0-72", "Mon-Tue Fri": "0-48 96-120",
		"2027-01-09..": "120-168", "28 Dec - 4 Jan": "0-24", "weekends": "120-168", "Sun 22:00-06:00": "0-6 166-168",
		"6.-7.1.": midweek, "6.–7. Januar 2027": midweek, "du 6 au 7 janvier": midweek, "6-7/1": midweek,
		"Jan 6-7, 2027": midweek,
		"Fri 1300-1800": friday, "Fri 1:00 p.m. - 6:00 p.m.": friday, "Fr 13-18 Uhr": friday, "ven 13h-18h": friday,
		"Fri 1.00pm-6pm": friday, "31.-4.1.": "0-24", "6 t/m 7 januari": midweek,
		"2027-01-05T00:00:00": tuesday, "10-12": "10-12 34-36 58-60 82-84 106-108 130-132 154-156",
		"2027-02-01": "", "02/03/2027": "", "13/01/2027": "",
		"05/01/2027":             "error: could be more than one day; write it like 2027-01-06 or Tue",
		"Fri 9-5":                "error: could end in the afternoon or the next morning; write it like 09:00-17:00",
		"2027-01-07..2027-01-06": "error: ends before it begins",
		"Fri 13:00-25:00":        "error: has a time past 24:00",
	} {
		if got := hoursAway(t, "away", 7, entry); got != want {
			t.Errorf("%q gives %q, not %q", entry, got, want)
		}
	}
	for _, entry := range []string{"sometimes", "Fri morning", "from 5 Jan", "Wed 5 Jan", "2027-02-30", "Tue 13:00"} {
		if got := hoursAway(t, "away", 7, entry); !strings.HasPrefix(got, "error") {
			t.Errorf("%q is read as %v", entry, got)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add("name,min hours,wage,away\nA,37:30,£1,Fri 1-6pm; 6-7 Jan\n")
	f.Fuzz(func(t *testing.T, data string) {
		people, err := staff.Read([]byte(data), "")
		if err != nil {
			return
		}
		m := testkit.Parse(t, hourly+"168")
		contracts, _, _ := people.Contracts(m, staff.Terms{})
		m.Groups = list.Map(contracts, func(c staff.Contract) roster.Group { return c.Group })
		if err := m.Validate(); err != nil && contracts != nil && m.Staff() < 1000 {
			t.Error(err)
		}
	})
}
