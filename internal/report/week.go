package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const daysPerWeek = 7

// agenda lists each person's shifts by the day on which they begin.
func (s *Solution) agenda(out *strings.Builder) {
	m := s.Model
	idle := s.Rota().Off
	dayWidth := 0
	for slot := range m.Slots {
		dayWidth = max(dayWidth, len(m.DayName(slot)))
	}
	for i, person := range s.Rota().People {
		name := person.Name
		if weight := s.Report.Weights[i]; weight > 0 {
			name += " (weight " + weight.String() + ")"
		}
		out.WriteString("\n" + text.Line(name) + "\n")
		if person.Shifts == nil {
			out.WriteString("  no shifts\n")
		}
		for _, shift := range person.Shifts {
			times := m.Clock.Time(shift.First) + "-" + m.Clock.Time(shift.End)
			lead := fmt.Sprintf("  %-*s  %s  ", dayWidth, m.DayName(shift.First), times)
			s.wrap(out, lead, s.activities(shift), ",")
		}
	}
	if idle >= 0 {
		out.WriteString("\nAll other slots hold " + text.Line(m.Grammar.Symbols[idle]) + ".\n")
	}
}

// activities names the runs of a shift, each but the first with the time at which it begins.
func (s *Solution) activities(shift rota.Shift) (parts []string) {
	for i, run := range shift.Runs {
		name := text.Line(s.Model.Grammar.Symbols[run.Symbol])
		if i > 0 {
			name = s.Model.Clock.Time(run.First) + " " + name
		}
		parts = append(parts, name)
	}
	if shift.Before > 0 {
		parts = append(parts, "goes on from "+s.Model.Clock.Time(-shift.Before))
	}
	return parts
}

// wrap writes parts after a lead, with a mark between them, on as many lines as the width needs.
func (s *Solution) wrap(out *strings.Builder, lead string, parts []string, mark string) {
	const leastIndent = 2
	line := lead
	for i, part := range parts {
		if i < len(parts)-1 {
			part += mark
		}
		switch {
		case i == 0:
			line += part
		case runewidth.StringWidth(line+" "+part) <= s.Width:
			line += " " + part
		default:
			out.WriteString(line + "\n")
			line = strings.Repeat(" ", max(runewidth.StringWidth(lead), leastIndent)) + part
		}
	}
	out.WriteString(line + "\n")
}

// shortfalls lists where demand is not met. What cover misses is among the penalties.
func (s *Solution) shortfalls(out *strings.Builder) {
	m := s.Model
	heading := "\nShort of demand:\n"
	for _, n := range s.Rota().Needs()[:len(m.Demand)] {
		for run := range text.Runs(m.Slots, n.Missed) {
			when := m.When(run.First, run.Last)
			fmt.Fprintf(out, "%s  %s, %s: %d short\n", heading, text.Line(n.Name), when, run.Value)
			heading = ""
		}
	}
	if heading != "" && len(m.Demand) > 0 {
		out.WriteString("Demand is met in every slot.\n")
	}
}

// hours lists the totals that read as a person's hours: times or amounts, over whole periods that do not overlap.
func (s *Solution) hours(out *strings.Builder) {
	m := s.Model
	heading := "\nTotals, for each period:\n"
	for i, name := range m.RowNames() {
		var written []string
		for _, tally := range s.Report.Tallies[i] {
			t := tally.Total
			overlaps := t.Periods.Step > 0 && t.Periods.Step < t.Periods.Length
			if !t.AsTime && t.Amounts == nil || t.During != nil || overlaps || len(tally.Sums) == 0 {
				continue
			}
			var sums []string
			for _, sum := range tally.Sums {
				sums = append(sums, m.Amount(t, sum))
			}
			sums[0] = text.Line(m.SetName(t.Of)) + " " + sums[0]
			if line := strings.Join(sums, " "); !slices.Contains(written, line) {
				written = append(written, line)
				out.WriteString(heading)
				heading = ""
				s.wrap(out, "  "+text.Line(name)+": ", sums, ",")
			}
		}
	}
}

func (s *Solution) penalties(out *strings.Builder) {
	if s.Report.Charges == nil {
		return
	}
	width := 0
	for _, c := range s.Report.Charges {
		width = max(width, len(c.Cost.String()))
	}
	out.WriteString("\nPenalties:\n")
	for _, c := range s.Report.Charges {
		s.wrap(out, fmt.Sprintf("  %*v  ", width, c.Cost), strings.Split(c.Text, " "), "")
	}
}
