package certificate

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// A line is the number of a constraint in the certificate.
type line int

const noLine line = -1

// The model's lines are two bounds for each variable, the lower bound of one, its equation, and the constraints.
func lowerLine(v flow.Var) line { return line(2 * v) }
func upperLine(v flow.Var) line { return line(2*v + 1) }

func (s *system) unitLine() line { return line(2*len(s.model.Variables) + 1) }

func (s *system) constraintLine(i int) line { return s.unitLine() + 1 + line(i) }

// A system is the model's constraints, and last the limit on the cost, without the variables that are proved 0.
type system struct {
	model   *flow.Model
	charges []flow.Charge
	rows    []row
	live    []flow.Var
}

// A row has a line for each way in which it bounds its terms. VIPR cannot join two into an equation.
type row struct {
	terms           []flow.Term
	bound           int64
	atLeast, atMost line
}

func (r *row) saysNothing() bool { return len(r.terms) == 0 && r.bound == 0 }

func newSystem(m *flow.Model) *system {
	s := &system{model: m, charges: m.Charges(), rows: make([]row, len(m.Constraints)+1)}
	for i := range m.Constraints {
		c := &m.Constraints[i]
		if c == m.CostLimit {
			continue
		}
		s.rows[i] = row{c.Terms, c.Bound, noLine, s.constraintLine(i)}
		if c.Relation == flow.Equal {
			s.rows[i].atLeast = s.constraintLine(i)
		}
	}
	for v := range flow.Var(len(m.Variables)) {
		s.live = append(s.live, v)
	}
	return s
}

func (s *system) costRow() int { return len(s.rows) - 1 }

func (s *system) limitCost(limit line, most int64) {
	s.rows[s.costRow()] = row{s.model.Objective, most, noLine, limit}
}

// strike derives the system without some variables, given a line that says that their sum is at most 0.
func (w *writer) strike(dead []flow.Var, sum line) {
	zero := map[flow.Var]line{}
	w.separate(dead, sum, zero)
	isDead := func(v flow.Var) bool {
		_, dead := zero[v]
		return dead
	}
	w.live = slices.DeleteFunc(w.live, isDead)
	for i, old := range w.rows {
		var struck []flow.Term
		r := row{bound: old.bound, atLeast: noLine, atMost: noLine}
		for _, term := range old.terms {
			if isDead(term.Var) {
				struck = append(struck, term)
			} else {
				r.terms = append(r.terms, term)
			}
		}
		if struck == nil {
			continue
		}
		if !r.saysNothing() {
			r.atMost = w.cancel(statement{r.terms, atMost, r.bound}, old.atMost, struck, zero)
			r.atLeast = w.cancel(statement{r.terms, atLeast, r.bound}, old.atLeast, struck, zero)
		}
		w.rows[i] = r
	}
}

// separate derives v ≤ 0 for each variable of a sum. It goes by quarters, since one at a time would be quadratic.
func (w *writer) separate(dead []flow.Var, sum line, zero map[flow.Var]line) {
	const parts = 4
	if len(dead) == 1 {
		zero[dead[0]] = sum
		return
	}
	size := (len(dead) + parts - 1) / parts
	for first := 0; first < len(dead); first += size {
		end := min(first+size, len(dead))
		multiples := []multiple{{sum, 1}}
		for _, v := range slices.Concat(dead[:first], dead[end:]) {
			multiples = append(multiples, multiple{lowerLine(v), -1})
		}
		part := dead[first:end]
		w.separate(part, w.derive(statement{sumOf(part, 1), atMost, 0}, multiples...), zero)
	}
}

func sumOf(variables []flow.Var, coefficient int64) []flow.Term {
	terms := make([]flow.Term, len(variables))
	for i, v := range variables {
		terms[i] = flow.Term{Coefficient: coefficient, Var: v}
	}
	return terms
}

// cancel derives a statement from a line that also has some terms that are 0.
func (w *writer) cancel(s statement, from line, struck []flow.Term, zero map[flow.Var]line) line {
	if from == noLine {
		return noLine
	}
	multiples := []multiple{{from, 1}}
	for _, term := range struck {
		bound := zero[term.Var]
		if term.Coefficient > 0 == (s.sense == atMost) {
			bound = lowerLine(term.Var)
		}
		multiples = append(multiples, multiple{bound, -term.Coefficient})
	}
	return w.derive(s, multiples...)
}
