package report

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

type jsonSearch struct {
	Name      string  `json:"name"`
	Seconds   float64 `json:"seconds"`
	Pivots    int64   `json:"pivots"`
	Nodes     int64   `json:"nodes"`
	Conflicts int64   `json:"conflicts"`
	Rosters   int64   `json:"rosters"`
	Bounds    int64   `json:"bounds"`
}

func newJSONSearch(s solver.Search) jsonSearch {
	return jsonSearch{s.Name, s.Time.Seconds(), s.Pivots, s.Nodes, s.Conflicts, s.Rosters, s.Bounds}
}

// AccountTable says why the searches were chosen, and what each did. It is empty if none ran.
func (s *Solution) AccountTable() string {
	if s.Account == nil {
		return ""
	}
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, reason := range s.Account.Plan {
		fmt.Fprintln(table, reason)
	}
	fmt.Fprintln(table, "search\tseconds\tpivots\tnodes\tconflicts\trosters\tbounds\t")
	for _, each := range s.Account.Searches {
		fmt.Fprintf(table, "%s\t%.2f\t%d\t%d\t%d\t%d\t%d\t\n",
			each.Name, each.Time.Seconds(), each.Pivots, each.Nodes, each.Conflicts, each.Rosters, each.Bounds)
	}
	_ = table.Flush() // a Builder does not fail
	return text.String()
}
