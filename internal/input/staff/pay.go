package staff

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// forMinutes turns an amount for an hour into one for so many minutes, to the nearest millionth.
func forMinutes(hourly grammar.Weight, minutes int) (amount grammar.Weight, exact bool) {
	whole, rest := hourly/60*grammar.Weight(minutes), hourly%60*grammar.Weight(minutes)
	return whole + (rest+30)/60, rest%60 == 0
}

func (e *employer) setWage(p Person, c *Contract) error {
	if p.Wage == nil {
		return nil
	}
	work, err := e.timedWork("wage")
	if err != nil {
		return err
	}
	c.Cost = map[grammar.Symbol]roster.PerSlot{}
	for _, symbol := range work.Symbols {
		minutes := e.shiftOf(p, symbol).Worked
		cost, exact := forMinutes(*p.Wage, minutes)
		if !exact {
			e.note(p, "a wage of %v is rounded to %v for %s", *p.Wage, cost, text.Duration(minutes))
		}
		if slices.ContainsFunc(e.m.Demand, func(d roster.Demand) bool {
			return d.Symbol == symbol && d.Under != nil && slices.Max(d.Under) <= cost
		}) {
			e.note(p, "a wage is as high as the penalty for being short, so demand may be left unmet to save it; "+
				"raise penalty: under")
		}
		c.Cost[symbol] = roster.PerSlot{cost}
	}
	return nil
}

// noteUnpaid says what those without a wage cost, since the search favours them if that is little.
func (e *employer) noteUnpaid(people []Person) {
	unpaid := list.Only(people, func(p Person) bool { return p.Wage == nil })
	if len(unpaid) == 0 || len(unpaid) == len(people) {
		return
	}
	who := fmt.Sprintf("%.40q", unpaid[0].Name)
	if len(unpaid) > 1 {
		who += " and " + text.Count(len(unpaid)-1, "other")
	}
	effect := "the instance's cost holds"
	if e.m.Cost == nil {
		effect = "that work costs nothing; give the instance a cost for work"
	}
	e.note(unpaid[0], "there is no wage for %s, so %s", who, effect)
}

// setHours holds a person's hours in each week by a total.
func (e *employer) setHours(p Person, c *Contract) error {
	if p.Min != nil && *p.Min == 0 {
		p.Min = nil
	}
	if p.Min == nil && p.Max == nil && e.MaxMinutes == nil {
		return nil
	}
	work, err := e.timedWork("a number of hours")
	if err != nil {
		return err
	}
	week, err := grammar.ParseLength("week", e.m.Clock)
	if err != nil {
		return fmt.Errorf("hours hold for each week: %w", err)
	}
	if e.m.Cycle != roster.NoCycle && e.m.Slots%week != 0 {
		return errors.New("hours hold for each week, so in a cycle they need a row of whole weeks")
	}
	total := roster.Total{Of: work, Periods: roster.Periods{Length: week, From: e.From}}
	unit, step := e.countHours(p, &total)
	if p.Max == nil && e.MaxMinutes != nil {
		p.Max = e.MaxMinutes
		if p.Min != nil { // the usual limit must not undo a contract
			p.Max = new(max(*p.Max, *p.Min+step))
		}
	}
	if p.Min != nil {
		total.Min = e.bound(p, &total, *p.Min, unit, unit-1)
		e.notePartWeeks(p, week)
	}
	if p.Max != nil {
		total.Max = e.bound(p, &total, *p.Max, unit, 0)
	}
	if p.Min != nil && e.Under != nil {
		rate, _ := forMinutes(*e.Under, unit)
		total.Under = &rate
	}
	if p.Min != nil && p.Max != nil && *total.Min > *total.Max {
		return fmt.Errorf("%.40q is to work from %s to %s, which slots of %d minutes cannot add up to",
			p.Name, text.Duration(*p.Min), text.Duration(*p.Max), unit)
	}
	c.Totals = []roster.Total{total}
	return e.m.CheckTotal(&total)
}

// countHours lets a total count slots or, where they are days, each shift's hours, or its minutes if hours would be
// inexact. It returns the minutes in that unit, and those by which a minimum may have to be passed.
func (e *employer) countHours(p Person, total *roster.Total) (unit, step int) {
	if !e.slotIsDay() {
		total.AsTime, unit = true, e.m.Clock.Minutes
		if p.Min != nil {
			step = (unit - *p.Min%unit) % unit
		}
		return unit, step
	}
	total.Of = grammar.Set{Symbols: slices.Sorted(slices.Values(total.Of.Symbols))}
	worked := list.Map(total.Of.Symbols, func(symbol grammar.Symbol) int { return e.shiftOf(p, symbol).Worked })
	unit = when.Hour
	if slices.ContainsFunc(worked, func(minutes int) bool { return roster.Cost(minutes)*grammar.One%when.Hour != 0 }) {
		unit = 1
	}
	total.Amounts = list.Map(worked, func(minutes int) roster.Cost { return inUnits(minutes, unit) })
	return unit, slices.Max(worked)
}

func inUnits(minutes, unit int) roster.Cost {
	return roster.Cost(minutes) * grammar.One / roster.Cost(unit)
}

// bound rounds to whole slots, if the total counts those. So many minutes are added first.
func (e *employer) bound(p Person, total *roster.Total, minutes, unit, roundUp int) *roster.Cost {
	if !total.AsTime {
		return new(inUnits(minutes, unit))
	}
	slots := (minutes + roundUp) / unit
	if slots*unit != minutes {
		e.note(p, "hours of %s are rounded to %s, since a slot has %d minutes",
			text.Duration(minutes), text.Duration(slots*unit), unit)
	}
	return new(roster.Cost(slots) * grammar.One)
}

func (e *employer) notePartWeeks(p Person, week int) {
	days := func(slots int) string {
		return text.Count((slots*e.m.Clock.Minutes+when.FullDay-1)/when.FullDay, "day")
	}
	first := min(e.From%week, e.m.Slots)
	if first > 0 {
		e.note(p, "min hours hold only in whole weeks, so in the rota's first %s only with a past", days(first))
	}
	if last := (e.m.Slots - first) % week; last > 0 {
		e.note(p, "min hours hold only in whole weeks, so not in the rota's last %s", days(last))
	}
}
