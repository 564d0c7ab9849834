package auto

// The schedule asks for a task's share after each of its turns.

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
)

// boundShare is for the task that finds the prices and then searches the probes.
func (f *portfolio) boundShare() float64 {
	t, standing := &f.tuning.Shares, f.board.Standing()
	rosterComesFirst := !standing.Found() || float64(standing.Cost-standing.Bound) < t.SmallGap*float64(standing.Cost)
	switch {
	case f.probe.Load() != nil:
		return f.exactShare(f.plan.exact)
	case !f.plan.plans:
		return t.Prices
	case f.littleToGain.Load(), rosterComesFirst && f.guide.Load() != nil && !f.plan.probes:
		return t.Least
	case standing.Found() && (f.guide.Load() == nil || f.plan.probes):
		return t.Hurried
	}
	return 1
}

// exactShare halves with each probe that a search has lost, and that of a rival doubles with each that it has won.
func (f *portfolio) exactShare(search string) float64 {
	share, lead := f.countsShare, int(f.leads[search].Load())
	if search == byChoices {
		share = f.choicesShare
	}
	if search == f.plan.exact {
		lead = min(lead, 0)
	}
	return math.Ldexp(share(f.probe.Load(), f.board.Standing()), lead)
}

// choicesShare rises as the gap closes, and falls on large graphs, where each node takes long.
func (f *portfolio) choicesShare(p *probe, standing board.Standing) float64 {
	t := &f.tuning.Shares
	gap := float64(standing.Limit-standing.Bound) / (t.ProbeGap * p.relaxation.Scale)
	size := float64(p.relaxation.Size()) / float64(t.ProbeSize)
	return max(t.Probe/(1+gap*gap), t.LeastProbe) / (1 + size*size)
}

// countsShare falls as the simplex gets slower, unless there is a thread to spare for one that is not too slow.
func (f *portfolio) countsShare(p *probe, standing board.Standing) float64 {
	t, rows := &f.tuning.Shares, len(p.relaxation.Constraints)+len(p.relaxation.Graphs)
	switch {
	case f.options.Threads > 1 && f.plan.exact == byCounts && rows <= t.SlowRows:
		return t.Prices
	case !standing.Found() && f.problem.Staff >= t.QuickRows/2:
		return t.Least // a large staff gets its first roster from best responses
	}
	ratio := float64(t.QuickRows) / float64(rows+1)
	return min(max(ratio*ratio, t.Least), 1)
}

// nativeShare falls with the head count, as that engine's chances do, and halves with each probe that it loses.
func (f *portfolio) nativeShare() float64 {
	t := &f.tuning.Shares
	if f.probe.Load().stuck && native.Size(f.problem) <= f.tuning.Plan.NativeSize {
		return t.Native
	}
	ratio := t.NativeStaff / float64(f.problem.Staff+1)
	return min(math.Ldexp(ratio*ratio*ratio, int(f.leads[learning].Load())), t.Native)
}

// isRelieved reports whether blends have taken over from planning.
func (f *portfolio) isRelieved() bool {
	c := f.core.Load()
	return f.plan.relieves && c != nil && !c.HasCounters()
}

func (f *portfolio) planningShare() float64 {
	if f.isRelieved() {
		return f.tuning.Shares.Relieved
	}
	return 1
}

// aroundShare fades only where that leaves the time to an exact search. Planning would make no better use of it.
func (f *portfolio) aroundShare(idle *idleness) float64 {
	t := &f.tuning.Shares
	switch {
	case !f.plan.plans:
		return f.fading(t.AroundDays, idle)
	case f.isRelieved():
		return f.fading(t.Around, idle)
	}
	return t.AroundBeside
}

// waitOnDays gives the other searches a head start over one with that share, since they finish most days alone.
func (f *portfolio) waitOnDays(w *worker, share float64) {
	if !f.plan.plans {
		w.spend(int(share * f.tuning.Shares.HeadStart))
	}
}

// idleness is the effort that a task has spent since its search last gave a roster.
type idleness struct {
	effort  float64
	rosters int64
}

// pace keeps it up to date.
func (i *idleness) pace(w *worker) board.Pace {
	unseen := 0
	return func(effort int) bool {
		i.effort += float64(effort)
		if unseen += effort; unseen >= w.turn {
			unseen = 0
			w.board.Credit(i.note)
		}
		return w.spend(effort)
	}
}

func (i *idleness) note(work *board.Work) {
	if work.Rosters > i.rosters {
		i.effort, i.rosters = 0, work.Rosters
	}
}

// fading lowers a share while no better roster turns up, and sooner for a small staff, whose rosters are quickly tried.
func (f *portfolio) fading(share float64, idle *idleness) float64 {
	t, staff := &f.tuning.Shares, float64(f.problem.Staff+1)
	return share * max(1/(1+idle.effort/(t.Patience*staff*staff)), t.Least)
}
