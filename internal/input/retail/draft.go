package retail

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const day = 24 * 60

// A Draft is a first instance for a table.
type Draft struct {
	Data  []byte // of the table
	Pick  forecast.Pick
	Path  string // by which the instance refers to the table; if it is empty, the demand is written out
	Staff int

	rules         Rules
	table         *forecast.Forecast
	clock         grammar.Clock
	demand        [][]grammar.Weight
	opens, closes int // boundaries
}

// Write infers the clock and the opening hours, and returns the instance's text with notes on what it found.
func (d *Draft) Write() (instance string, notes []forecast.Remark, err error) {
	d.table, err = forecast.Read(d.Data, d.Pick, nil)
	if err != nil {
		return "", nil, err
	}
	d.clock.Minutes = d.table.Minutes()
	if d.clock.Minutes == 0 {
		return "", nil, errors.New("the table has no times; give it a column of them, such as 08:00")
	}
	if d.clock.Minutes < 5 {
		return "", nil, fmt.Errorf("the table's times need slots of %s, but init needs at least 5",
			text.Count(d.clock.Minutes, "minute"))
	}
	var names []string
	for _, heading := range d.table.Activities {
		invisible := func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }
		names = append(names, strings.Join(strings.FieldsFunc(norm.NFC.String(heading), invisible), " "))
	}
	if slices.Contains(names, "") || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		return "", nil, errors.New("each activity needs a printable name of its own")
	}
	d.rules = NewRules(d.clock.Minutes, names)
	if err := roster.CheckSize(d.slots(), len(d.rules.Symbols()), d.Staff); err != nil {
		return "", nil, err
	}
	if err := d.findHours(); err != nil {
		return "", nil, err
	}
	if d.table.Partial || d.Pick.Columns != nil || !slices.Equal(names, d.table.Activities) {
		d.Pick.Columns = nil
		for i, name := range names {
			d.Pick.Columns = append(d.Pick.Columns, forecast.Rename{Symbol: name, Heading: d.table.Activities[i]})
		}
	}
	if !utf8.ValidString(d.Path) || !d.readsBack() {
		d.Path = ""
	}
	summary := fmt.Sprintf("slots of %d minutes, open %s, activities: %s",
		d.clock.Minutes, d.hours(), strings.Join(names, ", "))
	return d.text(), append(d.table.Notes(), forecast.Remark{Text: summary}), nil
}

// readsBack reports whether the instance, which knows its symbols, would read the table as was just inferred.
func (d *Draft) readsBack() bool {
	table, err := forecast.Read(d.Data, d.Pick, d.rules.Symbols())
	if err != nil {
		return false
	}
	demand, err := table.Place(d.slots(), &d.clock)
	return err == nil && slices.Equal(table.Activities, d.rules.Activities) &&
		slices.EqualFunc(demand, d.demand, slices.Equal)
}

func (d *Draft) slots() int { return day / d.clock.Minutes }

func (d *Draft) busy(slot int) bool {
	return slices.ContainsFunc(d.demand, func(rows []grammar.Weight) bool { return rows[slot%d.slots()] > 0 })
}

// findHours starts the day at midnight, or if work goes on through that, within the longest quiet stretch.
func (d *Draft) findHours() (err error) {
	d.demand, err = d.table.Place(d.slots(), &d.clock)
	if err != nil {
		return err
	}
	var quiet text.Run[bool]
	for run := range text.Runs(d.slots(), func(slot int) bool { return !d.busy(slot) }) {
		if !quiet.Value || run.Last-run.First > quiet.Last-quiet.First {
			quiet = run
		}
	}
	if quiet.Last-quiet.First+1 == d.slots() {
		return errors.New("the table has no demand above 0")
	}
	if d.table.Timed && d.busy(0) && d.busy(d.slots()-1) && quiet.Value {
		d.clock.Start = (quiet.First + quiet.Last + 1) / 2 * d.clock.Minutes
		d.demand, err = d.table.Place(d.slots(), &d.clock)
		if err != nil {
			return err
		}
	}
	for d.closes = d.slots(); !d.busy(d.closes - 1); {
		d.closes--
	}
	for !d.busy(d.opens) {
		d.opens++
	}
	// The shortest shift must fit.
	if missing := d.rules.Part.Min - (d.closes - d.opens); missing > 0 {
		d.opens = max(d.opens-missing, 0)
		d.closes = min(d.closes+missing, d.slots())
	}
	return nil
}

func (d *Draft) hours() string {
	if d.closes-d.opens == d.slots() {
		return "all day"
	}
	return d.clock.Time(d.opens) + "-" + d.clock.Time(d.closes)
}

var bareWord = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL_][\pL\d_./-]*$`) })

// scalar writes a name so that YAML reads it back as that text.
func scalar(name string) string {
	if bareWord().MatchString(name) {
		return name
	}
	return strconv.Quote(name)
}

func list(names []string, suffix string) string {
	var entries []string
	for _, name := range names {
		entries = append(entries, scalar(name)+suffix)
	}
	return strings.Join(entries, ", ")
}

func (d *Draft) text() string {
	out := "# A retail day. Change what differs in your shop, then run: wcfg-lcg solve FILE\n"
	out += fmt.Sprintf("slots: %d\nclock: {start: %q, minutes: %d}\nsymbols: [%s]\n\n",
		d.slots(), d.clock.Time(0), d.clock.Minutes, list(d.rules.Symbols(), ""))
	out += "# A day is a part-time shift, a full-time shift with lunch, or off. len says how long each part lasts.\n" +
		d.rules.Grammar("$rest* ($Part | $Full) $rest* | $rest+")
	if d.closes-d.opens < d.slots() {
		out += "\n# Opening hours.\nonly: {" + list(d.rules.Activities, ": "+strconv.Quote(d.hours())) + "}\n"
	}
	out += fmt.Sprintf("\n# A head count, or a list such as "+
		"[{name: trainee, never: [%s]}, {name: others, count: 8}].\n",
		scalar(d.rules.Activities[0]))
	out += fmt.Sprintf("staff: %d\n", d.Staff)
	out += "\n# The cost of one slot of work, and of each person short in a slot. " +
		"Without penalty, demand must be met.\n"
	out += fmt.Sprintf("cost: {%s}\npenalty: {under: %d}\n\n",
		list(d.rules.Activities, ": 1"), 100*max(1, 15/d.clock.Minutes))
	return out + "demand:" + d.source() + "\n"
}

func (d *Draft) source() (out string) {
	if d.Path == "" {
		for i, name := range d.rules.Activities {
			out += "\n  " + scalar(name) + ": " + strings.ReplaceAll(fmt.Sprint(d.demand[i]), " ", ", ")
		}
		return out
	}
	for i, value := range []string{d.Pick.Sheet, d.Pick.Time, d.Pick.Activity, d.Pick.Value} {
		if value != "" {
			out += "\n  " + []string{"sheet", "time", "activity", "value"}[i] + ": " + scalar(value)
		}
	}
	var columns, matches []string
	for _, c := range d.Pick.Columns {
		columns = append(columns, scalar(c.Symbol)+": "+scalar(c.Heading))
	}
	if !slices.Equal(d.rules.Activities, d.table.Activities) {
		out += "\n  columns: {" + strings.Join(columns, ", ") + "}"
	} else if columns != nil {
		out += "\n  columns: [" + list(d.rules.Activities, "") + "]"
	}
	for _, match := range d.Pick.Where {
		matches = append(matches, scalar(match.Column)+": "+scalar(match.Value))
	}
	if matches != nil {
		out += "\n  where: {" + strings.Join(matches, ", ") + "}"
	}
	if out == "" {
		return " " + scalar(d.Path)
	}
	return "\n  file: " + scalar(d.Path) + out
}
