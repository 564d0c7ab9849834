package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A searchProgress records the costs and bounds of one search.
type searchProgress struct {
	model       *roster.Model
	mutex       sync.Mutex
	history     []solver.Progress
	firstRoster time.Duration // from the start of the program
	found       chan struct{} // closed at the first roster
	best        roster.Roster

	flaws recentFlaws // only the status line uses it, so it needs no lock
}

func (p *searchProgress) record(progress solver.Progress) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.history = append(p.history, progress)
	if progress.Found && p.firstRoster == 0 {
		p.firstRoster = time.Since(started)
		close(p.found)
	}
}

// contentAt returns a context that ends once the time has come and there is a roster.
func (p *searchProgress) contentAt(ctx context.Context, at time.Time) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	time.AfterFunc(time.Until(at), func() {
		select {
		case <-p.found:
			cancel()
		case <-ctx.Done():
		}
	})
	return softDeadline{ctx, at}, cancel
}

// A softDeadline tells the search when to have its best roster ready, but does not end it.
type softDeadline struct {
	context.Context
	at time.Time
}

func (d softDeadline) Deadline() (time.Time, bool) { return d.at, true }

func (p *searchProgress) keep(best roster.Roster) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.best = best
}

func (p *searchProgress) latest() (last solver.Progress, best roster.Roster) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.history) > 0 {
		last = p.history[len(p.history)-1]
	}
	return last, p.best
}

// lastResult is the best roster of a search that failed, or nil if it had none that is legal.
func (p *searchProgress) lastResult() *solver.Result {
	last, best := p.latest()
	checked, err := roster.Verify(context.Background(), p.model, best)
	if best == nil || err != nil || checked.Broken != nil || checked.Cost < last.Bound {
		return nil
	}
	result := &solver.Result{Status: solver.Feasible, Roster: best, Report: checked, Bound: last.Bound}
	result.Stats.Elapsed = last.Elapsed
	return result
}

func (p *searchProgress) describe() string {
	last, best := p.latest()
	last.Elapsed = time.Since(started)
	if last.Found {
		p.flaws.update(p.model, best, last.Cost)
	}
	return progressLine(last, p.flaws.short, p.flaws.broken, statusWidth())
}

// progressLine is the fullest wording that fits in the width.
func progressLine(p solver.Progress, short, broken string, width int) string {
	elapsed := fmt.Sprintf("%.0fs: ", p.Elapsed.Seconds())
	if !p.Found {
		return fmt.Sprintf("%sno rota yet; bound %v", elapsed, p.Bound)
	}
	quality := fmt.Sprintf("cost %v, no bound yet", p.Cost)
	figures := ""
	if p.Bound > 0 || p.Cost == 0 {
		quality = report.Quality(p.Cost, p.Bound)
		figures = fmt.Sprintf("cost %v, bound %v, gap %s", p.Cost, p.Bound, measure.Gap(p.Cost, p.Bound))
	}
	const keeps = "Ctrl-C keeps the best rota so far"
	const keepsInBrief = "Ctrl-C keeps it"
	inBrief := strings.TrimSuffix(quality, " possible")
	line := ""
	for _, parts := range [][]string{
		{quality, short, broken, figures, keeps},
		{quality, short, broken, keeps},
		{inBrief, short, broken, keepsInBrief},
		{inBrief, short, keepsInBrief},
		{inBrief, keepsInBrief},
	} {
		line = elapsed + strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
		if len(line) <= width {
			break
		}
	}
	return line
}

// recentFlaws holds the flaws of a recent best roster. Finding them takes time from the search, so it is rationed.
type recentFlaws struct {
	short, broken string
	cost          roster.Cost
	next          time.Time // zero before the first look
	tooSlow       bool      // to verify, which the soft rules need
}

func (f *recentFlaws) update(m *roster.Model, best roster.Roster, cost roster.Cost) {
	const patience, restPerWork = 250 * time.Millisecond, 30
	began := time.Now()
	if !f.next.IsZero() && (cost == f.cost || began.Before(f.next)) {
		return
	}
	var checked *roster.Report
	if !f.tooSlow {
		ctx, cancel := context.WithTimeout(context.Background(), patience)
		defer cancel()
		var err error
		checked, err = roster.Verify(ctx, m, best)
		f.tooSlow = err != nil
	}
	f.short, f.broken = report.Flaws(m, best, checked)
	f.cost = cost
	f.next = began.Add(restPerWork * time.Since(began))
}
