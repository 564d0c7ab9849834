package roster_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// numbered writes a text once for each number from 1, which stands for its #.
func numbered(count int, text, separator string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strings.ReplaceAll(text, "#", fmt.Sprint(i+1))
	}
	return strings.Join(parts, separator)
}

func benchmarkVerify(b *testing.B, m *roster.Model, r roster.Roster) {
	for b.Loop() {
		report, err := roster.Verify(b.Context(), m, r)
		if err != nil {
			b.Fatal(err)
		}
		if report.Broken != nil {
			b.Fatal(report.Broken[0])
		}
	}
}

func BenchmarkVerifyAMonthInQuarterHours(b *testing.B) {
	const tasks, day = 19, 96
	m := testkit.Parse(b, fmt.Sprintf(`
slots: 2688
clock: {start: "06:00", minutes: 15}
symbols: [off, %[1]s]
sets: {work: [%[1]s]}
grammar: |
  Month -> off* (Shift off{56,})* Shift? off*
  Shift -> Tasks [start 06:00..10:00] | Tasks [start 14:00..18:00] | Tasks [start 20:00..00:00]
  Tasks -> (%[2]s)+ [len 6h..10h]
totals: [{of: work, count: runs, per: 6d, step: day, max: 5}]
staff: 150`, numbered(tasks, "t#", ", "), numbered(tasks, "t#{4,}", " | ")))
	random := rand.New(rand.NewPCG(1, 1))
	r := make(roster.Roster, m.Staff())
	for i := range r {
		r[i] = make(roster.Row, m.Slots)
		for slot := range m.Slots {
			if slot%day < 32 && slot/day%7 < 5 && slot%16 == 0 {
				copy(r[i][slot:], slices.Repeat(roster.Row{grammar.Symbol(1 + random.IntN(tasks))}, 16))
			}
		}
	}
	benchmarkVerify(b, m, r)
}

func BenchmarkVerifyAYearOfDays(b *testing.B) {
	m := testkit.Parse(b, fmt.Sprintf(`
slots: 364
clock: {day: 2027-01-04}
symbols: [off, %[1]s]
sets: {work: [%[1]s]}
avoid: {%[2]s, %[3]s}
totals: [%[4]s, %[5]s]
staff: 150`, numbered(32, "s#", ", "),
		numbered(32, "s# (s1 | s2 | s3): 1", ", "), numbered(8, `"off work{#} off": 1`, ", "),
		numbered(32, "{of: s#, per: week, max: 7}", ", "), numbered(368, "{of: work, max: 364#}", ", ")))
	benchmarkVerify(b, m, testkit.Case{Model: m, Random: rand.New(rand.NewPCG(1, 1))}.Roster())
}

func BenchmarkVerifyARingOfWeeksInQuarterHours(b *testing.B) {
	m := testkit.Parse(b, `
slots: 672
clock: {day: Mon, minutes: 15}
symbols: [off, work]
cycle: rotate
forbid: ["work (off+ [len ..11h]) work", "(work+ [len 10h..]) off", "work off* work (off | work)* work{40}"]
totals: [{of: work, per: 14d, step: day, max: 112h}]
runs: [{of: work, min: 6h}, {without: work, count: days, max: 2}]
staff: 200`)
	day := slices.Concat(make(roster.Row, 64), slices.Repeat(roster.Row{1}, 32))
	benchmarkVerify(b, m, slices.Repeat(roster.Roster{slices.Repeat(day, 7)}, m.Staff()))
}
