// Package soak sets the engines, brute force, CBC and the certificates against each other on random instances:
//
//	go test ./tests/soak -v -run DaysAndWeeks -cases 100000 -seed 0 -timeout 0
//	go test ./tests/soak -v -run Rotas -cases 2000 -seed 0 -timeout 0
//
// A case depends only on its seed, so -seed N -cases 1 repeats one.
package soak

import (
	"context"
	"flag"
	"fmt"
	"os/exec"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var (
	cases       = flag.Uint64("cases", 10, "how many cases to run")
	firstSeed   = flag.Uint64("seed", 0, "the seed of the first case; the others count up from it")
	timeLimit   = flag.Duration("limit", 2*time.Second, "the time for auto, its certificate or CBC on one case")
	shortLimit  = flag.Duration("others", 200*time.Millisecond, "the time for any other engine on one case")
	shrinkLimit = flag.Duration("shrink", time.Minute, "the time for shrinking one failure")
	maxFailures = flag.Int("failures", 5, "stop after this many failures")
)

const progressInterval = 10 * time.Second

func TestSoakOnDaysAndWeeks(t *testing.T) { runSoak(t, dayOrWeek) }

func TestSoakOnRotas(t *testing.T) { runSoak(t, rota) }

func runSoak(t *testing.T, instances family) {
	_, err := exec.LookPath("cbc")
	s := &soak{t: t, family: instances, hasCBC: err == nil, tally: newTally()}
	if !s.hasCBC {
		t.Log("cbc is not installed, so no LP is solved")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(800)) // the live heap is tiny, so the default collects all the time
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		dir := t.TempDir()
		workers.Go(func() { s.work(dir) })
	}
	workers.Wait()
	t.Log(s.tally.summary())
}

// A soak hands out seeds to its workers.
type soak struct {
	t      *testing.T
	family family
	hasCBC bool
	taken  atomic.Uint64
	tally  *tally
}

func (s *soak) work(dir string) {
	for s.tally.count(failed) < *maxFailures {
		number := s.taken.Add(1) - 1
		if number >= *cases {
			return
		}
		s.runCase(*firstSeed+number, dir)
		if line, isDue := s.tally.progress(progressInterval); isDue {
			s.t.Log(line)
		}
	}
}

func (s *soak) runCase(seed uint64, dir string) {
	text, p := draw(s.t.Context(), s.family, seed)
	judge := func(ctx context.Context, m *roster.Model) (events, *failure) {
		r := &trial{plan: p, model: m, dir: dir, hasCBC: s.hasCBC, events: events{}}
		return r.events, r.run(ctx)
	}
	m, err := testkit.Read(text)
	if err != nil {
		s.tally.add(seed, events{ran: true, failed: true})
		s.t.Errorf("seed %d: %v\n%s", seed, err, text)
		return
	}
	seen, fault := judge(s.t.Context(), m)
	seen[failed] = fault != nil
	s.tally.add(seed, seen)
	if fault == nil {
		return
	}
	s.t.Errorf("seed %d: %v", seed, fault)
	ctx, stop := context.WithTimeout(s.t.Context(), *shrinkLimit)
	defer stop()
	small := testkit.Shrink(text, func(m *roster.Model) bool {
		if ctx.Err() != nil {
			return false
		}
		_, next := judge(s.t.Context(), m)
		if next == nil || next.step != fault.step {
			return false
		}
		fault = next
		return true
	})
	s.t.Logf("seed %d, shrunk: %v\n%s", seed, fault, small)
}

// A failure names its step, so that shrinking does not drift to another fault.
type failure struct {
	step    string
	maxCost *roster.Cost
	err     error
}

func (f *failure) String() string {
	return fmt.Sprintf("%s, with max cost %v: %v", f.step, f.maxCost, f.err)
}
