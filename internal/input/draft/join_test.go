package draft_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/draft"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A site writes its forecast for the days from one of 2027 up to another.
type site func(from, to int) string

func dayOf2027(day int) time.Time { return time.Date(2027, time.January, day, 0, 0, 0, 0, time.UTC) }

func ward(from, to int) string {
	table := "date,early,night\n"
	for day := from; day < to; day++ {
		table += dayOf2027(day).Format(time.DateOnly) + ",1,1\n"
	}
	return table
}

// allHours needs one person from an hour of the first day until that of the last, and some hours more.
func allHours(hour, overrun int) site {
	return func(from, to int) string {
		table := "date,time,desk\n"
		for at := hour; at < (to-from)*24+hour+overrun; at++ {
			table += dayOf2027(from).Add(time.Duration(at)*time.Hour).Format("2006-01-02,15:04") + ",1\n"
		}
		return table
	}
}

func drafted(t *testing.T, table string, after instances.After) *roster.Model {
	t.Helper()
	d, err := draft.New(draft.Request{Data: []byte(table), Staff: draft.Staff{Count: 10}})
	if err != nil {
		t.Fatal(err)
	}
	instance, err := after.Read(strings.NewReader(d.Text()), "draft", ".")
	if err != nil {
		t.Fatal(err)
	}
	return instance.Model
}

func saved(t *testing.T, m *roster.Model, rows roster.Roster, format string) instances.After {
	t.Helper()
	checked, err := roster.Verify(t.Context(), m, rows)
	if err != nil {
		t.Fatal(err)
	}
	var file strings.Builder
	result := &solver.Result{Status: solver.Feasible, Roster: rows, Report: checked}
	solution := report.Solution{Model: m, Result: result}
	if err := solution.Write(&file, format); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "earlier."+format)
	if err := os.WriteFile(path, []byte(file.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return instances.After{path}
}

func TestTwoRotasInTurnAreOneLegalRota(t *testing.T) {
	for name, c := range map[string]struct {
		forecast          site
		first, join, last int
		format            string
	}{
		"March and on":        {ward, 60, 91, 120, "xlsx"},
		"all hours":           {allHours(0, 0), 4, 11, 18, "csv"},
		"a handover at 06:00": {allHours(6, 0), 4, 11, 18, "json"},
	} {
		t.Run(name, func(t *testing.T) {
			earlier := drafted(t, c.forecast(c.first, c.join), nil)
			rows := solved(t, earlier).Roster
			later := drafted(t, c.forecast(c.join, c.last), saved(t, earlier, rows, c.format))
			for i, row := range solved(t, later).Roster {
				rows[i] = slices.Concat(rows[i], row)
			}
			checked, err := roster.Verify(t.Context(), drafted(t, c.forecast(c.first, c.last), nil), rows)
			if err != nil || checked.Broken != nil {
				t.Errorf("%+v, %v", checked, err)
			}
		})
	}
}

func TestAMonthCanFollowOneThatLeftTooFewHoursInTheirWeek(t *testing.T) {
	t.Chdir(t.TempDir())
	const sheet, july = "name,min hours\nAda,30\n", "name,2027-07-26,2027-07-27,2027-07-28,2027-07-29,2027-07-30," +
		"2027-07-31\nAda,off,off,off,off,off,off\n"
	people, err := staff.Read([]byte(sheet), "")
	err = errors.Join(err, os.WriteFile("staff.csv", []byte(sheet), 0o600))
	err = errors.Join(err, os.WriteFile("july.csv", []byte(july), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	ada := draft.Staff{List: people, Path: "staff.csv"}
	august, err := draft.New(draft.Request{Data: []byte(ward(213, 244)), Staff: ada})
	if err != nil {
		t.Fatal(err)
	}
	instance, err := instances.After{"july.csv"}.Read(strings.NewReader(august.Text()), "draft", ".")
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), instance.Model, solver.Options{Gap: 0.3, Threads: 1})
	if err != nil || result.Roster == nil || !strings.Contains(fmt.Sprint(result.Report.Charges), "from Mon 26 Jul") {
		t.Errorf("%+v, %v", result, err)
	}
}

func TestRestFollowsTheLastShiftOfTheEarlierRota(t *testing.T) {
	const desk, off = 0, 2
	for overrun, want := range map[int]int{0: 11, 1: 12} {
		forecast := allHours(7, overrun)
		earlier := drafted(t, forecast(4, 6), nil)
		idle := func(m *roster.Model) (rows roster.Roster) {
			for range m.Staff() {
				rows = append(rows, slices.Repeat(roster.Row{off}, m.Slots))
			}
			return rows
		}
		rows := idle(earlier)
		copy(rows[0][45:], slices.Repeat(roster.Row{desk}, 3+overrun))
		later := drafted(t, forecast(6, 8), saved(t, earlier, rows, "csv"))
		for start := range want + 1 {
			rows := idle(later)
			copy(rows[0][start:], roster.Row{desk, desk, desk})
			checked, err := roster.Verify(t.Context(), later, rows)
			if err != nil || (checked.Broken == nil) != (start == want) {
				t.Errorf("with an overrun of %d, a shift from slot %d: %+v, %v", overrun, start, checked, err)
			}
		}
	}
}
