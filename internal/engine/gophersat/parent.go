package gophersat

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"os"
	"os/exec"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Formula collects clauses, as DIMACS numbers with a 0 after each.
type Formula struct {
	Variables int
	Lits      []int
	sorted    []lcg.Lit
}

// NewLit makes a variable. gophersat branches on all alike.
func (f *Formula) NewLit(lcg.Role) lcg.Lit {
	f.Variables++
	return lcg.Positive(f.Variables)
}

// AddClause adds a clause. The library is given no variable twice in one.
func (f *Formula) AddClause(lits ...lcg.Lit) {
	f.sorted = append(f.sorted[:0], lits...)
	slices.Sort(f.sorted)
	f.sorted = slices.Compact(f.sorted)
	for i := 1; i < len(f.sorted); i++ {
		if f.sorted[i] == f.sorted[i-1].Not() {
			return
		}
	}
	for _, lit := range f.sorted {
		f.Lits = append(f.Lits, lit.Signed())
	}
	f.Lits = append(f.Lits, 0)
}

// An Answer is the outcome for a Formula.
type Answer struct {
	Satisfiable bool
	Values      []bool // of the variables from 1
	Work        lcg.Stats
}

// IsTrue reports a literal's value.
func (a *Answer) IsTrue(lit lcg.Lit) bool {
	return (lit.Var() == 0 || a.Values[lit.Var()-1]) != lit.Negative()
}

// Solve returns the context's error if that ends first. The child is gone when it returns.
func (f *Formula) Solve(ctx context.Context) (*Answer, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	var output, complaint bytes.Buffer
	child := exec.CommandContext(ctx, self)
	child.Env, child.Stdout, child.Stderr = append(os.Environ(), childMark+"=1"), &output, &complaint
	input, err := child.StdinPipe()
	if err != nil {
		return nil, err
	}
	if err := child.Start(); err != nil {
		return nil, err
	}
	_ = gob.NewEncoder(input).Encode(f) // if this fails, so does the child
	if err := child.Wait(); ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, fmt.Errorf("gophersat failed: %w: %.200s", err, complaint.String())
	}
	var a Answer
	return &a, gob.NewDecoder(&output).Decode(&a)
}
