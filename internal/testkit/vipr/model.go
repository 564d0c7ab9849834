package vipr

import (
	"fmt"
	"math/big"
	"slices"
)

// A Model is the integer program that a certificate is about. Its numbers are shared, and must not be changed.
type Model struct {
	Variables   []Variable
	Maximize    bool
	Objective   Sum
	Constraints []Constraint
	Bounds      int // how many of the first constraints are bounds
}

// A Variable has no bounds but those among the constraints.
type Variable struct {
	Name    string
	Integer bool
}

// A Term is a multiple of the variable with that index.
type Term struct {
	Variable    int
	Coefficient *big.Rat
}

// A Sum is in the order of its variables, and has none twice and no coefficient of zero.
type Sum []Term

// A Sense is the sign that a constraint allows its sum less its right side, besides zero.
type Sense int

// The senses.
const (
	AtMost  Sense = -1
	Equal   Sense = 0
	AtLeast Sense = 1
)

// A Constraint compares a sum with a number.
type Constraint struct {
	Name  string
	Sum   Sum
	Sense Sense
	Right *big.Rat
}

// newSum takes over the terms.
func newSum(terms []Term) (Sum, error) {
	slices.SortFunc(terms, func(a, b Term) int { return a.Variable - b.Variable })
	for i := 1; i < len(terms); i++ {
		if terms[i].Variable == terms[i-1].Variable {
			return nil, fmt.Errorf("variable %d is listed twice", terms[i].Variable)
		}
	}
	return slices.DeleteFunc(terms, Term.isZero), nil
}

func (t Term) isZero() bool { return t.Coefficient.Sign() == 0 }

func (s Sum) equals(other Sum) bool {
	return slices.EqualFunc(s, other, func(a, b Term) bool {
		return a.Variable == b.Variable && same(a.Coefficient, b.Coefficient)
	})
}

// at takes a nil value for zero.
func (s Sum) at(values []*big.Rat) *big.Rat {
	total := new(big.Rat)
	for _, t := range s {
		if value := values[t.Variable]; value != nil {
			total.Add(total, new(big.Rat).Mul(t.Coefficient, value))
		}
	}
	return total
}

// same spares the products that Cmp would allocate.
func same(a, b *big.Rat) bool {
	if a.IsInt() || b.IsInt() {
		return a.IsInt() == b.IsInt() && a.Num().Cmp(b.Num()) == 0
	}
	return a.Num().Cmp(b.Num()) == 0 && a.Denom().Cmp(b.Denom()) == 0
}

func (c *Constraint) admits(value *big.Rat) bool {
	side := Sense(value.Cmp(c.Right))
	return side == Equal || side == c.Sense
}

func (c *Constraint) isAbsurd() bool { return len(c.Sum) == 0 && !c.admits(new(big.Rat)) }

func (c *Constraint) dominates(other *Constraint) bool {
	if c.isAbsurd() {
		return true
	}
	return (c.Sense == Equal || c.Sense == other.Sense) && other.admits(c.Right) && c.Sum.equals(other.Sum)
}

// isWhole says whether the sum is an integer at every point that respects integrality.
func (m *Model) isWhole(s Sum) bool {
	return !slices.ContainsFunc(s, func(t Term) bool {
		return !m.Variables[t.Variable].Integer || !t.Coefficient.IsInt()
	})
}
