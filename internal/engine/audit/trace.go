package audit

import (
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
	names    names
	strategy explain.Strategy
	out      *json.Encoder
	report   func(error)

	model    *native.Model
	literals map[lcg.Lit]string
	integers map[*lcg.Int]speller
}

// A speller names the order literals of an integer.
type speller func(relation string, value int64) string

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
	t.model = m
	t.literals = map[lcg.Lit]string{}
	t.integers = map[*lcg.Int]speller{}
	for row, lits := range m.Grid {
		for leaf, lit := range lits {
			t.literals[lit] = t.names.value(row, grammar.Node(leaf), "=")
			if t.literals[lit.Not()] == "" {
				t.literals[lit.Not()] = t.names.value(row, grammar.Node(leaf), "!=")
			}
		}
		t.integers[m.Z[row]] = func(relation string, units int64) string { return t.names.weight(row, relation, units) }
	}
	for _, gate := range m.Gates.Made {
		t.literals[gate.Lit] = t.names.gate(gate) + "=1"
		t.literals[gate.Lit.Not()] = t.names.gate(gate) + "=0"
	}
	for i := range m.Cells {
		cell := t.names.cell(&m.Cells[i])
		t.nameCount(m.Short[i], "short"+cell)
		t.nameCount(m.Excess[i], "excess"+cell)
	}
	for _, miss := range m.Misses {
		t.nameCount(miss.X, t.names.miss(miss))
	}
	t.nameCost(m.Cost, "cost")
	for _, part := range m.Subtotals {
		t.nameCost(part.X, fmt.Sprintf("subtotal[%s,%d..%d]", part.Bill, part.First, part.Last))
	}
}

// Strategy returns the Trace as a strategy of the same kind as the one that it follows.
func (t *Trace) Strategy() explain.Strategy {
	if nodes, ok := t.strategy.(explain.NodeStrategy); ok {
		return tracedNodes{t, nodes}
	}
	return t
}

func (t *Trace) nameCost(x *lcg.Int, name string) {
	t.integers[x] = func(relation string, units int64) string {
		return fmt.Sprintf("%s%s%v", name, relation, t.names.problem.Decimal(units))
	}
}

func (t *Trace) nameCount(x *lcg.Int, name string) {
	t.integers[x] = func(relation string, count int64) string { return fmt.Sprintf("%s%s%d", name, relation, count) }
}

// Explain implements explain.Strategy.
func (t *Trace) Explain(e *explain.Event, r *explain.Reason) {
	t.strategy.Explain(e, r)
	t.explained(explanationRecord{
		Kind:      e.Kind.String(),
		Row:       t.names.rows[e.Row],
		Inference: t.names.conclusion(e),
		Reason:    t.names.reason(e, r),
		Removed:   len(e.Removed),
	})
}

func (t *Trace) explained(record explanationRecord) {
	record.Type = "explanation"
	record.Conflict = t.model.Solver.Stats().Conflicts
	t.wrote(t.out.Encode(record))
}

// Learnt is for lcg.Config.
func (t *Trace) Learnt(n lcg.Nogood) {
	clause := make([]string, len(n.Clause))
	for i, lit := range n.Clause {
		switch x, bound := t.model.Solver.Bound(lit); {
		case x == nil && t.literals[lit] != "":
			clause[i] = t.literals[lit]
		case x == nil && lit.Negative():
			clause[i] = fmt.Sprintf("lex[%d]=0", lit.Var())
		case x == nil:
			clause[i] = fmt.Sprintf("lex[%d]=1", lit.Var())
		case lit.Negative():
			clause[i] = t.integer(x)("<=", bound)
		default:
			clause[i] = t.integer(x)(">=", bound)
		}
	}
	t.wrote(t.out.Encode(nogoodRecord{
		Type:     "nogood",
		Conflict: t.model.Solver.Stats().Conflicts,
		Clause:   clause,
		LBD:      n.LBD,
		Backjump: n.Backjump,
	}))
}

func (t *Trace) wrote(err error) {
	if err != nil {
		t.report(fmt.Errorf("cannot write the trace: %w", err))
	}
}
