package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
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
	for i, name := range m.RowNames() {
		if weight := s.Report.Weights[i]; weight > 0 {
			name += " (weight " + weight.String() + ")"
		}
		out.WriteString("\n" + text.Line(name) + "\n")
		row := s.Roster[i]
		if !slices.ContainsFunc(row, func(symbol grammar.Symbol) bool { return symbol != idle }) {
			out.WriteString("  no shifts\n")
		}
		for shift := range text.Runs(m.Slots, func(slot int) bool { return row[slot] != idle }) {
			for first := shift.First; first <= shift.Last; {
				end := s.pieceEnd(first, shift.Last+1)
				times := m.Clock.Time(first) + "-" + m.Clock.Time(end)
				lead := fmt.Sprintf("  %-*s  %s  ", dayWidth, m.DayName(first), times)
				s.wrap(out, lead, s.activities(row, first, end), ",")
				first = end
			}
		}
	}
	if idle >= 0 {
		out.WriteString("\nAll other slots hold " + text.Line(m.Grammar.Symbols[idle]) + ".\n")
	}
}

// pieceEnd cuts a shift of more than a day at midnight, since times alone could not tell its end.
func (s *Solution) pieceEnd(first, end int) int {
	m := s.Model
	if (end-first)*m.Clock.Minutes <= minutesPerDay {
		return end
	}
	next := first + 1
	for next < end && m.DayName(next) == m.DayName(first) {
		next++
	}
	return next
}

// activities names the runs of a shift, each but the first with the time at which it begins.
func (s *Solution) activities(row roster.Row, first, end int) (parts []string) {
	m := s.Model
	for slot := first; slot < end; slot++ {
		name := text.Line(m.Grammar.Symbols[row[slot]])
		if slot == first {
			parts = append(parts, name)
		} else if row[slot] != row[slot-1] {
			parts = append(parts, m.Clock.Time(slot)+" "+name)
		}
	}
	return parts
}

// wrap writes parts after a lead, with a mark between them, on as many lines as the width needs.
func (s *Solution) wrap(out *strings.Builder, lead string, parts []string, mark string) {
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
			line = strings.Repeat(" ", runewidth.StringWidth(lead)) + part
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
