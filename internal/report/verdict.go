package report

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// Verdict says in plain words what is short or broken softly, by day, and in its last line how good the rota is.
func (s *Solution) Verdict() []string {
	switch {
	case s.Status == solver.Unknown:
		return []string{"The search stopped before it found a rota. There may still be one."}
	case s.Report == nil:
		return nil
	}
	quality := "How far this rota is above the cheapest possible is not known."
	if s.Bound > 0 || s.Report.Cost == 0 {
		subject := "This rota is "
		if s.Replanned {
			subject = "For what it keeps and how little it changes, this rota is "
		}
		quality = subject + Quality(s.Report.Cost, s.Bound) + "."
	}
	f := findFlaws(s.Rota(), s.Report)
	last := quality + " " + f.sentence()
	if broken := len(s.Report.Broken); s.Replanned && broken > 0 {
		last += " Because of what it keeps, it breaks " + text.Count(broken, "hard rule") + "."
	}
	return append(f.lines(), last)
}

// Quality says how a cost compares with the optimum, given a positive or equal bound. Unlike the gap, the
// percentage is of the bound, and it is rounded up to two digits, so that "at most" is true.
func Quality(cost, bound roster.Cost) string {
	if cost <= bound {
		return "the cheapest possible"
	}
	percent := big.NewRat(int64(cost-bound), int64(bound))
	percent.Mul(percent, big.NewRat(100, 1))
	ten := big.NewRat(10, 1)
	scale := big.NewInt(1)
	places := 0
	for ; percent.Cmp(ten) < 0; places++ {
		percent.Mul(percent, ten)
		scale.Mul(scale, ten.Num())
	}
	digits := new(big.Int).Quo(percent.Num(), percent.Denom())
	if !percent.IsInt() {
		digits.Add(digits, big.NewInt(1))
	}
	written := percent.SetFrac(digits, scale).FloatString(places)
	if places > 0 {
		written = strings.TrimSuffix(strings.TrimRight(written, "0"), ".")
	}
	return "at most " + written + "% above the cheapest possible"
}

// Flaws says in a few words what a roster is short of, and with a report, how many soft rules it breaks.
// Each is empty if there is nothing to say.
func Flaws(m *roster.Model, rows roster.Roster, checked *roster.Report) (short, broken string) {
	f := findFlaws(rota.New(m, rows), checked)
	if f.shortDays > 0 {
		short = "short" + f.onDays(f.shortDays)
	}
	if f.breaks > 0 {
		broken = text.Count(f.breaks, "soft rule") + " broken"
	}
	return short, broken
}

// sentence sums the flaws up.
func (f *flaws) sentence() string {
	short := "Nothing is short"
	if f.shortDays > 0 {
		short = "It is short of people" + f.onDays(f.shortDays)
	}
	if f.breaks == 0 {
		return short + "."
	}
	return fmt.Sprintf("%s, and it breaks %s.", short, text.Count(f.breaks, "soft rule"))
}

func (f *flaws) onDays(days int) string {
	if len(f.rota.Days) == 1 {
		return ""
	}
	return " on " + text.Count(days, "day")
}
