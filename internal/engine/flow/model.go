// Package flow states a problem as an integer program, after Côté, Gendron and Rousseau (2011).
//
// Each team sends one unit for each of its rows down its DAG, and an integer flow always splits into rows.
// The DAG is first contracted to a [Network], in which a run of one symbol needs no variables of its own.
// The convex cost of a cell or a counter gets one bounded variable for each piece.
// All numbers are whole, in the problem's units.
package flow

import "github.com/wcfg-lcg/wcfg-lcg/internal/compile"

// A Model minimises Objective plus Constant, subject to Constraints.
type Model struct {
	Variables   []Variable
	Constraints []Constraint
	Objective   []Term
	Constant    int64
	Flows       []Flow
}

// A Var is an index into Variables.
type Var int32

// None stands for no variable.
const None Var = -1

// A Variable lies between 0 and Upper.
type Variable struct {
	Name    string
	Upper   int64
	Integer bool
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
	Team    *compile.Team
	Rows    []int
	Network *Network
	Through []Var // for each arc, how many rows use it
	Holds   []Var // for each leaf, how many rows hold it; None if the team lacks it

	team int // its number
}

func (m *Model) addVariable(v Variable) Var {
	m.Variables = append(m.Variables, v)
	return Var(len(m.Variables) - 1)
}

func (m *Model) require(name string, terms []Term, relation Relation, bound int64) {
	m.Constraints = append(m.Constraints, Constraint{Name: name, Terms: terms, Relation: relation, Bound: bound})
}

// appendTerm leaves out a term that is always 0.
func appendTerm(terms []Term, coefficient int64, v Var) []Term {
	if coefficient == 0 || v == None {
		return terms
	}
	return append(terms, Term{coefficient, v})
}
