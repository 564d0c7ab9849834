package why_test

import (
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/why"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

const week = "slots: 7\nclock: {day: 2027-02-01}\nsymbols: [day, night, off]\nsets: {work: [day, night]}\n"

func TestRotasAreExplainedInTheirOwnWords(t *testing.T) {
	for _, c := range []struct{ keys, text, json string }{
		{
			`forbid: [night day]
staff: [{name: nurse, count: 2, past: [[day, off], [off, day, night]], fixed: {day: Mon}}]`,
			`No row is legal for nurse 2. With the grammar, these cannot hold together:
  fixed for nurse: day on Mon 1 Feb
  forbid: night day
  past for nurse 2: night on Sun 31 Jan
Without`,
			`{"key":"past","group":0,"slots":[[-1,-1]],"row":1,"past":["night"],`,
		},
		{
			`runs: [{of: work, min: 2, max: 3}]
staff: [{name: Ada, past: [day, off, day, night, night]}]
demand: {day: [1, 0, 0, 0, 0, 0, 0]}`,
			`  demand: 1 on day on Mon 1 Feb
  runs: at most 3 days in a row with work
  past for Ada: day on Fri 29 Jan, night from Sat 30 Jan to Sun 31 Jan
`,
			`{"key":"runs","limit":3,"symbols":["day","night"],"entry":0,"bound":"max",`,
		},
		{
			`totals: [{of: work, per: 4, step: 1, max: 2}]
staff: [{name: Ada, past: [off, off, day, day]}, {name: Ben, past: [day], never: [night]}]
demand: {night: [0, 1, 0, 0, 0, 0, 0]}`,
			`  totals: at most 2 days of work from Sat 30 Jan to Tue 2 Feb
  past for Ada: day from Sat 30 Jan to Sun 31 Jan
Without any one of them, the others can.

What would mend it:
- A head count of 3, with 1 more like Ada, with no past; that is the least.`,
			`"slots":[[-2,1]]`,
		},
		{
			`cycle: repeat
totals: [{of: work, per: 2, step: 1, max: 1}]
fixed: {day: [Mon, Sun]}`,
			`  totals: at most 1 day of work in the period of 2 days that begins on Sun 7 Feb
  cycle: repeat, so each row runs on into its own start
`,
			`{"key":"cycle","cycle":"repeat",`,
		},
		{
			`cycle: rotate
staff: 2
runs: [{of: work, min: 2, max: 2}, {without: work, min: 1, max: 1}]`,
			`No ring of 2 lines is legal for staff.`,
			`"hire":{"staff":3,"group":0,"extra":1,"least":true}`,
		},
		{
			`staff: [{name: trainee}, {name: senior, never: {work: Tue..Wed}}]
cover: [{of: night, by: [trainee], during: Wed..Thu, min: 1}]
together: [{who: [trainee], with: [senior], of: night}]`,
			`  together: at least as many of senior as of trainee on night on Wed 3 Feb
`,
			`{"key":"together","symbol":"night","slots":[[2,2]],"entry":0,`,
		},
		{
			`staff: [{name: trainee, fixed: {day: Wed}}, {name: senior, never: {work: Wed}}]
together: [{who: [trainee], with: [senior], of: work}]`,
			`With under in the together solve accepts one. For example, go without
  together: 1 of senior beside trainee on work on Wed 3 Feb
`,
			`"shortfall":{"total":1,"least":true,`,
		},
		{ // without its past, this row would be too short a run as well
			`runs: [{of: day, min: 3, closed: true}]
staff: [{name: Ada, past: [day, day], fixed: {day: Mon, off: Tue}}]
demand: {night: [0, 1, 0, 0, 0, 0, 0]}`,
			`together:
  demand: 1 on night on Tue 2 Feb
  fixed for Ada: off on Tue 2 Feb
Without`,
			`"minimal":true`,
		},
	} {
		a, err := why.Infeasible(t.Context(), testkit.Parse(t, week+c.keys), solver.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		var written strings.Builder
		if err := a.WriteJSON(&written); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(a.String(), c.text) || !strings.Contains(written.String(), c.json) {
			t.Errorf("%s\n\n%v\n%s", c.keys, a, &written)
		}
	}
}

func TestAValueIsGoneByItsOwnRowsPast(t *testing.T) {
	m := testkit.Parse(t, week+"forbid: [night day]\nstaff: [{name: nurse, count: 2, past: [[off], [day, night]]}]")
	domains, err := solver.Propagate(t.Context(), m, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for row, want := range []string{"is not gone", "  forbid: night day\n  past for nurse 2: night on Sun 31 Jan\n"} {
		value := why.Value{Row: row}
		if got, err := why.Gone(t.Context(), m, domains, value); err != nil || !strings.Contains(got, want) {
			t.Errorf("row %d: got %s, %v", row, got, err)
		}
		view, err := why.NewView(t.Context(), m, domains, &value)
		var picture strings.Builder
		if err != nil || view.WriteDOT(&picture) != nil {
			t.Fatal(err)
		}
		if isDerived := strings.Contains(picture.String(), "-> n0 [dir=forward"); isDerived != (row == 0) {
			t.Errorf("row %d:\n%s", row, &picture)
		}
	}
}

func TestAPictureSaysWhatItCannotDrawOfARing(t *testing.T) {
	for cycle, isPartial := range map[string]bool{"repeat": false, "rotate": true} {
		m := testkit.Parse(t, week+"staff: 2\nforbid: [night day]\nfixed: {night: Sun}\ncycle: "+cycle)
		view, err := why.NewView(t.Context(), m, nil, nil)
		var picture strings.Builder
		if err != nil || view.WriteDOT(&picture) != nil {
			t.Fatal(err)
		}
		if strings.Contains(picture.String(), "cannot be drawn") != isPartial {
			t.Errorf("%s:\n%s", cycle, &picture)
		}
	}
}
