package staff_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
)

func shown[T any](value *T) string {
	if value == nil {
		return "-"
	}
	return fmt.Sprint(*value)
}

func read(data string) string {
	list, err := staff.Read([]byte(data), "")
	if fault, ok := errors.AsType[*staff.Error](err); ok {
		return fmt.Sprintf("row %d: %v", fault.Row, err)
	} else if err != nil {
		return err.Error()
	}
	var lines []string
	for _, p := range list.People {
		lines = append(lines, fmt.Sprintf("%s x%d %q %q %s %s %s %q",
			p.Name, p.Count, p.Tags, p.Skills, shown(p.Min), shown(p.Max), shown(p.Wage), p.Away))
	}
	return strings.Join(append(lines, list.Notes...), "\n")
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

func TestAbsences(t *testing.T) {
	monday := grammar.Day{Weekday: time.Monday, Date: time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)}
	clock := &grammar.Clock{Minutes: 60, Day: &monday}
	const tuesday, midweek, friday = "24-48", "48-72 72-96", "109-114"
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
		"Mon Wed": "0-24 48-72", "Mon-Wed": "0-24 24-48 48-72", "Mon-Tue Fri": "0-24 24-48 96-120",
		"2027-01-09..": "120-144 144-168", "28 Dec - 4 Jan": "-24-0 0-24", "weekends": "-24-0 120-144 144-168",
		"2027-02-01": "", "02/03/2027": "", "13/01/2027": "",
		"05/01/2027":             "could be more than one day; write it like 2027-01-06 or Tue",
		"Fri 9-5":                "could end in the afternoon or the next morning; write it like 09:00-17:00",
		"2027-01-07..2027-01-06": "ends before it begins",
		"Fri 13:00-25:00":        "has 25:00, which is no time of day",
	} {
		absence, err := staff.Place(entry, clock, 7*24)
		var got []string
		for _, w := range absence.Windows {
			got = append(got, fmt.Sprintf("%d-%d", w.From/60, w.To/60))
		}
		if err != nil {
			got = []string{err.Error()}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q gives %q, not %q", entry, got, want)
		}
	}
	for _, entry := range []string{"sometimes", "Fri morning", "from 5 Jan", "Wed 5 Jan", "2027-02-30", "Tue 13:00"} {
		if absence, err := staff.Place(entry, clock, 7*24); err == nil {
			t.Errorf("%q is read as %v", entry, absence)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add("name,min hours,wage,away\nA,37:30,£1,Fri 1-6pm; 6-7 Jan\n")
	f.Fuzz(func(t *testing.T, data string) {
		list, err := staff.Read([]byte(data), "")
		if err != nil {
			return
		}
		clock := &grammar.Clock{Minutes: 60, Day: &grammar.Day{Date: time.Unix(0, 0).UTC(), Weekday: time.Thursday}}
		for _, p := range list.People {
			for _, entry := range p.Away {
				absence, _ := staff.Place(entry, clock, 7*24)
				for _, w := range absence.Windows {
					if w.From > w.To {
						t.Errorf("%q gives %v", entry, w)
					}
				}
			}
		}
	})
}
