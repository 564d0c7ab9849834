package soak

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
)

// An event is counted once for each case in which it happens.
type event string

type events map[event]bool

const (
	ran                event = "cases"
	week               event = "weeks"
	withPast           event = "with a past"
	withRings          event = "with rings"
	infeasible         event = "infeasible"
	rowless            event = "infeasible by the grammar alone"
	limited            event = "with a max cost"
	bruteForced        event = "brute-forced"
	byGophersat        event = "gophersat"
	cbcAgrees          event = "CBC agrees"
	cbcWithinTolerance event = "CBC differs within its tolerance"
	cbcUndecided       event = "CBC differs on rows too wide for it"
	certified          event = "certificates checked"
	branched           event = "certificates with branching"
	short              event = "certificates short of the optimum"
	tooLarge           event = "refused as too large"
	failed             event = "failures"
)

func timeoutOf(solver string) event { return event("timeouts of " + solver) }

var (
	usualEvents = []event{
		ran, week, withPast, withRings, infeasible, rowless, limited, bruteForced, byGophersat, cbcAgrees, certified,
		branched,
	}
	// rareEvents are listed with their seeds.
	rareEvents = []event{
		cbcWithinTolerance, cbcUndecided, short, tooLarge,
		timeoutOf("auto"), timeoutOf("native"), timeoutOf("decomposition"), timeoutOf("gophersat"), timeoutOf("cbc"),
		timeoutOf("certificates"), failed,
	}
)

// A tally is shared by the workers.
type tally struct {
	mutex             sync.Mutex
	seeds             map[event][]uint64
	started, reported time.Time
}

func newTally() *tally {
	now := time.Now()
	return &tally{seeds: map[event][]uint64{}, started: now, reported: now}
}

func (t *tally) add(seed uint64, seen events) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for e, happened := range seen {
		if happened {
			t.seeds[e] = append(t.seeds[e], seed)
		}
	}
}

func (t *tally) count(e event) int {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return len(t.seeds[e])
}

func (t *tally) progress(interval time.Duration) (line string, isDue bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if time.Since(t.reported) < interval {
		return "", false
	}
	t.reported = time.Now()
	return fmt.Sprintf("%v: %d cases, %d failures", t.elapsed(), len(t.seeds[ran]), len(t.seeds[failed])), true
}

func (t *tally) elapsed() time.Duration { return time.Since(t.started).Round(time.Second) }

func (t *tally) summary() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	lines := []string{fmt.Sprintf("after %v:", t.elapsed())}
	for _, e := range slices.Concat(usualEvents, rareEvents) {
		line := fmt.Sprintf("%7d %s", len(t.seeds[e]), e)
		if len(t.seeds[e]) > 0 && slices.Contains(rareEvents, e) {
			line += fmt.Sprint(", with the seeds ", slices.Sorted(slices.Values(t.seeds[e])))
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
