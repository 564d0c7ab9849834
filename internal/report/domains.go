package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// DomainsJSON writes the result of propagation.
func DomainsJSON(w io.Writer, m *roster.Model, domains solver.Domains) error {
	type row struct {
		Name    string     `json:"name"`
		Domains [][]string `json:"domains"`
	}
	out := struct {
		Status string `json:"status"`
		Rows   []row  `json:"rows"`
	}{domainStatus(domains), []row{}}
	names := m.RowNames()
	for i, slots := range domains {
		out.Rows = append(out.Rows, row{Name: names[i]})
		for _, domain := range slots {
			out.Rows[i].Domains = append(out.Rows[i].Domains, symbolNames(m, domain))
		}
	}
	return json.NewEncoder(w).Encode(out)
}

func domainStatus(domains solver.Domains) string {
	if domains == nil {
		return "infeasible"
	}
	return "consistent"
}

// DomainsText writes the result of propagation, with a line for each run of equal domains.
func DomainsText(w io.Writer, m *roster.Model, domains solver.Domains) error {
	var out strings.Builder
	out.WriteString(domainStatus(domains) + "\n")
	names := m.RowNames()
	for i, slots := range domains {
		fmt.Fprintf(&out, "\n%s\n", text.Line(names[i]))
		describe := func(slot int) string { return strings.Join(symbolNames(m, slots[slot]), " ") }
		width := len(m.When(m.Slots-2, m.Slots-1))
		if rota.NamesDays(m) {
			width = 0
			for run := range text.Runs(m.Slots, describe) {
				width = max(width, len(m.When(run.First, run.Last)))
			}
		}
		for run := range text.Runs(m.Slots, describe) {
			fmt.Fprintf(&out, "  %-*s  %s\n", width, m.When(run.First, run.Last), text.Line(run.Value))
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}
