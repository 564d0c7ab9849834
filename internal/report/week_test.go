package report_test

import (
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

const terminalWidth = 80

// rotating returns a roster, legal or not, whose rows go through the symbols in turn.
func rotating(t *testing.T, m *roster.Model) *report.Solution {
	t.Helper()
	r := make(roster.Roster, m.Staff())
	for i := range r {
		for slot := range m.Slots {
			r[i] = append(r[i], grammar.Symbol((i+slot)%len(m.Grammar.Symbols)))
		}
	}
	checked, err := roster.Verify(t.Context(), m, r)
	if err != nil {
		t.Fatal(err)
	}
	result := &solver.Result{Status: solver.Feasible, Roster: r, Report: checked}
	return &report.Solution{Model: m, Result: result, Width: terminalWidth}
}

func written(t *testing.T, s *report.Solution, format string) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := s.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestWeeksAreWrittenAndReadBack(t *testing.T) {
	writeAndReadBack(t, 150, testkit.Size{Slots: 16, Staff: 3, Weeks: true})
}

func TestPastsAndRingsAreWrittenAndReadBack(t *testing.T) {
	writeAndReadBack(t, 100, testkit.Size{Slots: 16, Staff: 3, Rotas: true})
}

func writeAndReadBack(t *testing.T, cases int, size testkit.Size) {
	t.Helper()
	testkit.Each(t, cases, size, func(c testkit.Case) {
		s := rotating(t, c.Model)
		for _, format := range []string{"csv", "json"} {
			read, notes, err := rosterfile.Read(c.Model, "f", written(t, s, format))
			if err != nil || notes != nil || !reflect.DeepEqual(read, s.Roster) {
				t.Errorf("%s is read as %v, with %v and %v", format, read, notes, err)
			}
		}
		for _, format := range []string{"text", "html"} {
			if !bytes.Contains(written(t, s, format), []byte(c.RowNames()[0])) {
				t.Errorf("%s lacks the first person", format)
			}
		}
		checkCostsAddUp(t, written(t, s, "json"))
	})
}

func checkCostsAddUp(t *testing.T, data []byte) {
	t.Helper()
	var out struct {
		Cost      float64
		Rows      []struct{ Weight float64 }
		Penalties map[string]float64
	}
	if err := json.Unmarshal(data, &out); err != nil {
		t.Fatal(err)
	}
	rest := out.Cost
	for _, row := range out.Rows {
		rest -= row.Weight
	}
	for _, cost := range out.Penalties {
		rest -= cost
	}
	if out.Penalties != nil && math.Abs(rest) > 1e-4 {
		t.Errorf("%v of the cost is unexplained in %s", rest, data)
	}
}

func TestDaysFitATerminal(t *testing.T) {
	const staff = "\nstaff: [{name: 'The second deputy of the sister in charge', count: 120}]\ndemand: {a: 100}"
	for _, instance := range []string{
		"slots: 30\nclock: {day: 2027-01-04}\nsymbols: [a, standby]",
		"slots: 30\nclock: {day: Mon}\nsymbols: [a, on_call_at_home]",
		"slots: 200\nclock: {day: Mon, start: '00:00', minutes: 15}\nsymbols: [a, b, c]\ncover: [{of: [b, c], min: 1}]",
	} {
		for line := range strings.Lines(string(written(t, rotating(t, testkit.Parse(t, instance+staff)), "text"))) {
			if runewidth.StringWidth(line) > terminalWidth {
				t.Fatalf("%s: too wide:\n%s", instance, line)
			}
		}
	}
}
