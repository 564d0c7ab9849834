package instances

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// shiftOf returns the time for which one slot of a symbol of work counts.
func (r *reader) shiftOf(p person, symbol grammar.Symbol) roster.Shift {
	m := r.model
	if shift, ok := m.Shifts[symbol]; ok {
		return shift
	}
	if r.slotIsDay() {
		r.note(p.at, fmt.Sprintf("a slot of %q counts as 24 hours, since shifts gives it no times",
			m.Grammar.Symbols[symbol]))
	}
	return roster.Shift{Start: m.Clock.Start, Length: m.Clock.Minutes, Worked: m.Clock.Minutes}
}

func (r *reader) hasClock(p person, column string) bool {
	if r.model.Clock == nil {
		r.fail(p.at, column+` needs a clock in the instance, such as clock: {start: "00:00", minutes: 15}`)
	}
	return r.fault == nil
}

// forMinutes turns an amount for an hour into one for so many minutes, to the nearest millionth.
func forMinutes(hourly grammar.Weight, minutes int) (amount grammar.Weight, exact bool) {
	whole, rest := hourly/60*grammar.Weight(minutes), hourly%60*grammar.Weight(minutes)
	return whole + (rest+30)/60, rest%60 == 0
}

func (r *reader) wageNode(p person) *yaml.Node {
	if p.Wage == nil || !r.hasClock(p, "wage") {
		return nil
	}
	n := flowMapping()
	for _, symbol := range r.work(p, "wage") {
		minutes := r.shiftOf(p, symbol).Worked
		cost, exact := forMinutes(*p.Wage, minutes)
		if !exact {
			r.note(p.at, fmt.Sprintf("a wage of %v is rounded to %v for %s", *p.Wage, cost, text.Duration(minutes)))
		}
		if r.shortfallIsCheaper(symbol, cost) {
			r.note(p.at, "a wage is as high as the penalty for being short, so demand may be left unmet to save it; "+
				"raise penalty: under")
		}
		put(n, r.model.Grammar.Symbols[symbol], weightNode(cost))
	}
	return n
}

func (r *reader) shortfallIsCheaper(symbol grammar.Symbol, cost grammar.Weight) bool {
	return slices.ContainsFunc(r.model.Demand, func(d roster.Demand) bool {
		return d.Symbol == symbol && d.Under != nil && slices.Max(d.Under) <= cost
	})
}

// noteUnpaid says what those without a wage cost, since the search favours them if that is little.
func (r *reader) noteUnpaid(people []staff.Person) {
	unpaid := slices.DeleteFunc(slices.Clone(people), func(p staff.Person) bool { return p.Wage != nil })
	if len(unpaid) == 0 || len(unpaid) == len(people) {
		return
	}
	who := fmt.Sprintf("%.40q", unpaid[0].Name)
	if len(unpaid) > 1 {
		who += " and " + text.Count(len(unpaid)-1, "other")
	}
	effect := "the instance's cost holds"
	if r.model.Cost == nil {
		effect = "that work costs nothing; give the instance a cost for work"
	}
	r.note(&yaml.Node{Line: unpaid[0].Row}, fmt.Sprintf("there is no wage for %s, so %s", who, effect))
}

// hoursNode returns the total that holds a person's hours in each week, or nil.
func (r *reader) hoursNode(p person) *yaml.Node {
	if p.Min != nil && *p.Min == 0 {
		p.Min = nil
	}
	usual := r.sheet.maxHours
	if p.Min == nil && p.Max == nil && usual == nil || !r.hasClock(p, "a number of hours") {
		return nil
	}
	total := flowMapping()
	unit := r.putHoursOf(total, p)
	if p.Max == nil && usual != nil {
		p.Max = usual
		if p.Min != nil && *p.Min+unit.step > *usual { // the usual limit must not undo a contract
			p.Max = new(*p.Min + unit.step)
		}
	}
	put(total, "per", textNode("week"))
	if p.Min != nil {
		put(total, "min", unit.bound(*p.Min))
	}
	if p.Max != nil {
		put(total, "max", unit.bound(*p.Max))
	}
	if p.Min != nil && r.sheet.under != nil {
		rate, _ := forMinutes(*r.sheet.under, unit.minutes)
		put(total, "under", weightNode(rate))
	}
	if p.Min != nil && p.Max != nil && !r.slotIsDay() && (*p.Min+unit.minutes-1)/unit.minutes > *p.Max/unit.minutes {
		r.fail(p.at, fmt.Sprintf("%.40q is to work from %s to %s, which slots of %d minutes cannot add up to",
			p.Name, text.Duration(*p.Min), text.Duration(*p.Max), unit.minutes))
	}
	return total
}

// An hoursUnit is what a total of hours counts in.
type hoursUnit struct {
	minutes int
	step    int  // the minutes by which a minimum may have to be passed
	asTime  bool // whether bounds are lengths
}

func (u hoursUnit) bound(minutes int) *yaml.Node {
	if u.asTime {
		return textNode(text.Duration(minutes))
	}
	return weightNode(grammar.Weight(minutes) * grammar.One / grammar.Weight(u.minutes))
}

// putHoursOf counts slots or, where they are days, each shift's hours, or its minutes if hours would be inexact.
func (r *reader) putHoursOf(total *yaml.Node, p person) hoursUnit {
	work := r.work(p, "a number of hours")
	if !r.slotIsDay() {
		put(total, "of", textNode(workSet))
		unit := hoursUnit{minutes: r.model.Clock.Minutes, asTime: true}
		if p.Min != nil {
			unit.step = (unit.minutes - *p.Min%unit.minutes) % unit.minutes
		}
		return unit
	}
	unit := hoursUnit{minutes: 60}
	for _, symbol := range work {
		worked := r.shiftOf(p, symbol).Worked
		unit.step = max(unit.step, worked)
		if _, exact := forMinutes(grammar.One, worked); !exact {
			unit.minutes = 1
		}
	}
	of := flowMapping()
	for _, symbol := range work {
		put(of, r.model.Grammar.Symbols[symbol], unit.bound(r.shiftOf(p, symbol).Worked))
	}
	put(total, "of", of)
	return unit
}
