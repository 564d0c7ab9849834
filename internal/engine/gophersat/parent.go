package gophersat

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Formula collects clauses, as DIMACS numbers with a 0 after each.
type Formula struct {
	Variables int
	Lits      []int
}

// NewLit makes a variable. gophersat branches on all alike.
func (f *Formula) NewLit(lcg.Role) lcg.Lit {
	f.Variables++
	return lcg.Positive(f.Variables)
}

// AddClause adds a clause. The library needs it to hold no variable twice.
func (f *Formula) AddClause(lits ...lcg.Lit) {
	for _, lit := range lits {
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
	if lit == lcg.True || lit == lcg.False {
		return lit == lcg.True
	}
	return a.Values[lit.Var()-1] != lit.Negative()
}

const signalDelay = 250 * time.Millisecond

// Solve returns the context's error if that ends first. The child is gone when it returns.
func (f *Formula) Solve(ctx context.Context) (*Answer, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	var output, complaint bytes.Buffer
	child := exec.CommandContext(ctx, self)
	child.Env = append(os.Environ(), childMark+"=1")
	child.Stdout = &output
	child.Stderr = &complaint
	input, err := child.StdinPipe()
	if err != nil {
		return nil, err
	}
	if err := child.Start(); err != nil {
		return nil, err
	}
	_ = gob.NewEncoder(input).Encode(f) // if this fails, so does the child
	err = child.Wait()
	if err != nil {
		// A signal to the group kills a child that is too young to ignore it, and ends the context a moment later.
		select {
		case <-ctx.Done():
		case <-time.After(signalDelay):
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("gophersat failed: %w: %.200s", err, complaint.String())
	}
	var a Answer
	return &a, gob.NewDecoder(&output).Decode(&a)
}
