package report

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

type jsonPenalties struct {
	Under  roster.Cost `json:"under"`
	Over   roster.Cost `json:"over"`
	Avoid  roster.Cost `json:"avoid"`
	Totals roster.Cost `json:"totals"`
	Cover  roster.Cost `json:"cover"`

	// Each is there only if the instance has such a rule.
	Runs     *roster.Cost `json:"runs,omitzero"`
	Together *roster.Cost `json:"together,omitzero"`
}

type jsonCharge struct {
	Rule roster.RuleKind `json:"rule"`
	Row  *int            `json:"row,omitzero"`
	Text string          `json:"text"`
	Cost roster.Cost     `json:"cost"`
}

type jsonShortfall struct {
	Rule     string      `json:"rule"`
	Of       string      `json:"of"`
	By       []string    `json:"by,omitzero"`
	Slot     int         `json:"slot"`
	When     string      `json:"when"`
	Needed   int         `json:"needed"`
	Rostered int         `json:"rostered"`
	Cost     roster.Cost `json:"cost"`
}

type jsonTotal struct {
	Of      string       `json:"of"`
	Count   string       `json:"count"`
	During  [][2]int     `json:"during,omitzero"`
	Min     *roster.Cost `json:"min,omitzero"`
	Max     *roster.Cost `json:"max,omitzero"`
	Periods []jsonPeriod `json:"periods"`
}

type jsonPeriod struct {
	Slots [2]int      `json:"slots"`
	Sum   roster.Cost `json:"sum"`
	Time  string      `json:"time,omitzero"`
}

// addWeeks fills in the keys that only a model for weeks has.
func (s *Solution) addWeeks(out *jsonSolution) {
	m, r := s.Model, s.Report
	out.Slots = headings(m)
	out.Penalties = &jsonPenalties{Under: r.Under, Over: r.Over, Avoid: r.Avoid, Totals: r.Totals, Cover: r.Cover}
	if len(m.Runs) > 0 || slices.ContainsFunc(m.Groups, func(g roster.Group) bool { return len(g.Runs) > 0 }) {
		out.Penalties.Runs = &r.Runs
	}
	if len(m.Together) > 0 {
		out.Penalties.Together = &r.Together
	}
	out.Charges = []jsonCharge{}
	for _, c := range r.Charges {
		charge := jsonCharge{Rule: c.Kind, Text: c.Text, Cost: c.Cost}
		if c.Row != roster.NoRow {
			charge.Row = &c.Row
		}
		out.Charges = append(out.Charges, charge)
	}
	out.Shortfalls = []jsonShortfall{}
	for _, short := range r.Shortfalls {
		entry := jsonShortfall{
			Rule: "demand", Of: m.SetName(short.Of), Slot: short.Slot, When: out.Slots[short.Slot],
			Needed: short.Needed, Rostered: short.Rostered, Cost: short.Cost,
		}
		if short.Cover != nil {
			entry.Rule = "cover"
			entry.By = short.Cover.By
		}
		out.Shortfalls = append(out.Shortfalls, entry)
	}
	for i, tallies := range r.Tallies {
		out.Rows[i].Totals = []jsonTotal{}
		for _, tally := range tallies {
			out.Rows[i].Totals = append(out.Rows[i].Totals, newJSONTotal(m, tally))
		}
	}
}

func newJSONTotal(m *roster.Model, tally roster.Tally) jsonTotal {
	t := tally.Total
	counts := [...]string{roster.Slots: "slots", roster.Runs: "runs", roster.Occasions: "occasions"}
	total := jsonTotal{Of: m.SetName(t.Of), Count: counts[t.Count], Min: t.Min, Max: t.Max, Periods: []jsonPeriod{}}
	pair := func(r grammar.Range) [2]int { return [2]int{r.Min, r.Max} }
	for _, r := range t.During {
		total.During = append(total.During, pair(r))
	}
	for i, sum := range tally.Sums {
		period := jsonPeriod{Slots: pair(tally.Periods[i]), Sum: sum}
		if t.AsTime {
			period.Time = m.Amount(t, sum)
		}
		total.Periods = append(total.Periods, period)
	}
	return total
}
