package auto

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
)

// The searches, as the statistics name them.
const (
	simpleBound = "cover"
	pools       = "pools"
	bundles     = "bundles"
	prices      = "prices"
	folding     = "folding"
	planning    = "planning"
	responses   = "responses"
	byCounts    = "counts"
	byChoices   = "choices"
	aroundBest  = "around"
	learning    = "native"
	prover      = "prover"
)

// A plan says which searches run on a problem.
type plan struct {
	plans    bool    // rosters come from planning on the spine, at least until counters are folded
	relieves bool    // blends then take over most of that work
	stages   []stage // the bound is first priced on these
	probes   bool    // each team gets a graph, so that the bound can close the gap
	exact    string  // the search on each probe
	rival    string  // another that races it, or none
	mends    bool    // a search also runs around the best roster
	why      []string
}

func (p *plan) because(reason string) { p.why = append(p.why, reason) }

// choose is given a problem, and the same with those counters built in that were quick to fold.
func choose(problem, folded *compile.Problem, t *tuning.Plan) (p plan) {
	size := folded.Size()
	switch {
	case folded.HasCounters():
		p.plans = true
		p.because(fmt.Sprintf("planning: some totals do not fit in %d AND nodes", t.QuickFold))
	case size > t.LaneSize:
		p.plans = true
		p.because(fmt.Sprintf("planning: a graph for each team would take %d AND nodes", size))
	case slices.ContainsFunc(folded.Teams, func(team compile.Team) bool { return team.FollowsItself }):
		p.plans = true
		p.because("planning: a row must end as it begins")
	default:
		p.because(fmt.Sprintf("responses: one pass finds a team's best row, and all teams take %d AND nodes", size))
	}

	p.probes = !p.plans || problem.Size() <= t.GraphSize
	p.mends = p.probes && !problem.HasRings()
	perTeam := float64(problem.Staff) / float64(max(len(problem.Teams), 1))
	fewAreAlike := perTeam <= t.PeoplePerTeam
	if p.relieves = p.plans && p.mends && fewAreAlike && problem.Size() <= t.ReliefSize*len(problem.Teams); p.relieves {
		p.because("around takes over if the totals can be folded at prices: DAGs are small, and few people alike")
	}
	if p.plans && problem.Size() > t.QuickFold {
		p.chooseStages(problem, t)
	}

	rows := len(problem.Cells) + len(problem.Teams)
	switch {
	case !p.probes:
		p.because(fmt.Sprintf("no probes: a graph for each team would take %d AND nodes", problem.Size()))
	case problem.HasRings():
		p.exact = byCounts
		p.because("counts: it can join the lines of a ring")
	case !p.plans && rows <= t.SmallMaster:
		p.exact = byCounts
		p.because(fmt.Sprintf("counts: the master has only %d rows, so pivots are quick", rows))
	case fewAreAlike:
		p.exact = byChoices
		p.because(fmt.Sprintf("choices: a team has %.1f people in the mean, so few are alike", perTeam))
	default:
		p.exact = byCounts
		p.because(fmt.Sprintf("counts: a team has %.1f people in the mean, so many are alike", perTeam))
	}
	switch {
	case p.exact == byChoices && rows <= t.RivalRows:
		p.rival = byCounts
		p.because(fmt.Sprintf("counts races it: the master has only %d rows", rows))
	case p.exact == byCounts && p.mends && problem.Staff <= t.RivalStaff:
		p.rival = byChoices
		p.because("choices races it: the people are few")
	}
	return p
}

// chooseStages takes those whose pass is much quicker than one of the next.
func (p *plan) chooseStages(problem *compile.Problem, t *tuning.Plan) {
	pooled, alike := problem.Pool(pricing.Width)
	pooledSize, bundledSize := pricing.BundledSize(pooled), pricing.BundledSize(problem)
	gain := t.UnlikeStageGain
	if alike {
		gain = t.StageGain
	}
	if bundledSize > t.BundledSize || bundledSize >= gain*pooledSize {
		p.stages = append(p.stages, stage{pools, pooled, alike})
		p.because(fmt.Sprintf("pools: the teams are first priced together, on %d AND nodes", pooledSize))
	}
	if bundledSize <= t.BundledSize && (!p.probes || problem.Size() >= t.StageGain*bundledSize) {
		p.stages = append(p.stages, stage{bundles, problem, true})
		p.because(fmt.Sprintf("bundles: the teams share graphs of %d AND nodes", bundledSize))
	}
}
