// Package vipr checks certificates in the format VIPR 1.0 in exact arithmetic, for tests.
// It shares no code with the engines. It refuses the rule sol, which they do not need.
package vipr

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
)

// A Claim is what a certificate proves of its model.
type Claim struct {
	Model
	Infeasible   bool
	Lower, Upper *big.Rat // of the optimum; nil for infinite
	Splits       int      // how often the proof uses the rule uns
}

// A checker reads a certificate once, and judges each entry as it comes.
type checker struct {
	*scanner
	Claim
	facts []fact // the model's constraints, then the derived ones
	names map[string]bool
	adder *adder
}

// Check returns the claim of a certificate that proves it, and otherwise the first fault.
func Check(r io.Reader) (*Claim, error) {
	c := &checker{scanner: scanCertificate(r), names: map[string]bool{}}
	sections := []struct {
		keyword string
		read    func()
	}{
		{"VER", func() { c.expect("1.0") }},
		{"VAR", c.readVariables},
		{"INT", c.readIntegers},
		{"OBJ", c.readObjective},
		{"CON", c.readConstraints},
		{"RTP", c.readClaim},
		{"SOL", c.readSolutions},
		{"DER", c.readDerivations},
	}
	for _, section := range sections {
		c.expect(section.keyword)
		section.read()
		if c.err != nil {
			return nil, fmt.Errorf("%s: %w", section.keyword, c.err)
		}
	}
	return new(c.Claim), nil
}

func (c *checker) readVariables() {
	seen := map[string]bool{}
	c.repeat(c.count(), func() {
		name := c.word()
		if seen[name] {
			c.keep(fmt.Errorf("two variables are named %s", name))
		}
		seen[name] = true
		c.Variables = append(c.Variables, Variable{Name: name})
	})
}

func (c *checker) readIntegers() {
	c.repeat(c.count(), func() {
		index := c.index(len(c.Variables))
		if c.err != nil {
			return
		}
		if c.Variables[index].Integer {
			c.keep(fmt.Errorf("variable %d is listed twice", index))
		}
		c.Variables[index].Integer = true
	})
}

func (c *checker) readObjective() {
	direction := c.word()
	if direction != "min" && direction != "max" {
		c.unexpected(direction, "min or max")
	}
	c.Maximize = direction == "max"
	c.Objective = c.readSum(c.count())
}

func (c *checker) readSum(count int) Sum {
	terms := make([]Term, 0, min(count, len(c.Variables)))
	c.repeat(count, func() {
		terms = append(terms, Term{Variable: c.index(len(c.Variables)), Coefficient: c.number()})
	})
	sum, err := newSum(terms)
	c.keep(err)
	return sum
}

var senses = map[string]Sense{"L": AtMost, "E": Equal, "G": AtLeast}

func (c *checker) readConstraint() Constraint {
	name := c.word()
	letter := c.word()
	sense, ok := senses[letter]
	if !ok {
		c.unexpected(letter, "L, E or G")
	}
	if c.names[name] {
		c.keep(fmt.Errorf("two constraints are named %s", name))
	}
	c.names[name] = true
	constraint := Constraint{Name: name, Sense: sense, Right: c.number(), Sum: c.Objective}
	if word := c.next(); string(word) != "OBJ" {
		constraint.Sum = c.readSum(c.integerOf(word, 0, len(c.Variables)+1))
	}
	return constraint
}

func (c *checker) readConstraints() {
	count := c.count()
	c.Bounds = c.count()
	if c.Bounds > count {
		c.keep(errors.New("there are more bounds than constraints"))
	}
	c.repeat(count, func() {
		constraint := c.readConstraint()
		if len(c.Constraints) < c.Bounds && len(constraint.Sum) != 1 {
			c.keep(fmt.Errorf("%s is counted as a bound, but is not on one variable", constraint.Name))
		}
		c.Constraints = append(c.Constraints, constraint)
		c.facts = append(c.facts, fact{Constraint: constraint, lastUse: unlimited})
	})
}

func (c *checker) readClaim() {
	switch kind := c.word(); kind {
	case "infeas":
		c.Infeasible = true
	case "range":
		c.Lower = c.readLimit("-inf")
		c.Upper = c.readLimit("inf")
	default:
		c.unexpected(kind, "infeas or range")
	}
}

func (c *checker) readLimit(infinite string) *big.Rat {
	word := c.next()
	if string(word) == infinite {
		return nil
	}
	return c.numberOf(word)
}

// goals returns what a solution must satisfy and what the derivations must prove. Without a Right, there is no goal.
func (c *Claim) goals() (reached, proved Constraint) {
	below := Constraint{Sum: c.Objective, Sense: AtMost, Right: c.Upper}
	above := Constraint{Sum: c.Objective, Sense: AtLeast, Right: c.Lower}
	switch {
	case c.Infeasible:
		return Constraint{}, Constraint{Sense: AtLeast, Right: big.NewRat(1, 1)}
	case c.Maximize:
		return above, below
	}
	return below, above
}

func (c *checker) readSolutions() {
	goal, _ := c.goals()
	isReached := goal.Right == nil
	c.repeat(c.count(), func() {
		name := c.word()
		point := c.readSum(c.count())
		if c.err != nil {
			return
		}
		values := make([]*big.Rat, len(c.Variables))
		for _, t := range point {
			values[t.Variable] = t.Coefficient
		}
		if err := c.checkSolution(values); err != nil {
			c.keep(fmt.Errorf("%s: %w", name, err))
		}
		isReached = isReached || goal.admits(c.Objective.at(values))
	})
	if !isReached {
		c.keep(fmt.Errorf("no solution reaches %s", goal.Right.RatString()))
	}
}

func (m *Model) checkSolution(values []*big.Rat) error {
	for i, value := range values {
		if value != nil && m.Variables[i].Integer && !value.IsInt() {
			return fmt.Errorf("%s is not whole", m.Variables[i].Name)
		}
	}
	broken := slices.IndexFunc(m.Constraints, func(c Constraint) bool { return !c.admits(c.Sum.at(values)) })
	if broken >= 0 {
		return fmt.Errorf("it breaks %s", m.Constraints[broken].Name)
	}
	return nil
}

func (c *checker) readDerivations() {
	c.adder = newAdder(len(c.Variables))
	c.repeat(c.count(), c.readDerivation)
	c.expectEnd()
	c.keep(c.checkConclusion())
}

func (c *checker) checkConclusion() error {
	_, goal := c.goals()
	if len(c.facts) == len(c.Constraints) {
		if goal.Right != nil {
			return errors.New("nothing is derived")
		}
		return nil
	}
	last := &c.facts[len(c.facts)-1]
	if len(last.assumptions) > 0 {
		return fmt.Errorf("the last derivation still assumes %s", c.facts[last.assumptions[0]].Name)
	}
	if goal.Right != nil && !last.dominates(&goal) {
		return errors.New("the last derivation does not prove the claim")
	}
	return nil
}
