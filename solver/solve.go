package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Solve searches until it has a proof or the context ends. The end of the context is no error:
// the result then holds the best roster so far. Every roster has passed [roster.Verify]. Where that
// takes long, the search stops before the context's deadline, to leave the time for it.
//
// Solve waits only half a second for a step that cannot be stopped. That step may then still read the model and call
// the strategies of Options.Explain, but none of the other functions and writers in the options.
func Solve(ctx context.Context, m *roster.Model, options Options) (*Result, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	r := &run{Options: options, started: time.Now(), stop: stop}
	defer r.outlet.shut()
	err := wait.Patiently(ctx, grace, func() error { return r.prepare(ctx, m) })
	if err != nil && errors.Is(err, ctx.Err()) {
		return &Result{Status: Unknown, Stats: r.stats(lcg.Stats{})}, nil
	}
	if err != nil {
		return nil, err
	}
	if err := r.offerStart(context.WithoutCancel(ctx)); err != nil {
		return nil, err
	}
	if r.problem.Hopeless {
		r.board.Prove(grammar.Infinite)
	} else if err := r.searchPunctually(ctx); err != nil && !errors.Is(err, ctx.Err()) {
		return nil, err
	}
	end := r.board.Standing() // a search that was left behind may still change the board
	result, err := r.result(context.WithoutCancel(ctx), end)
	if err == nil && r.Certificate != nil {
		err = r.writeCertificate(result, end.Bound)
	}
	return result, err
}

// maxThreads keeps a slip of the keyboard from exhausting the memory.
const maxThreads = 256

// A run is one call of Solve.
type run struct {
	Options
	started time.Time
	stop    context.CancelFunc
	problem *compile.Problem
	board   *board.Board
	outlet  outlet

	flows  *flow.Model  // only for a certificate
	prover *auto.Prover // likewise, unless the problem is Hopeless
}

func (r *run) prepare(ctx context.Context, m *roster.Model) (err error) {
	r.problem, err = r.compile(ctx, m)
	if err != nil {
		return err
	}
	limit := r.problem.Limit(r.MaxCost)
	if r.Certificate != nil {
		limit, err = r.prepareCertificate(ctx)
	}
	r.board = board.New(limit, r.report)
	if r.engine() != Auto { // which names its own searches
		r.board = r.board.For(string(r.engine()))
	}
	return err
}

func (r *run) offerStart(ctx context.Context) error {
	if r.Start == nil {
		return nil
	}
	report, err := roster.Verify(ctx, r.problem.Model, r.Start)
	if err == nil && report.Broken == nil {
		r.board.For("start").Offer(r.problem.Framed(r.Start), r.problem.Units(report.Cost))
	}
	return err
}

func (r *run) search(ctx context.Context) error {
	began := time.Now()
	defer r.board.Credit(func(w *board.Work) { w.Time = time.Since(began) })
	switch r.engine() {
	case Decomposition:
		return r.searchDecomposition(ctx)
	case Gophersat:
		return r.searchGophersat(ctx)
	case Native:
		return r.searchNative(ctx)
	}
	threads := cmp.Or(min(r.Threads, maxThreads), runtime.GOMAXPROCS(0))
	options := auto.Options{Threads: threads, Seed: r.Seed, NoLearning: r.NoLearning, Native: r.native}
	if r.Certificate != nil {
		return r.searchCertified(ctx, options)
	}
	return auto.Search(ctx, r.problem, r.board, options)
}

func (r *run) report(s board.Standing) {
	if s.Found() && float64(s.Cost-s.Bound) <= r.Gap*float64(s.Cost) {
		r.stop()
	}
	if r.Incumbent != nil && s.Found() {
		r.Incumbent(r.problem.Unframed(s.Best))
	}
	if r.Progress != nil && (s.Found() || !s.Closed()) {
		r.Progress(Progress{
			Elapsed:   time.Since(r.started),
			Found:     s.Found(),
			Cost:      r.problem.Decimal(max(s.Cost, 0)),
			Bound:     r.problem.Decimal(s.Bound),
			Conflicts: s.Work.Conflicts,
		})
	}
}

func (r *run) stats(work lcg.Stats) Stats {
	return Stats{time.Since(r.started), work.Conflicts, work.Decisions, work.Propagations}
}

func (r *run) result(ctx context.Context, s board.Standing) (*Result, error) {
	result := &Result{Status: Status(s.Status()), Bound: r.problem.Decimal(s.Bound)}
	if result.Status == Infeasible && r.MaxCost == nil {
		result.Bound = 0
	}
	if s.Found() {
		best := r.problem.Arrange(r.problem.Unframed(s.Best))
		if r.Start != nil {
			best = r.problem.ArrangeLike(best, r.Start)
		}
		report, err := roster.Verify(ctx, r.problem.Model, best)
		if err != nil {
			return nil, err
		}
		if r.problem.Frame.Trail > 0 && len(report.Broken) == 0 {
			// The search may have paid for matches that it needlessly had under way at a border.
			s.Cost = min(s.Cost, r.problem.Cost(r.problem.Framed(best)))
		}
		if len(report.Broken) > 0 || report.Cost != r.problem.Decimal(s.Cost) || report.Cost < result.Bound {
			return nil, fmt.Errorf("internal fault: a roster found at cost %v with bound %v verifies at %v. %s",
				r.problem.Decimal(s.Cost), result.Bound, report.Cost, strings.Join(report.Broken, "; "))
		}
		result.Roster, result.Report = best, report
	}
	result.Stats, result.Account = r.stats(s.Work), r.account()
	return result, nil
}
