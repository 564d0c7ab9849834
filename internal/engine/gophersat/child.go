// Package gophersat runs the gophersat library in a child process.
//
// The library cannot be stopped and its solvers share a buffer, so each formula gets a process of its own:
// a copy of the running program, which this package's init turns into the solver.
package gophersat

import (
	"encoding/gob"
	"io"
	"log"
	"os"
	"os/signal"
	"syscall"

	"github.com/crillab/gophersat/solver"
)

const childMark = "WCFG_LCG_GOPHERSAT_CHILD"

func init() {
	if os.Getenv(childMark) == "" {
		return
	}
	// These may be sent to the whole process group, and are the parent's to handle.
	signal.Ignore(os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	if err := serve(); err != nil {
		log.Fatal(err)
	}
	os.Exit(0)
}

func serve() error {
	var f Formula
	if err := gob.NewDecoder(os.Stdin).Decode(&f); err != nil {
		return err
	}
	go func() {
		// The input ends when the parent does, however it dies.
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(1)
	}()
	var clauses [][]int
	first := 0
	for i, lit := range f.Lits {
		if lit == 0 {
			clauses = append(clauses, f.Lits[first:i])
			first = i + 1
		}
	}
	s := solver.New(solver.ParseSliceNb(clauses, f.Variables))
	a := Answer{Satisfiable: s.Solve() == solver.Sat}
	if a.Satisfiable {
		a.Values = s.Model()
	}
	a.Work.Conflicts = int64(s.Stats.NbConflicts)
	a.Work.Decisions = int64(s.Stats.NbDecisions)
	return gob.NewEncoder(os.Stdout).Encode(a)
}
