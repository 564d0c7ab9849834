package solver_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

const wardRules = `
slots: 28
clock: {day: 2027-02-01}
symbols: [early, late, night, off]
sets: {work: [early, late, night]}
forbid: [late early, night (early | late), night off work]
runs:
  - {of: work, min: 2, under: 4, max: 5}
  - {of: off, min: 2, under: 3}
  - {of: night, max: 3}
  - {of: work, count: occasions, during: Sat..Sun, max: 2}
totals:
  - {of: {early: 7.5, late: 7.5, night: 10}, per: week, max: 48}
demand: {early: 14, late: 12, night: 8}
penalty: {under: 100}
staff:
`

// ward has 60 nurses on three contracts, of whom every so many has some days of leave.
func ward(b *testing.B, leaveEvery int) *roster.Model {
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	text.WriteString(wardRules)
	for i := range 60 {
		shifts := 20 - 4*(i%3)
		fmt.Fprintf(&text, "  - {name: n%d, totals: [{of: work, min: %d, under: 5, max: %d}]", i, shifts-2, shifts)
		if first := random.IntN(24); i%leaveEvery == leaveEvery-1 {
			fmt.Fprintf(&text, ", never: {work: %d..%d}", first, first+random.IntN(4))
		}
		text.WriteString("}\n")
	}
	return testkit.Parse(b, text.String())
}

// timed does not charge work for the garbage of what went before.
func timed(work func()) time.Duration {
	runtime.GC()
	began := time.Now()
	work()
	return time.Since(began)
}

// BenchmarkAPast reports how many times as long a ward takes with its own roster as its past.
func BenchmarkAPast(b *testing.B) {
	firstRoster := func(m *roster.Model) roster.Roster {
		result, err := solver.Solve(b.Context(), m, solver.Options{Gap: 1, Threads: 1})
		if err != nil || result.Roster == nil {
			b.Fatal(result, err)
		}
		return result.Roster
	}
	for name, leaveEvery := range map[string]int{"all have leave": 1, "half have leave": 2, "nobody has leave": 100} {
		plain := ward(b, leaveEvery)
		after := new(*plain)
		after.Groups = slices.Clone(plain.Groups)
		for i, row := range firstRoster(plain) {
			after.Groups[i].Past = []roster.Row{row}
		}
		b.Run(name, func(b *testing.B) {
			var compiling, solving [2]time.Duration
			for b.Loop() {
				for i, m := range []*roster.Model{plain, after} {
					compiling[i] += timed(func() { testkit.Compile(b, m) })
					solving[i] += timed(func() { firstRoster(m) })
				}
			}
			b.ReportMetric(float64(compiling[1])/float64(compiling[0]), "×compile")
			b.ReportMetric(float64(solving[1])/float64(solving[0]), "×first-roster")
			b.ReportMetric(float64(compiling[0].Milliseconds())/float64(b.N), "ms-compile")
			b.ReportMetric(float64(solving[0].Milliseconds())/float64(b.N), "ms-first-roster")
		})
	}
}
