package soak

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A trial runs one plan on one model. Each answer narrows the range of the optimum, and none may empty it.
// So a search that is cut short is checked too.
type trial struct {
	plan
	model  *roster.Model
	dir    string
	hasCBC bool
	events events

	step         string
	maxCost      *roster.Cost
	lower, upper evidence
	best         *solver.Result // the last with a roster
	lp           []byte         // nil if there is no export
}

// Evidence is a bound on the optimum, which is testkit.None if there is no roster.
type evidence struct {
	cost   roster.Cost
	source string
}

func (e evidence) String() string {
	if e.cost == testkit.None {
		return fmt.Sprintf("no roster by %s", e.source)
	}
	return fmt.Sprintf("%v by %s", e.cost, e.source)
}

func (r *trial) run(ctx context.Context) (fault *failure) {
	defer func() {
		if cause := recover(); cause != nil {
			fault = &failure{r.step + " panics", r.maxCost, fmt.Errorf("%v\n%s", cause, debug.Stack())}
		}
	}()
	if err := r.runSteps(ctx); err != nil {
		return &failure{r.step, r.maxCost, err}
	}
	return nil
}

func (r *trial) runSteps(ctx context.Context) error {
	r.events[ran] = true
	r.events[week] = r.isWeek
	r.events[withPast] = slices.ContainsFunc(r.model.Groups, func(g roster.Group) bool { return len(g.Past) > 0 })
	r.events[withRings] = r.model.Cycle != roster.NoCycle
	r.upper.cost = testkit.None
	if testkit.FitsBruteForce(r.model) {
		r.step = "brute force"
		r.events[bruteForced] = true
		optimum := testkit.Optimum(r.model)
		r.lower = evidence{optimum, r.step}
		r.upper = r.lower
	}
	if err := r.runEngine(ctx, r.auto); err != nil {
		return err
	}
	r.events[infeasible] = r.lower.cost == testkit.None
	engines := r.engines
	if r.margin != nil && r.upper.cost != testkit.None {
		r.maxCost = new(max(r.upper.cost+*r.margin, 0))
		r.events[limited] = true
		engines = append([]entrant{r.auto}, engines...)
	}
	for _, e := range engines {
		if err := r.runEngine(ctx, e); err != nil {
			return err
		}
	}
	if err := r.runFromBest(ctx); err != nil {
		return err
	}
	if err := r.export(ctx); err != nil || r.lp == nil {
		return err
	}
	if err := r.runCertificate(ctx); err != nil {
		return err
	}
	return r.runCBC(ctx)
}

func (r *trial) narrow(lower, upper roster.Cost) error {
	if lower > r.lower.cost {
		r.lower = evidence{lower, r.step}
	}
	if upper < r.upper.cost {
		r.upper = evidence{upper, r.step}
	}
	if r.lower.cost > r.upper.cost {
		return fmt.Errorf("the lower bound, %v, is above the upper, %v", r.lower, r.upper)
	}
	return nil
}

// solve returns no result if the model is refused.
func (r *trial) solve(ctx context.Context, options solver.Options) (result *solver.Result, isLate bool, err error) {
	limit := *shortLimit
	if options.Engine == solver.Auto {
		limit = *timeLimit
	}
	ctx, stop := context.WithTimeout(ctx, limit)
	defer stop()
	options.MaxCost = r.maxCost
	result, err = solver.Solve(ctx, r.model, options)
	isLate = ctx.Err() != nil
	if err != nil {
		return nil, isLate, r.judgeRefusal(err)
	}
	return result, isLate, r.judgeResult(result)
}

func derivesNoRow(err error) bool { return strings.Contains(err.Error(), "derives no row") }

// judgeRefusal goes by the words, as not every refusal wraps an error of its own.
func (r *trial) judgeRefusal(err error) error {
	switch words := err.Error(); {
	case derivesNoRow(err):
		r.events[rowless] = true
		return r.narrow(testkit.None, testkit.None)
	case strings.Contains(words, "too large"), strings.Contains(words, "passes the limit"):
		r.events[tooLarge] = true
		return nil
	}
	return err
}

func (r *trial) judgeResult(result *solver.Result) error {
	hasRoster := result.Status == solver.Optimal || result.Status == solver.Feasible
	switch {
	case hasRoster != (result.Roster != nil):
		return fmt.Errorf("the status is %s, with the roster %v", result.Status, result.Roster)
	case result.Status == solver.Infeasible && r.maxCost == nil:
		return r.narrow(testkit.None, testkit.None)
	case result.Status == solver.Infeasible:
		return r.narrow(max(*r.maxCost+1, result.Bound), testkit.None)
	case !hasRoster:
		return r.narrow(result.Bound, testkit.None)
	}
	r.best = result
	cost := result.Report.Cost
	switch {
	// Solve verifies every roster. One that is to serve as evidence is also priced by the slow reference.
	case cost < r.upper.cost && cost != testkit.Cost(r.model, result.Roster):
		return fmt.Errorf("the roster %v does not cost %v", result.Roster, cost)
	case r.maxCost != nil && cost > *r.maxCost:
		return fmt.Errorf("the roster costs %v", cost)
	case result.Status == solver.Optimal && result.Bound != cost:
		return fmt.Errorf("the cost %v is called optimal with the bound %v", cost, result.Bound)
	}
	return r.narrow(result.Bound, cost)
}

func isClosed(result *solver.Result) bool {
	return result.Status == solver.Optimal || result.Status == solver.Infeasible
}

func (r *trial) runEngine(ctx context.Context, e entrant) error {
	r.step = e.name
	if e.tuning != nil {
		ctx = tuning.With(ctx, e.tuning)
	}
	result, isLate, err := r.solve(ctx, e.options)
	if err != nil || result == nil {
		return err
	}
	isGophersat := e.options.Engine == solver.Gophersat
	if isGophersat {
		r.events[byGophersat] = true
	}
	switch {
	case isClosed(result):
	case isLate:
		r.events[timeoutOf(string(e.options.Engine))] = true
	case result.Status == solver.Feasible && (isGophersat || e.options.Engine == solver.Decomposition):
		r.events[tooLarge] = true // a later stage is
	default:
		return errors.New("it stops early, as " + string(result.Status))
	}
	return nil
}
