package tests

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A checker tests a proof by reverse unit propagation. It shares no code with the solver.
type checker map[int][][]int // for each literal, the clauses that hold it; under 0, those of one literal

func numbers(line string) (clause []int) {
	for word := range strings.FieldsSeq(line) {
		if lit, _ := strconv.Atoi(word); lit != 0 && !slices.Contains(clause, lit) {
			clause = append(clause, lit)
		}
	}
	return clause
}

func (c checker) add(clause []int) {
	if len(clause) == 1 {
		c[0] = append(c[0], clause)
	}
	for _, lit := range clause {
		c[lit] = append(c[lit], clause)
	}
}

func (c checker) implies(clause []int) bool {
	falsified, open := map[int]bool{}, append([]int{0}, clause...)
	for _, lit := range clause {
		falsified[lit] = true
	}
	for i := 0; i < len(open); i++ {
		for _, watched := range c[open[i]] {
			rest := slices.DeleteFunc(slices.Clone(watched), func(lit int) bool { return falsified[lit] })
			if len(rest) == 0 {
				return true
			}
			if len(rest) == 1 && !falsified[-rest[0]] {
				falsified[-rest[0]], open = true, append(open, -rest[0])
			}
		}
	}
	return false
}

// refutes ignores deletions, which never make a wrong proof right.
func refutes(formula, proof string) bool {
	c := checker{}
	for line := range strings.Lines(formula) {
		if line[0] != 'c' && line[0] != 'p' {
			c.add(numbers(line))
		}
	}
	for line := range strings.Lines(proof) {
		if line[0] == 'd' {
			continue
		}
		clause := numbers(line)
		if implied := c.implies(clause); !implied || clause == nil {
			return implied
		}
		c.add(clause)
	}
	return false
}

func TestProofsRefuteTheExport(t *testing.T) {
	lemmas := 0
	eachSolved(t, 600, func(c testkit.Case, optimum roster.Cost) {
		var limit *roster.Cost
		if optimum != testkit.None {
			limit = new(optimum - 1)
		}
		var proof strings.Builder
		if err := solver.Refute(t.Context(), &proof, c.Model, limit); err != nil {
			t.Fatal(err)
		}
		if !refutes(string(export(t, c.Model, encode.DIMACS, limit)), proof.String()) {
			t.Fatalf("the proof is not accepted:\n%s", &proof)
		}
		if limit != nil && refutes(string(export(t, c.Model, encode.DIMACS, &optimum)), proof.String()) {
			t.Fatal("the checker accepts a proof against a satisfiable formula")
		}
		lemmas += strings.Count(proof.String(), "\n") - 1
	})
	if lemmas < 20 {
		t.Errorf("all proofs together have only %d lemmas", lemmas)
	}
}
