package report

import (
	"encoding/json"
	"io"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

type jsonSolution struct {
	Status solver.Status `json:"status"`
	Cost   *roster.Cost  `json:"cost"`
	Bound  roster.Cost   `json:"bound"`
	Rows   []jsonRow     `json:"rows"`
	Stats  jsonStats     `json:"stats"`

	Slots      []string        `json:"slots,omitzero"`
	Penalties  *jsonPenalties  `json:"penalties,omitzero"`
	Charges    []jsonCharge    `json:"charges,omitzero"`
	Shortfalls []jsonShortfall `json:"shortfalls,omitzero"`
	Changes    []jsonChange    `json:"changes,omitzero"`
	Leavers    []jsonChange    `json:"leavers,omitzero"`
	Broken     []string        `json:"broken,omitzero"`
	Cycle      string          `json:"cycle,omitzero"`
	RollOut    *jsonRollOut    `json:"roll_out,omitzero"`
}

type jsonRow struct {
	Name    string      `json:"name"`
	Symbols []string    `json:"symbols"`
	Weight  roster.Cost `json:"weight"`
	Totals  []jsonTotal `json:"totals,omitzero"`
	Line    int         `json:"line,omitzero"`
	Next    *int        `json:"next,omitzero"`
}

type jsonStats struct {
	Seconds      float64      `json:"seconds"`
	Conflicts    int64        `json:"conflicts"`
	Decisions    int64        `json:"decisions"`
	Propagations int64        `json:"propagations"`
	FirstRoster  float64      `json:"first_roster_seconds,omitzero"`
	Plan         []string     `json:"plan,omitempty"`
	Searches     []jsonSearch `json:"searches,omitempty"`
}

func (s *Solution) writeJSON(w io.Writer) error {
	out := jsonSolution{
		Status: s.Status, Bound: s.Bound, Rows: []jsonRow{},
		Stats: jsonStats{
			Seconds:      s.Stats.Elapsed.Seconds(),
			Conflicts:    s.Stats.Conflicts,
			Decisions:    s.Stats.Decisions,
			Propagations: s.Stats.Propagations,
			FirstRoster:  s.FirstRoster.Seconds(),
		},
	}
	if s.Account != nil {
		out.Stats.Plan, out.Stats.Searches = s.Account.Plan, list.Map(s.Account.Searches, newJSONSearch)
	}
	out.Changes, out.Leavers = s.jsonChanges()
	if s.Report != nil {
		out.Broken = s.Report.Broken
		out.Cost = &s.Report.Cost
		for i, name := range s.Model.RowNames() {
			row := jsonRow{Name: name, Symbols: symbolNames(s.Model, s.Roster[i]), Weight: s.Report.Weights[i]}
			out.Rows = append(out.Rows, row)
		}
		if rota.UsesWeeks(s.Model) {
			s.addWeeks(&out)
		}
		if s.Model.Cycle != roster.NoCycle {
			s.addCycle(&out)
		}
	}
	return json.NewEncoder(w).Encode(out)
}

func symbolNames(m *roster.Model, symbols []grammar.Symbol) []string {
	names := make([]string, len(symbols))
	for i, symbol := range symbols {
		names[i] = m.Grammar.Symbols[symbol]
	}
	return names
}
