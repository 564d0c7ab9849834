package vipr

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// A fact is a constraint that holds wherever its assumptions do.
type fact struct {
	Constraint
	assumptions []int // indices of facts, in order
	lastUse     int   // the last fact that may refer to it, or unlimited
	combinedIn  int   // the last fact whose combination had it
}

const unlimited = -1

func (c *checker) readDerivation() {
	derived := fact{Constraint: c.readConstraint()}
	c.expect("{")
	switch rule := c.word(); rule {
	case "asm":
		derived.assumptions = []int{len(c.facts)}
	case "lin", "rnd":
		derived.assumptions = c.checkCombination(&derived.Constraint, rule == "rnd")
	case "uns":
		derived.assumptions = c.checkSplit(&derived.Constraint)
	default:
		c.unexpected(rule, "asm, lin, rnd or uns")
	}
	c.expect("}")
	derived.lastUse = c.integerOf(c.next(), unlimited, math.MaxInt)
	if c.err != nil {
		c.err = fmt.Errorf("constraint %d (%s): %w", len(c.facts), derived.Name, c.err)
	}
	c.facts = append(c.facts, derived)
}

// readReference returns the index of an earlier fact, unless there is an error.
func (c *checker) readReference() int {
	index := c.index(len(c.facts))
	if c.err != nil {
		return 0
	}
	if f := &c.facts[index]; f.lastUse != unlimited && f.lastUse < len(c.facts) {
		c.keep(fmt.Errorf("%s is used after its last use", f.Name))
	}
	return index
}

func (c *checker) checkCombination(derived *Constraint, rounded bool) (assumptions []int) {
	var parts []multiple
	c.repeat(c.count(), func() {
		index := c.readReference()
		factor := c.number()
		if c.err != nil {
			return
		}
		f := &c.facts[index]
		if f.combinedIn == len(c.facts) {
			c.keep(fmt.Errorf("%s is combined twice", f.Name))
		}
		f.combinedIn = len(c.facts)
		parts = append(parts, multiple{factor: factor, of: &f.Constraint})
		assumptions = append(assumptions, f.assumptions...)
	})
	combined, err := c.adder.combine(parts)
	if err == nil && rounded {
		err = c.round(&combined)
	}
	if err == nil && !combined.dominates(derived) {
		err = errors.New("the combination does not dominate it")
	}
	c.keep(err)
	return setOf(assumptions)
}

func (m *Model) round(c *Constraint) error {
	if c.Sense == Equal {
		return errors.New("an equation cannot be rounded")
	}
	if !m.isWhole(c.Sum) {
		return errors.New("the rounded sum need not be whole")
	}
	// Div rounds down, as a denominator is positive.
	whole := new(big.Int).Div(c.Right.Num(), c.Right.Denom())
	if c.Sense == AtLeast && !c.Right.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	c.Right = new(big.Rat).SetInt(whole)
	return nil
}

func (c *checker) checkSplit(derived *Constraint) (assumptions []int) {
	c.Splits++
	var sides [2]*Constraint
	for i := range sides {
		branch := c.readReference()
		side := c.readReference()
		if c.err != nil {
			return nil
		}
		sides[i] = &c.facts[side].Constraint
		// Only an assumption is among its own assumptions.
		if !slices.Contains(c.facts[side].assumptions, side) {
			c.keep(fmt.Errorf("%s is not an assumption", sides[i].Name))
		}
		if !c.facts[branch].dominates(derived) {
			c.keep(fmt.Errorf("the branch %s does not dominate it", c.facts[branch].Name))
		}
		for _, assumption := range c.facts[branch].assumptions {
			if assumption != side {
				assumptions = append(assumptions, assumption)
			}
		}
	}
	if !c.isSplit(sides[0], sides[1]) && !c.isSplit(sides[1], sides[0]) {
		c.keep(fmt.Errorf("%s and %s are no split", sides[0].Name, sides[1].Name))
	}
	return setOf(assumptions)
}

func (m *Model) isSplit(below, above *Constraint) bool {
	if below.Sense != AtMost || above.Sense != AtLeast || !below.Sum.equals(above.Sum) {
		return false
	}
	next := new(big.Rat).Add(below.Right, big.NewRat(1, 1))
	return m.isWhole(below.Sum) && next.IsInt() && same(next, above.Right)
}

func setOf(indices []int) []int {
	slices.Sort(indices)
	return slices.Clone(slices.Compact(indices))
}
