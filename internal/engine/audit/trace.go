package audit

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Trace is a strategy that writes a line of JSON for each reason of another, and for each nogood.
type Trace struct {
	names
	strategy explain.Strategy
	out      *json.Encoder
	report   func(error)

	solver   *lcg.Solver
	literals map[lcg.Lit]string
	integers map[*lcg.Int]func(relation string, value int64) string
}

type explanationRecord struct {
	Type      string   `json:"type"`
	Conflict  int64    `json:"conflict"`
	Kind      string   `json:"kind"`
	Row       string   `json:"row"`
	Inference string   `json:"inference"`
	Reason    []string `json:"reason"`
	Removed   int      `json:"removed"`
}

type nogoodRecord struct {
	Type     string   `json:"type"`
	Conflict int64    `json:"conflict"`
	Clause   []string `json:"clause"`
	LBD      int      `json:"lbd"`
	Backjump int      `json:"backjump"`
}

// NewTrace returns a Trace that reports its failures to write. Call Follow before the search.
func NewTrace(p *compile.Problem, strategy explain.Strategy, w io.Writer, report func(error)) *Trace {
	t := &Trace{names: newNames(p), strategy: strategy, out: json.NewEncoder(w), report: report}
	t.out.SetEscapeHTML(false)
	return t
}

// Follow learns the names of a model's variables.
func (t *Trace) Follow(m *native.Model) {
	t.solver, t.literals, t.integers = m.Solver, map[lcg.Lit]string{}, map[*lcg.Int]func(string, int64) string{}
	for row, lits := range m.Grid {
		for leaf, lit := range lits {
			if t.literals[lit] = t.value(row, grammar.Node(leaf), "="); t.literals[lit.Not()] == "" {
				t.literals[lit.Not()] = t.value(row, grammar.Node(leaf), "!=")
			}
		}
		t.integers[m.Z[row]] = func(relation string, units int64) string { return t.weight(row, relation, units) }
	}
	for name, counts := range map[string][]*lcg.Int{"short": m.Short, "excess": m.Excess} {
		for i, count := range counts {
			slot, symbol := t.Split(m.Cells[i].Leaf)
			t.integers[count] = func(relation string, rows int64) string {
				return fmt.Sprintf("%s[%d,%s]%s%d", name, slot, t.Model.Grammar.Symbols[symbol], relation, rows)
			}
		}
	}
}

// Explain implements explain.Strategy.
func (t *Trace) Explain(e *explain.Event, r *explain.Reason) {
	t.strategy.Explain(e, r)
	t.wrote(t.out.Encode(explanationRecord{
		"explanation", t.solver.Stats().Conflicts, e.Kind.String(), t.rows[e.Row], t.conclusion(e), t.reason(e, r), len(e.Removed),
	}))
}

// Learnt is for lcg.Config.
func (t *Trace) Learnt(n lcg.Nogood) {
	clause := make([]string, len(n.Clause))
	for i, lit := range n.Clause {
		switch x, bound := t.solver.Bound(lit); {
		case x == nil:
			clause[i] = cmp.Or(t.literals[lit], fmt.Sprintf("lex[%d]=%d", lit.Var(), 1-lit&1))
		case lit.Negative():
			clause[i] = t.integers[x]("<=", bound)
		default:
			clause[i] = t.integers[x](">=", bound)
		}
	}
	t.wrote(t.out.Encode(nogoodRecord{"nogood", t.solver.Stats().Conflicts, clause, n.LBD, n.Backjump}))
}

func (t *Trace) wrote(err error) {
	if err != nil {
		t.report(fmt.Errorf("cannot write the trace: %w", err))
	}
}
