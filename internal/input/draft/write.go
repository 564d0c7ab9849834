package draft

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Text returns the instance file.
func (d *Draft) Text() string {
	heading := "# A rota for " + d.rules.place + ". Change what differs in yours, then run: wcfg-lcg solve FILE\n"
	parts := []string{heading + d.shape(), d.demandKey() + d.staffKey()}
	if d.byDays() {
		only := aligned(line{"only: {work: needed}", "no shift on a day without demand for it"})
		parts = append(parts, d.shiftsKey()+only, d.dayRules(), d.dayCosts())
	} else {
		shift := "# A shift, with its unpaid pauses. len says how long each part lasts.\n"
		parts = append(parts, shift+d.shiftRules, d.opening()+d.weekRules(), d.slotCosts())
	}
	if d.days > 1 {
		parts = append(parts, aligned(
			line{"stop: {gap: 1%, time: 60s}", "within 1% of the cheapest, or the best after a minute"}))
	}
	return strings.Join(parts, "\n")
}

func (d *Draft) shape() string {
	clock := fmt.Sprintf("start: %q, minutes: %d", d.clock.Time(0), d.clock.Minutes)
	about := "the forecast names the first day"
	if day := d.clock.Day; day == nil {
		about = ""
	} else if d.Day != nil || d.Path == "" {
		written := day.Weekday.String()[:len("Mon")]
		if !day.Date.IsZero() {
			written = day.Date.Format(time.DateOnly)
		}
		clock, about = "day: "+written+", "+clock, ""
	}
	length := ""
	if d.days > 1 {
		length = fmt.Sprintf("%d days", d.days)
	}
	sets := workSet + ": [" + scalars(d.activities) + "]"
	if d.days > 1 && !d.byDays() {
		sets += fmt.Sprintf(", %s: [%s, %s]", d.own("duty"), workSet, scalars(d.pauses()))
	}
	return aligned(line{fmt.Sprintf("slots: %d", d.slots()), length}, line{"clock: {" + clock + "}", about}) +
		"symbols: [" + scalars(d.symbols()) + "]\nsets: {" + sets + "}\n"
}

func (d *Draft) opening() string {
	lines := []line{{"only: {work: open}", "the place is open when there is demand"}}
	if lull := d.lull() * d.clock.Minutes; lull > 0 {
		lines = append(lines, line{"lull: " + text.Duration(lull), "and stays open for so long without any"})
	}
	return aligned(lines...)
}

func (d *Draft) weekRules() string {
	if d.days == 1 {
		return ""
	}
	duty := d.own("duty")
	rest := fmt.Sprintf("%s (%s+ [len ..%s]) %s", duty, d.own("off"), text.Duration(d.down(dailyRest-1)), duty)
	lines := []line{{"forbid:", ""}, {"  - " + rest, "11 hours of rest between shifts"}}
	if d.open[0].Min == 0 || d.overrun > 0 {
		// The grammar sees the row alone, so only this keeps one shift from running into another at the join.
		within := text.Duration(d.up(dailyRest + d.overrun))
		join := fmt.Sprintf("%s (%s* %s [start 0, len ..%s])", duty, d.own("off"), duty, within)
		lines = append(lines, line{"  - " + join, "and after the last rota's final shift; see --after"})
	}
	shifts, about := daysPerWeek-1, "a day off"
	if d.roundTheClock() { // six shifts could touch all seven days
		shifts, about = daysPerWeek-2, "two days off"
	}
	lines = append(lines, line{"totals:", ""},
		line{fmt.Sprintf("  - {of: %s, count: runs, %s, max: %d}", duty, d.perWeek(), shifts), about})
	if d.Staff.List == nil {
		hours := fmt.Sprintf("  - {of: work, %s, max: %s}", d.perWeek(), text.Duration(d.rules.weekly))
		lines = append(lines, line{hours, ""})
	}
	return aligned(lines...)
}

// slotCosts makes it cheaper to call someone in for a whole shift than to be short in one slot.
func (d *Draft) slotCosts() string {
	const margin = 2
	cost, about := pay(d.topWage(), d.clock.Minutes), "a slot at the highest wage, for anyone who has none"
	if cost == 0 {
		cost, about = grammar.One, "each slot of work"
	}
	shift := cost * grammar.Weight(d.up(d.rules.shortest)/d.clock.Minutes)
	under := roundUp(max(margin*shift, 100*grammar.One))
	return aligned(
		line{fmt.Sprintf("cost: {work: %v}", cost), about},
		line{fmt.Sprintf("penalty: {under: %v}", under), "each person short in a slot; without it, demand must be met"})
}

func (d *Draft) staffKey() string {
	if d.Staff.List == nil {
		return aligned(line{fmt.Sprintf("staff: %d", d.Staff.Count), "or a sheet with a line for each person"})
	}
	if d.days == 1 && d.Staff.Sheet == "" {
		return "staff: " + fileScalar(d.Staff.Path) + "\n"
	}
	lines := []line{{"staff:", ""}, {"  file: " + scalar(d.Staff.Path), ""}}
	if d.Staff.Sheet != "" {
		lines = append(lines, line{"  sheet: " + scalar(d.Staff.Sheet), ""})
	}
	if d.isMonth() {
		lines = append(lines, line{"  from: " + d.weekStart(), "where a week begins"})
	}
	if d.days > 1 {
		lines = append(lines,
			line{fmt.Sprintf("  max_hours: %v", hoursOf(d.rules.weekly)), "in a week, for anyone whose row sets none"},
			d.underKey())
	}
	return aligned(lines...)
}

// underKey is only offered, unless the row shares its first week with the month before. That month had no minimum
// for its part of the week, and may leave too few days to reach one.
func (d *Draft) underKey() line {
	key := fmt.Sprintf("under: %v", roundUp(2*max(d.topWage(), 5*grammar.One)))
	if !d.isMonth() || d.clock.Day.Weekday == time.Monday {
		key = "# " + key
	}
	return line{"  " + key, "lets min hours be missed, at this cost for each hour"}
}

// fileScalar keeps a file with a number for a name from being taken for a head count.
func fileScalar(path string) string {
	if strings.Contains(path, "/") || strings.Trim(path, "0123456789.,+-eExob_") != "" {
		return scalar(path)
	}
	return scalar("./" + path)
}

func (d *Draft) demandKey() string {
	if d.Path == "" {
		out := "demand:\n"
		for i, name := range d.activities {
			out += "  " + scalar(name) + ": " + strings.ReplaceAll(fmt.Sprint(d.demand[i]), " ", ", ") + "\n"
		}
		return out
	}
	pick := d.Pick
	keys := entries("sheet", pick.Sheet, "time", pick.Time, "activity", pick.Activity, "value", pick.Value)
	var columns, matches []string
	for _, c := range pick.Columns {
		columns = append(columns, entries(c.Symbol, c.Heading)...)
	}
	if !slices.Equal(d.activities, d.table.Activities) {
		keys = append(keys, "columns: "+mapping(columns))
	} else if columns != nil {
		keys = append(keys, "columns: ["+scalars(d.activities)+"]")
	}
	for _, match := range pick.Where {
		matches = append(matches, entries(match.Column, match.Value)...)
	}
	if matches != nil {
		keys = append(keys, "where: "+mapping(matches))
	}
	if q := pick.Queue; q != nil {
		queue := entries("handle", q.Handle, "answer", q.Answer, "level", q.Level, "shrinkage", q.Shrinkage)
		keys = append(keys, "queue: "+mapping(queue))
	}
	if keys == nil {
		return "demand: " + scalar(d.Path) + "\n"
	}
	return "demand:\n  file: " + scalar(d.Path) + "\n  " + strings.Join(keys, "\n  ") + "\n"
}
