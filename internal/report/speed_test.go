package report_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// largeShop is a made-up week in quarter hours, in which everyone has a change and most pay a penalty.
func largeShop(b *testing.B, people int) *report.Solution {
	const till, floor, meal, off, perDay = 0, 1, 2, 3, 96
	var staff strings.Builder
	for i := range people {
		fmt.Fprintf(&staff, "  - {name: Person %d, cost: {work: 3.%d}}\n", i, i)
	}
	m := testkit.Parse(b, "slots: 672\nclock: {day: 2027-01-04, minutes: 15}\nsymbols: [till, floor, meal, off]\n"+
		"sets: {work: [till, floor]}\ntotals: [{of: work, max: 30h, over: 1}]\n"+
		"demand: {till: 1, floor: 1}\npenalty: {under: 100}\nstaff:\n"+staff.String())
	random := rand.New(rand.NewPCG(1, 2))
	work := func(symbol grammar.Symbol) roster.Row { return slices.Repeat(roster.Row{symbol}, 10+random.IntN(7)) }
	rows := make(roster.Roster, people)
	for i := range rows {
		rows[i] = slices.Repeat(roster.Row{off}, m.Slots)
		for _, day := range random.Perm(7)[:5] {
			shift := slices.Concat(work(till), roster.Row{meal, meal}, work(floor))
			copy(rows[i][day*perDay+32+random.IntN(16):], shift)
		}
	}
	checked, err := roster.Verify(b.Context(), m, rows)
	if err != nil {
		b.Fatal(err)
	}
	s := &report.Solution{Model: m, Result: &solver.Result{Status: solver.Feasible, Roster: rows, Report: checked}}
	s.Width = 80
	s.Changes = s.Rota().Changes(slices.Concat(rows[1:], rows[:1]))
	return s
}

// BenchmarkOutputs reports the time for one person, which should be the same for both sizes.
func BenchmarkOutputs(b *testing.B) {
	for _, people := range []int{250, 2500} {
		s := largeShop(b, people)
		run := func(name string, work func() error) {
			b.Run(fmt.Sprintf("%s/%d", name, people), func(b *testing.B) {
				for b.Loop() {
					if err := work(); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*people), "µs/person")
			})
		}
		for _, format := range report.Formats() {
			run("write-"+format, func() error { return s.Write(io.Discard, format) })
		}
		for _, format := range []string{"json", "xlsx"} {
			var file bytes.Buffer
			if err := s.Write(&file, format); err != nil {
				b.Fatal(err)
			}
			run("read-"+format, func() error {
				_, _, err := rosterfile.ReadPosted(s.Model, "file", file.Bytes())
				return err
			})
		}
		var archive bytes.Buffer
		if err := s.Calendars().WriteZip(&archive, nil); err != nil {
			b.Fatal(err)
		}
		run("revise-zip", func() error { return s.Calendars().WriteZip(io.Discard, archive.Bytes()) })
		folder := b.TempDir()
		run("revise-folder", func() error { return s.Calendars().WriteFolder(folder) })
	}
}
