// Package flow states a problem as an integer program, after Côté, Gendron and Rousseau (2011).
//
// Each team sends one unit for each of its rows down its DAG, and an integer flow always splits into rows.
// The DAG is first contracted to a [Network], in which a run of one symbol needs no variables of its own.
// The convex cost of a cell or a counter gets one bounded variable for each piece.
// All numbers are whole, in the problem's units.
package flow

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// A Model minimises Objective plus Constant, subject to Constraints.
type Model struct {
	Problem     *compile.Problem // with the DAGs that the flows run on
	Variables   []Variable
	Constraints []Constraint
	Objective   []Term
	Constant    int64
	Flows       []Flow
	Cells       []Charge // of the problem's cells, in their order
	// Definitions give each of the flows' Holds in terms of those defined later and of arcs.
	Definitions []Definition
	CostLimit   *Constraint // the last of the Constraints, if the user has set a limit
}

// A Definition is an equation in which a variable has the coefficient 1.
type Definition struct {
	Constraint int
	Var        Var
}

// A Charge is the constraint on a cell or a counter, with the variables of its pieces. A max_weight has none.
type Charge struct {
	Constraint  int
	Short, Over []Var
}

// Charges returns those of the cells, and then those of each flow's counters.
func (m *Model) Charges() []Charge {
	charges := slices.Clone(m.Cells)
	for _, flow := range m.Flows {
		charges = append(charges, flow.Counters...)
	}
	return charges
}

// A Var is an index into Variables.
type Var int32

// None stands for no variable.
const None Var = -1

// A Variable is a whole number from 0 to Upper.
type Variable struct {
	Name  string
	Upper int64
	IsArc bool // where these are whole, the others can be at no cost
}

// A Term is a multiple of a variable. No list of terms has a variable twice.
type Term struct {
	Coefficient int64
	Var         Var
}

// A Relation compares a sum with a number.
type Relation string

// The relations.
const (
	Equal  Relation = "="
	AtMost Relation = "<="
)

// A Constraint says that the sum of Terms, which may be empty, stands in a relation to Bound.
type Constraint struct {
	Name     string
	Terms    []Term
	Relation Relation
	Bound    int64
}

// A Flow is some rows of a team. A max_weight or a counter holds row by row, so a row under one has its own flow.
type Flow struct {
	Team       *compile.Team
	TeamNumber int
	Rows       []int
	Network    *Network
	Through    []Var    // for each arc, how many rows use it
	Holds      []Var    // for each leaf, how many rows hold it; None if the team lacks it
	FirstNode  int      // the constraint of node 0, which those of the other nodes follow
	Counters   []Charge // in the order of the team's AllCounters
}

func (m *Model) addVariable(v Variable) Var {
	m.Variables = append(m.Variables, v)
	return Var(len(m.Variables) - 1)
}

func (m *Model) require(name string, terms []Term, relation Relation, bound int64) (constraint int) {
	m.Constraints = append(m.Constraints, Constraint{Name: name, Terms: terms, Relation: relation, Bound: bound})
	return len(m.Constraints) - 1
}

// appendTerm leaves out a term that is always 0.
func appendTerm(terms []Term, coefficient int64, v Var) []Term {
	if coefficient == 0 || v == None {
		return terms
	}
	return append(terms, Term{coefficient, v})
}
