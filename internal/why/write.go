package why

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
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
	if a.Stuck != nil {
		return out.String() + "\n" + a.Clash() + a.mends()
	}
	if a.Unreachable != nil {
		out.WriteString("\nNo legal row can reach this demand, so more staff will not help:\n" +
			lines(m, a.Unreachable))
	}
	fmt.Fprintf(&out, "\nWith the grammar and %s, these cannot hold together:\n%s",
		text.Count(m.Staff(), "employee"), lines(m, a.Conflict))
	return out.String() + a.minimality() + a.mends()
}

func (a *Answer) mends() string {
	m := a.Model
	var out strings.Builder
	if a.Hire != nil || a.Short != nil {
		out.WriteString("\nWhat would mend it:\n")
	}
	claim := map[bool]string{true: "the least", false: "perhaps not the least"}
	if h := a.Hire; h != nil {
		fmt.Fprintf(&out, "- A head count of %d, with %d more %s; that is %s.\n",
			m.Staff()+h.Extra, h.Extra, text.Line(h.kind(m)), claim[h.Least])
	}
	if s := a.Short; s != nil {
		fmt.Fprintf(&out, "- A shortfall of %s; that is %s. ", text.Count(s.Total, "person-slot"), claim[s.Least])
		fmt.Fprintf(&out, "With %s solve accepts one. For example, go without\n%s", s.remedy(), lines(m, s.Missed))
	}
	return out.String()
}

// Clash says who is stuck, and by which rules. Someone must be.
func (a *Answer) Clash() string {
	m := a.Model
	name := text.Line(a.whoIsStuck().name(m))
	what := "row"
	if a.isStuckInRing() {
		what = "ring of " + text.Count(m.Groups[*a.Stuck].Count, "line")
	}
	return fmt.Sprintf("No %s is legal for %s. With the grammar, these cannot hold together:\n", what, name) +
		lines(m, a.Conflict) + a.minimality()
}

func (a *Answer) whoIsStuck() member { return member{*a.Stuck, a.stuckMember} }

func (a *Answer) minimality() string {
	if a.Minimal {
		return "Without any one of them, the others can.\n"
	}
	return "The search was cut short, so this set may not be minimal.\n"
}

// kind says whom to hire. A group of one with a name is a person.
func (h *Hire) kind(m *roster.Model) string {
	g := &m.Groups[h.Group]
	kind := "in " + groupName(m, h.Group)
	if g.Count == 1 && g.Name != "" && m.Cycle != roster.Rotate { // there, another group would be another ring
		kind = "like " + g.Name
	}
	if g.Past != nil {
		kind += ", with no past"
	}
	return kind
}

// remedy names the keys that make what is missed soft.
func (s *Shortfall) remedy() string {
	var keys []string
	for _, missed := range s.Missed {
		if missed.Key == Demand {
			keys = append(keys, "penalty: {under: ...}")
		} else {
			keys = append(keys, "under in the "+string(missed.Key))
		}
	}
	return strings.Join(list.Distinct(keys), " and ")
}

type jsonStatement struct {
	Key     Key          `json:"key"`
	Group   *int         `json:"group,omitempty"`
	Symbol  string       `json:"symbol,omitempty"`
	Slots   [][2]int     `json:"slots,omitempty"`
	Rows    *int         `json:"rows,omitempty"`
	Limit   *roster.Cost `json:"limit,omitempty"`
	Symbols []string     `json:"symbols,omitempty"`
	Entry   *int         `json:"entry,omitempty"`
	Bound   Bound        `json:"bound,omitempty"`
	Pattern string       `json:"pattern,omitempty"`
	Row     *int         `json:"row,omitempty"`
	Past    []string     `json:"past,omitempty"`
	Cycle   string       `json:"cycle,omitempty"`
	Text    string       `json:"text"`
}

type jsonStuck struct {
	Group int    `json:"group"`
	Name  string `json:"name"`
	Row   *int   `json:"row,omitempty"`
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
		out = append(out, s.json(a.Model))
	}
	return out
}

func (s Statement) json(m *roster.Model) jsonStatement {
	j := jsonStatement{Key: s.Key, Text: s.words(m)}
	if s.Group != Everyone {
		j.Group = &s.Group
	}
	if names := symbolNames(m, s.Of); len(names) == 1 {
		j.Symbol = names[0]
	} else {
		j.Symbols = names
	}
	for _, r := range s.shownSlots(m) {
		j.Slots = append(j.Slots, [2]int{r.Min, r.Max})
	}
	switch s.Key {
	case Demand:
		j.Rows = &s.Rows
	case MaxWeight:
		j.Limit = &s.Limit
	case Cover:
		j.Entry, j.Bound, j.Rows = &s.Entry, s.Bound, &s.Rows
	case Totals, Runs:
		j.Entry, j.Bound, j.Limit = &s.Entry, s.Bound, &s.Limit
	case Forbid:
		j.Entry, j.Pattern = &s.Entry, s.terms(m).Forbid[s.Entry].Text
	case SameStart:
		j.Entry = &s.Entry
	case Together:
		j.Entry = &s.Entry
		if s.Rows > 0 {
			j.Rows = &s.Rows
		}
	case Past:
		j.Row = member{s.Group, s.Entry}.row(m)
		j.Past = symbolNames(m, grammar.Set{Symbols: s.past(m)})
	case Cycle:
		j.Cycle = cycleName(m.Cycle)
	}
	return j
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
		Stuck       *jsonStuck      `json:"stuck,omitempty"`
	}{
		Status:      "infeasible",
		Unreachable: a.jsonStatements(a.Unreachable),
		Conflict:    a.jsonStatements(a.Conflict),
		Minimal:     a.Minimal,
	}
	if a.Feasible {
		out.Status = "feasible"
	}
	if a.Stuck != nil {
		who := a.whoIsStuck()
		out.Stuck = &jsonStuck{Group: who.group, Name: who.name(a.Model), Row: who.row(a.Model)}
	}
	if h := a.Hire; h != nil {
		out.Hire = &jsonHire{Staff: a.Model.Staff() + h.Extra, Group: h.Group, Extra: h.Extra, Least: h.Least}
	}
	if s := a.Short; s != nil {
		out.Shortfall = &jsonShortfall{Total: s.Total, Least: s.Least, Missed: a.jsonStatements(s.Missed)}
	}
	return json.NewEncoder(w).Encode(out)
}
