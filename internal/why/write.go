package why

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (a *Answer) String() string {
	if a.Feasible {
		return "A roster exists; solve finds the cheapest.\n"
	}
	m := a.Model
	var out strings.Builder
	out.WriteString("No roster exists.\n")
	if a.Unreachable != nil {
		out.WriteString("\nNo legal row can reach this demand, so more staff will not help:\n" +
			lines(m, a.Unreachable))
	}
	fmt.Fprintf(&out, "\nWith the grammar and %s, these cannot hold together:\n%s",
		text.Count(m.Staff(), "employee"), lines(m, a.Conflict))
	if a.Minimal {
		out.WriteString("Without any one of them, the others can.\n")
	} else {
		out.WriteString("The search was cut short, so this set may not be minimal.\n")
	}
	if a.Hire != nil || a.Short != nil {
		out.WriteString("\nWhat would mend it:\n")
	}
	claim := map[bool]string{true: "the least", false: "perhaps not the least"}
	if h := a.Hire; h != nil {
		fmt.Fprintf(&out, "- A head count of %d, with %d more in %s; that is %s.\n",
			m.Staff()+h.Extra, h.Extra, text.Line(groupName(m, h.Group)), claim[h.Least])
	}
	if s := a.Short; s != nil {
		fmt.Fprintf(&out, "- A shortfall of %s; that is %s. ", text.Count(s.Total, "person-slot"), claim[s.Least])
		out.WriteString("With penalty: {under: ...} solve accepts one. For example, go without\n" + lines(m, s.Missed))
	}
	return out.String()
}

type jsonStatement struct {
	Key    Key          `json:"key"`
	Group  *int         `json:"group,omitempty"`
	Symbol string       `json:"symbol,omitempty"`
	Slots  [][2]int     `json:"slots,omitempty"`
	Rows   int          `json:"rows,omitempty"`
	Limit  *roster.Cost `json:"limit,omitempty"`
	Text   string       `json:"text"`
}

type jsonHire struct {
	Staff int  `json:"staff"`
	Group int  `json:"group"`
	Extra int  `json:"extra"`
	Least bool `json:"least"`
}

type jsonShortfall struct {
	Total  int             `json:"total"`
	Least  bool            `json:"least"`
	Missed []jsonStatement `json:"missed"`
}

func (a *Answer) jsonStatements(all []Statement) []jsonStatement {
	out := []jsonStatement{}
	for _, s := range all {
		j := jsonStatement{Key: s.Key, Symbol: a.Model.Grammar.Symbols[s.Symbol], Rows: s.Rows, Text: s.words(a.Model)}
		if s.Group != Everyone {
			j.Group = &s.Group
		}
		if s.Key == MaxWeight {
			j.Symbol = ""
			j.Limit = &s.Limit
		}
		for _, r := range s.Slots {
			j.Slots = append(j.Slots, [2]int{r.Min, min(r.Max, a.Model.Slots-1)})
		}
		out = append(out, j)
	}
	return out
}

// WriteJSON writes the answer for programs.
func (a *Answer) WriteJSON(w io.Writer) error {
	out := struct {
		Status      string          `json:"status"`
		Unreachable []jsonStatement `json:"unreachable"`
		Conflict    []jsonStatement `json:"conflict"`
		Minimal     bool            `json:"minimal"`
		Hire        *jsonHire       `json:"hire"`
		Shortfall   *jsonShortfall  `json:"shortfall"`
	}{
		Status:      "infeasible",
		Unreachable: a.jsonStatements(a.Unreachable),
		Conflict:    a.jsonStatements(a.Conflict),
		Minimal:     a.Minimal,
	}
	if a.Feasible {
		out.Status = "feasible"
	}
	if h := a.Hire; h != nil {
		out.Hire = &jsonHire{Staff: a.Model.Staff() + h.Extra, Group: h.Group, Extra: h.Extra, Least: h.Least}
	}
	if s := a.Short; s != nil {
		out.Shortfall = &jsonShortfall{Total: s.Total, Least: s.Least, Missed: a.jsonStatements(s.Missed)}
	}
	return json.NewEncoder(w).Encode(out)
}
