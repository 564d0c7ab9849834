package export

import (
	"context"
	"fmt"
	"math/bits"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// Plain OPB has no negated literals, so w·¬x is written as w - w·x.

// A product is a multiple of a variable.
type product struct {
	coefficient int64
	variable    int
}

func (f *file) writeOPB(ctx context.Context, e *clauses.Encoding) error {
	objective := opbObjective(e)
	var objectiveSize, largest int64
	for _, p := range objective {
		objectiveSize += abs(p.coefficient)
		largest = max(largest, abs(p.coefficient))
	}
	f.noteWidth(largest)

	// intsize is the bits in the greatest sum of the absolute values of one line's numbers.
	size := objectiveSize
	_, err := e.Emit(ctx, &clauses.Numberer{Clause: func(lits []lcg.Lit) {
		size = max(size, int64(len(lits))+abs(degree(lits)))
	}})
	if err != nil {
		return err
	}
	fmt.Fprintf(f.out, "* #variable= %d #constraint= %d ", e.Variables, e.Clauses)
	if f.format != StrictOPB {
		fmt.Fprint(f.out, "* ") // clasp 3.3 takes anything but a comment here for a constraint
	}
	fmt.Fprintf(f.out, "#equal= 0 intsize= %d\n", bits.Len64(uint64(size)))
	f.describeVariables(e)

	line := []byte("min: ")
	for _, p := range objective {
		line = appendProduct(line, p)
	}
	fmt.Fprintf(f.out, "%s;\n", line)
	_, err = e.Emit(ctx, &clauses.Numberer{Clause: func(lits []lcg.Lit) {
		_, _ = f.out.Write(appendInequality(f.out.AvailableBuffer(), lits))
	}})
	return err
}

func abs(n int64) int64 { return max(n, -n) }

// opbObjective has each variable once. The first is the one that is always true, and carries the constant.
func opbObjective(e *clauses.Encoding) (products []product) {
	places := map[int]int{}
	add := func(coefficient int64, lit lcg.Lit) {
		if _, known := places[lit.Var()]; !known {
			places[lit.Var()] = len(products)
			products = append(products, product{variable: lit.Var()})
		}
		products[places[lit.Var()]].coefficient += coefficient
	}
	add(0, e.One())
	for _, term := range e.Objective() {
		if term.Lit.Negative() {
			add(term.Weight, e.One())
			add(-term.Weight, term.Lit)
		} else {
			add(term.Weight, term.Lit)
		}
	}
	return products
}

// degree returns the right-hand side of a clause.
func degree(lits []lcg.Lit) int64 {
	least := int64(1)
	for _, lit := range lits {
		if lit.Negative() {
			least--
		}
	}
	return least
}

func appendProduct(line []byte, p product) []byte {
	if p.coefficient >= 0 {
		line = append(line, '+')
	}
	line = strconv.AppendInt(line, p.coefficient, 10)
	line = append(line, " x"...)
	line = strconv.AppendInt(line, int64(p.variable), 10)
	return append(line, ' ')
}

func appendInequality(line []byte, lits []lcg.Lit) []byte {
	for _, lit := range lits {
		p := product{coefficient: 1, variable: lit.Var()}
		if lit.Negative() {
			p.coefficient = -1
		}
		line = appendProduct(line, p)
	}
	line = append(line, ">= "...)
	line = strconv.AppendInt(line, degree(lits), 10)
	return append(line, " ;\n"...)
}
