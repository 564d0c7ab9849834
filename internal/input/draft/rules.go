package draft

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// Rules names a kind of workplace.
type Rules string

// The kinds of workplace.
const (
	Shop  Rules = "shop"
	Calls Rules = "calls"
	Ward  Rules = "ward"
)

// A profile holds what differs between workplaces.
type profile struct {
	place             string
	shortest, longest int // shift, with its pauses
	stint             int // the most work without a pause, where slots allow breaks of a quarter of an hour
	weekly            int // work
	daysInARow        int // where a slot is a day
}

var profiles = map[Rules]profile{
	Shop:  {"a shop", 3 * hour, 9 * hour, longestStint, 40 * hour, 6},
	Calls: {"a call centre", 4 * hour, 9 * hour, 3 * hour, 40 * hour, 6},
	Ward:  {"a ward", 4 * hour, 12*hour + 30, longestStint, 48 * hour, 5},
}

const dailyRest = 11 * hour

var callWords = sheet.NewWords(`agent agents call calls phone phones inbound outbound hotline helpline chat chats
	agenten anrufe telefon appels agentes llamadas`)

func (d *Draft) chooseRules() error {
	rules := d.Rules
	switch {
	case rules != "":
	case d.table.ByDays():
		rules = Ward
	case d.Pick.Queue != nil || slices.ContainsFunc(d.activities, callWords.In):
		rules = Calls
	default:
		rules = Shop
	}
	var known bool
	d.rules, known = profiles[rules]
	if !known {
		return fmt.Errorf("there are no rules called %q", rules)
	}
	return nil
}

// topWage returns the highest wage for an hour, or 0.
func (d *Draft) topWage() (top grammar.Weight) {
	for _, p := range d.people() {
		if p.Wage != nil {
			top = max(top, *p.Wage)
		}
	}
	return top
}

// pay returns what some minutes cost at a wage, rounded up.
func pay(hourly grammar.Weight, minutes int) grammar.Weight {
	return hourly/hour*grammar.Weight(minutes) + (hourly%hour*grammar.Weight(minutes)+hour-1)/hour
}

// roundUp returns the least of 1, 2, 5, 10, 20 and so on that reaches an amount.
func roundUp(amount grammar.Weight) grammar.Weight {
	for power := grammar.One; ; power *= 10 {
		for _, digit := range []grammar.Weight{1, 2, 5} {
			if digit*power >= amount {
				return digit * power
			}
		}
	}
}
