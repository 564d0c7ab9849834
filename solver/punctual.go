package solver

// Solve is to return soon after its context ends. The long loops look at the context, but two things cannot:
// a single step of a huge search, and the verification of the best roster.

import (
	"context"
	"math"
	"sync"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
)

// grace is how long each of them may go on after the end.
const grace = 500 * time.Millisecond

// searchPunctually may leave the search behind, but cuts it off from the caller first.
func (r *run) searchPunctually(ctx context.Context) error {
	if deadline, limited := ctx.Deadline(); limited {
		trials, cancel := context.WithCancel(ctx)
		var timer sync.WaitGroup
		timer.Go(func() { r.leaveTimeToVerify(trials, deadline) })
		defer timer.Wait()
		defer cancel()
	}
	defer r.outlet.shut()
	defer r.board.Silence()
	return wait.Patiently(ctx, grace, func() error { return r.search(ctx) })
}

// leaveTimeToVerify stops the search early if verifying takes longer than the grace. It estimates that early on, and
// again at half time, when more rows may differ.
func (r *run) leaveTimeToVerify(ctx context.Context, deadline time.Time) {
	alarm := time.AfterFunc(math.MaxInt64, r.stop)
	defer alarm.Stop()
	limit := deadline.Sub(r.started)
	for _, moment := range []time.Duration{limit / 8, limit / 2} {
		if !sleepUntil(ctx, r.started.Add(moment)) {
			return
		}
		for !r.board.Standing().Found() {
			if !sleepUntil(ctx, time.Now().Add(grace/2)) {
				return
			}
		}
		early := newTrial(r.problem.Model, r.problem.Unframed(r.board.Standing().Best)).estimate(ctx) - grace
		if early > 0 {
			alarm.Reset(time.Until(deadline) - early)
		}
	}
	<-ctx.Done()
}

// sleepUntil returns false if the context ends first.
func sleepUntil(ctx context.Context, moment time.Time) bool {
	select {
	case <-time.After(time.Until(moment)):
		return true
	case <-ctx.Done():
		return false
	}
}
