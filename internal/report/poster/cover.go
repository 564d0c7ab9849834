package poster

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// A coverRow stands under a week.
type coverRow struct {
	Name  string
	Cells []coverCell
}

type coverCell struct {
	Text  string
	Short bool
}

// coverRows has one for each need if a slot is a day, and else one for them all.
func (l *layout) coverRows(days []day) (rows []coverRow) {
	if len(l.needs) == 0 {
		return nil
	}
	if !l.SlotIsDay() {
		row := coverRow{Name: "Cover"}
		for _, d := range days {
			row.Cells = append(row.Cells, l.coverOfDay(d))
		}
		return []coverRow{row}
	}
	for _, n := range l.needs {
		row := coverRow{Name: text.Line(n.Name), Cells: make([]coverCell, len(days))}
		for i, d := range days {
			if rostered, needed := n.Rostered[d.First], n.Bound[d.First]; rostered+needed > 0 {
				row.Cells[i] = coverCell{fmt.Sprintf("%d of %d", rostered, needed), rostered < needed}
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func (l *layout) coverOfDay(d day) coverCell {
	if d.isClosed() {
		return coverCell{Text: "closed"}
	}
	if slots := shortSlots(d.own, l.needs...); slots > 0 {
		return coverCell{"short for " + l.length(slots), true}
	}
	return coverCell{Text: "met"}
}

// shortSlots counts the slots in which any of the needs is missed.
func shortSlots(among span, needs ...rota.Need) (slots int) {
	for slot := among.first; slot < among.end; slot++ {
		if slices.ContainsFunc(needs, func(n rota.Need) bool { return n.Missed(slot) > 0 }) {
			slots++
		}
	}
	return slots
}

func (l *layout) length(slots int) string {
	if l.Model.Clock == nil {
		return text.Count(slots, "slot")
	}
	return strings.ReplaceAll(rota.Length(slots*l.Model.Clock.Minutes), " ", "\u00a0")
}

// A coverChart stands under a timeline. Its paths count slots to the right, and people upwards.
type coverChart struct {
	Name, Box, Fill      string
	Demand, Cover, Short string
	Peak                 int
	ShortFor             string
}

func (l *layout) coverCharts(window span) (charts []coverChart) {
	steps := func(people func(slot int) int) string {
		path := []byte("M0 0")
		for run := range text.Runs(window.slots(), func(at int) int { return people(window.first+at) + 1 }) {
			path = fmt.Appendf(path, "V%dH%d", 1-run.Value, run.Last+1)
		}
		return string(path) + "V0"
	}
	for _, n := range l.needs {
		chart := coverChart{Name: text.Line(n.Name), Fill: slate, Peak: slices.Max(n.Bound[window.first:window.end])}
		if chart.Peak == 0 {
			continue
		}
		if len(n.Symbols) == 1 {
			chart.Fill = l.looks[n.Symbols[0]].fill
		}
		chart.Demand = steps(func(slot int) int { return n.Bound[slot] })
		chart.Cover = steps(func(slot int) int { return n.Rostered[slot] })
		if slots := shortSlots(window, n); slots > 0 {
			chart.ShortFor = l.length(slots)
			// Filled by the even-odd rule, the two outlines leave what is missing.
			chart.Short = chart.Demand + steps(func(slot int) int { return min(n.Bound[slot], n.Rostered[slot]) })
		}
		top := 1.06 * float64(max(chart.Peak, slices.Max(n.Rostered[window.first:window.end])))
		chart.Box = fmt.Sprintf("0 %.2f %d %.2f", -top, window.slots(), top)
		charts = append(charts, chart)
	}
	return charts
}
