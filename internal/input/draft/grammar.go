package draft

// The grammar of a day in slots. A week is a right-linear spine over shifts of bounded length, which keeps its DAG
// linear in the days. Lengths that a slot does not divide round inwards.

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

const (
	shortestTask = 90 // so no pause lies nearer to a shift's ends, or to another
	longestStint = 4 * hour
	longestSpell = 6 * hour // without a meal
	breakLength  = quarter
	mealLength   = 30
)

// hasBreaks is false where one slot is already as long as a meal may be.
func (d *Draft) hasBreaks() bool { return d.clock.Minutes <= mealLength }

func (d *Draft) stint() int {
	if quarter%d.clock.Minutes == 0 {
		return d.rules.stint
	}
	return d.down(longestStint)
}

func (d *Draft) lengths(least, most int) string {
	if d.up(least) == d.down(most) {
		return "len " + text.Duration(d.up(least))
	}
	return "len " + text.Duration(d.up(least)) + ".." + text.Duration(d.down(most))
}

// A rule is a name with its alternatives. In both, $ marks the draft's own names.
type rule struct {
	name         string
	alternatives []alternative
}

type alternative struct{ body, brackets, comment string }

// activityMark stands for the activities until the draft's own names are filled in, since theirs may hold a $.
const activityMark = "\x00"

func (d *Draft) writeGrammar() string {
	row := rule{"$Week", []alternative{{body: "$off* ($Shift $off+)* $Shift?"}}}
	if d.days == 1 {
		row = rule{"$Day", []alternative{{body: "$off* $Shift $off* | $off+"}}}
	}
	spell, withoutMeal := "$Stint", d.stint()
	if d.hasBreaks() {
		spell, withoutMeal = "$Spell", d.down(longestSpell)
	}
	rules := []rule{row, {"$Shift", append([]alternative{
		{spell, d.lengths(d.rules.shortest, withoutMeal), ""},
		{spell + " $Meal " + spell, d.lengths(withoutMeal+1, d.rules.longest), ""},
	}, d.shortShifts(spell)...)}}
	if d.hasBreaks() {
		rules = append(rules, rule{"$Spell", []alternative{
			{body: "$Stint"},
			{"$Stint " + d.lasting("$break", breakLength) + " $Stint", d.lengths(d.stint()+1, withoutMeal), ""},
		}})
	}
	task := alternative{activityMark, d.lengths(shortestTask, d.stint()), "work without a pause"}
	if len(d.activities) == 1 {
		rules = append(rules, rule{"$Stint", []alternative{task}})
	} else {
		stint := alternative{"$Task $Task?", "len .." + text.Duration(d.stint()), task.comment}
		task.comment = "time on one activity"
		rules = append(rules, rule{"$Stint", []alternative{stint}}, rule{"$Task", []alternative{task}})
	}
	return d.layOut(append(rules, rule{"$Meal", d.meals()}))
}

// lasting writes a run of a symbol.
func (d *Draft) lasting(symbol string, minutes int) string {
	if slots := d.up(minutes) / d.clock.Minutes; slots > 1 {
		return fmt.Sprintf("%s{%d}", symbol, slots)
	}
	return symbol
}

func (d *Draft) length(slots grammar.Range) int { return (slots.Max - slots.Min + 1) * d.clock.Minutes }

// shortShifts gives a shift of its own to each opening that is too short for any other.
func (d *Draft) shortShifts(spell string) (short []alternative) {
	var times []string
	least := day
	for _, open := range d.open {
		length := d.length(open)
		if length >= d.rules.shortest {
			continue
		}
		start := d.clock.Time(open.Min)
		shift := alternative{spell, "start " + start + ", " + d.lengths(length, length), "open too briefly for more"}
		if d.days > 1 && d.clock.Day != nil {
			weekday, _, _ := strings.Cut(d.model().DayName(open.Min), " ")
			start = weekday + " " + start
			shift.brackets = "start " + start + ", " + d.lengths(length, length)
		}
		if length < shortestTask {
			shift.body = activityMark
		}
		if !slices.Contains(short, shift) {
			short = append(short, shift)
			times = append(times, start+"-"+d.clock.Time(open.Max+1))
			least = min(least, length)
		}
	}
	shortest := text.Duration(d.up(d.rules.shortest))
	if len(short) > daysPerWeek {
		d.note("no shift fits %d openings of under %s, so shifts may be as short as %s",
			len(short), shortest, text.Duration(least))
		return []alternative{{activityMark, d.lengths(least, min(d.rules.shortest-1, d.stint())), "for brief openings"}}
	}
	if short != nil {
		d.note("no shift fits %s, since the shortest lasts %s; a shorter one is allowed for just that time",
			strings.Join(times, ", "), shortest)
	}
	return short
}

// A mealtime holds the times at which a meal may begin.
type mealtime struct {
	from, to int
	name     string
}

func (d *Draft) meals() (meals []alternative) {
	times := []mealtime{{11*hour + 30, 14 * hour, "lunch"}, {17 * hour, 20 * hour, "in the evening"}}
	if !d.hasBreaks() {
		times[0].from = 11 * hour // or nobody who starts at 07:00 could work past it
	}
	if night := (mealtime{1 * hour, 4 * hour, "at night"}); d.serves(night) {
		times = append(times, night)
	}
	longest := slices.MaxFunc(d.open, func(a, b grammar.Range) int { return d.length(a) - d.length(b) })
	if d.length(longest) > longestSpell && !slices.ContainsFunc(times, d.serves) {
		middle := d.minute((longest.Min+longest.Max)/2) + day
		times = append(times, mealtime{middle - hour, middle + hour, "halfway through the opening hours"})
	}
	for _, t := range times {
		starts := "start " + when.Clock(d.up(t.from)) + ".." + when.Clock(d.down(t.to))
		meals = append(meals, alternative{d.lasting("$meal", mealLength), starts, t.name})
	}
	return append(meals, d.closingMeals()...)
}

// serves reports whether the place is ever open for long enough on both sides of a meal at that time.
func (d *Draft) serves(t mealtime) bool {
	margin := d.up(shortestTask) / d.clock.Minutes
	for _, open := range d.open {
		for slot := open.Min + margin; slot+d.up(mealLength)/d.clock.Minutes+margin <= open.Max+1; slot++ {
			if t.from <= d.minute(slot) && d.minute(slot) <= t.to {
				return true
			}
		}
	}
	return false
}

// closingMeals lets a shift go on after the place has closed for lunch.
func (d *Draft) closingMeals() (meals []alternative) {
	const earliest, latest, longest = 11 * hour, 15 * hour, 2 * hour
	for i, open := range d.open[1:] {
		closed := grammar.Range{Min: d.open[i].Max + 1, Max: open.Min - 1}
		start, length := d.minute(closed.Min), d.length(closed)
		meal := alternative{d.lasting("$meal", length), "start " + when.Clock(start), "while closed for lunch"}
		isLunch := earliest <= start && start <= latest && d.up(mealLength) < length && length <= longest
		if isLunch && !slices.Contains(meals, meal) {
			meals = append(meals, meal)
		}
	}
	return meals
}

func (d *Draft) layOut(rules []rule) string {
	runs := list.Map(d.activities, func(name string) string { return grammar.Quote(name) + "+" })
	anyRun := strings.Join(runs, " | ")
	if len(runs) > 1 {
		anyRun = "(" + anyRun + ")"
	}
	var lines []line
	for _, r := range rules {
		head := fmt.Sprintf("  %-5s -> ", os.Expand(r.name, d.own))
		for _, a := range r.alternatives {
			body := strings.ReplaceAll(os.Expand(a.body, d.own), activityMark, anyRun)
			if a.brackets != "" {
				body += " [" + a.brackets + "]"
			}
			lines = append(lines, line{head + body, a.comment})
			head = strings.Repeat(" ", len(head)-len("| ")) + "| "
		}
	}
	return "grammar: |\n" + aligned(lines...)
}
