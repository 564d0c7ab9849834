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
	slices.Sort(clause)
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

// remove deletes one copy of a clause. Like drat-trim, it keeps a clause of one literal.
func (c checker) remove(clause []int) {
	if len(clause) == 1 {
		return
	}
	for _, lit := range clause {
		if at := slices.IndexFunc(c[lit], func(held []int) bool { return slices.Equal(held, clause) }); at >= 0 {
			c[lit] = slices.Delete(c[lit], at, at+1)
		}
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
				falsified[-rest[0]] = true
				open = append(open, -rest[0])
			}
		}
	}
	return false
}

func refutes(formula, proof string) bool {
	c := checker{}
	for line := range strings.Lines(formula) {
		if line[0] != 'c' && line[0] != 'p' {
			c.add(numbers(line))
		}
	}
	for line := range strings.Lines(proof) {
		if line[0] == 'd' {
			c.remove(numbers(line))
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

func TestTheCheckerHonoursDeletions(t *testing.T) {
	const formula = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
	for proof, want := range map[string]bool{
		"1 0\n0\n":                 true,
		"1 0\nd 2 1 0\n0\n":        true,
		"d 2 1 0\n1 0\n0\n":        false, // the lemma needs the deleted clause
		"1 0\nd -1 2 0\n0\n":       false, // and here the empty clause does
		"1 2 0\nd 1 2 0\n1 0\n0\n": true,  // a copy remains
	} {
		if got := refutes(formula, proof); got != want {
			t.Errorf("%q: got %v", proof, got)
		}
	}
}

func TestProofsRefuteTheExport(t *testing.T) {
	lemmas := 0
	eachSolved(t, testkit.Sized(150, 600), func(c testkit.Case, optimum roster.Cost) {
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
