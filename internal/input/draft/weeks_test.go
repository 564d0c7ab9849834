package draft_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// week writes a dated table from Monday 4 January, which needs one person from opens to closes on each day.
func week(days, step, opens, closes int) string {
	table := "date,time,desk\n"
	for day := range days {
		for at := day*1440 + opens; at < day*1440+closes; at += step {
			table += fmt.Sprintf("2027-01-%02d,%02d:%02d,1\n", 4+at/1440, at/60%24, at%60)
		}
	}
	return table
}

func solved(t *testing.T, m *roster.Model) *rota.Rota {
	t.Helper()
	result, err := solver.Solve(t.Context(), m, solver.Options{Gap: 0.3, Threads: 1})
	if err != nil || result.Roster == nil || result.Report.Under > 0 {
		t.Fatalf("%+v, %v", result, err)
	}
	return rota.New(m, result.Roster)
}

func TestWeeksHaveShiftsThatAManagerAccepts(t *testing.T) {
	for name, c := range map[string]struct{ days, step, opens, closes, wantDays int }{
		"six days":      {6, 30, 8 * 60, 20 * 60, 7},
		"over midnight": {7, 60, 18 * 60, 26 * 60, 7},
		"bakery":        {2, 15, 4 * 60, 11 * 60, 2},
		"all hours":     {2, 60, 0, 24 * 60, 2},
		"two weeks":     {14, 60, 9 * 60, 17 * 60, 14},
	} {
		t.Run(name, func(t *testing.T) {
			m := model(t, week(c.days, c.step, c.opens, c.closes), false)
			if m == nil || m.Slots*c.step != c.wantDays*1440 || m.Clock.Day.Date.Day() != 4 {
				t.Fatalf("%+v", m)
			}
			for _, person := range solved(t, m).People {
				for i, shift := range person.Shifts {
					checkShift(t, m, shift)
					if i > 0 && (shift.First-person.Shifts[i-1].End)*c.step < 11*60 {
						t.Errorf("too little rest before %s", m.Time(shift.First))
					}
				}
			}
		})
	}
}

func checkShift(t *testing.T, m *roster.Model, shift rota.Shift) {
	t.Helper()
	if slices.Contains(m.Demand[0].Rows[shift.First:shift.End], 0) {
		t.Errorf("%s is partly closed", m.When(shift.First, shift.End-1))
	}
	for _, run := range shift.Runs {
		minutes := (run.End - run.First) * m.Clock.Minutes
		if run.Symbol == m.Demand[0].Symbol && (minutes < 90 || minutes > 4*60) {
			t.Errorf("work lasts %d minutes from %s", minutes, m.Time(run.First))
		}
	}
}

func TestWardKeepsRestAndRuns(t *testing.T) {
	table := "date,early,late,night\n"
	for day := range 14 {
		table += fmt.Sprintf("2027-01-%02d,%d,%d,%d\n", 4+day, day%2, (day+1)%2, min(day%7, 1))
	}
	m := model(t, table, false)
	if m == nil || m.Slots != 14 || m.Shifts[2].Worked != 600 {
		t.Fatalf("%+v", m)
	}
	for _, row := range solved(t, m).Roster {
		letters := ""
		for slot, symbol := range row {
			letters += m.Grammar.Symbols[symbol][:1]
			if int(symbol) < len(m.Demand) && m.Demand[symbol].Rows[slot] == 0 {
				t.Errorf("%s is worked without demand on %s", m.Grammar.Symbols[symbol], m.Time(slot))
			}
		}
		for _, bad := range []string{"le", "ne", "nl", "noe", "nol", "nnnnn"} {
			if strings.Contains(letters, bad) {
				t.Errorf("%s has %s", letters, bad)
			}
		}
	}
}

func TestActivitiesMayHaveTheDraftsOwnNames(t *testing.T) {
	for _, names := range []string{"work,off", "meal,Shift", "$Stint,it's", "duty,open"} {
		for _, table := range []string{
			"day,time," + names + "\nMon,09:00,1,1\nMon,10:00,1,1\nTue,09:00,1,1\n",
			"day," + names + "\nMon,1,1\nTue,1,0\n",
		} {
			if m := model(t, table, false); m == nil || len(m.Demand) != 2 {
				t.Errorf("%q gives %+v", table, m)
			}
		}
	}
}

func TestTwoSheetsOfNightsAreBothRead(t *testing.T) {
	book := excelize.NewFile()
	err := book.SetSheetName("Sheet1", "Fri")
	_, tabErr := book.NewSheet("Sat")
	for _, tab := range book.GetSheetList() {
		for i, row := range [][]string{{"time", "bar"}, {"22:00", "1"}, {"23:00", "2"}, {"00:00", "2"}} {
			err = errors.Join(err, book.SetSheetRow(tab, fmt.Sprint("A", i+1), &row))
		}
	}
	data, writeErr := book.WriteToBuffer()
	if err := errors.Join(err, tabErr, writeErr); err != nil {
		t.Fatal(err)
	}
	hours := 0
	for _, people := range model(t, data.String(), false).Demand[0].Rows {
		hours += people
	}
	if hours != 10 {
		t.Errorf("%d hours are needed", hours)
	}
}
