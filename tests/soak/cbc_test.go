package soak

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *trial) export(ctx context.Context) error {
	r.step = "export"
	var lp bytes.Buffer
	if err := encode.Export(ctx, &lp, r.model, encode.LP, r.maxCost); err != nil {
		return r.judgeRefusal(err)
	}
	r.lp = lp.Bytes()
	return nil
}

// runCBC never narrows the range, since CBC computes in floating point.
func (r *trial) runCBC(ctx context.Context) error {
	if !r.hasCBC {
		return nil
	}
	r.step = "cbc"
	ctx, stop := context.WithTimeout(ctx, *timeLimit)
	defer stop()
	cost, err := r.askCBC(ctx)
	switch {
	case err != nil && ctx.Err() != nil:
		r.events[timeoutOf("cbc")] = true
	case err == nil && r.admits(cost, 0):
		r.events[cbcAgrees] = true
	case err == nil && r.admits(cost, tolerance(cost)):
		r.events[cbcWithinTolerance] = true
	case hasWideRows(r.lp):
		r.events[cbcUndecided] = true
	case err != nil:
		return err
	default:
		return fmt.Errorf("it gives %v, but the optimum is from %v to %v", evidence{cost, r.step}, r.lower, r.upper)
	}
	return nil
}

// admits says whether the LP's optimum may be within the slack of a cost.
func (r *trial) admits(cost, slack roster.Cost) bool {
	limit := testkit.None - 1
	if r.maxCost != nil {
		limit = *r.maxCost
	}
	if cost == testkit.None {
		return r.upper.cost > limit
	}
	return r.lower.cost-slack <= cost && cost <= min(r.upper.cost, limit)+slack
}

// tolerance is the least improvement that CBC seeks, 1e-5, plus its relative error, 1e-7.
func tolerance(cost roster.Cost) roster.Cost { return grammar.One/100_000 + cost/10_000_000 }

var wideCoefficient = regexp.MustCompile(`[+-] [0-9]{7,} `)

// hasWideRows is true if a row has a coefficient of a million or more. CBC takes a value within a millionth of an
// integer for whole, so it cannot tell whether such a row holds.
func hasWideRows(lp []byte) bool {
	_, rows, _ := bytes.Cut(lp, []byte("Subject To"))
	return wideCoefficient.Match(rows)
}

// askCBC starts a process for each LP. One that reads several can report the status of an earlier one.
func (r *trial) askCBC(ctx context.Context) (roster.Cost, error) {
	model := filepath.Join(r.dir, "model.lp")
	solution := filepath.Join(r.dir, "solution")
	if err := os.WriteFile(model, r.lp, 0o600); err != nil {
		return 0, err
	}
	if err := os.Remove(solution); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return 0, err
	}
	arguments := []string{model, "preprocess", "off", "solve", "solution", solution}
	log, runErr := exec.CommandContext(ctx, "cbc", arguments...).CombinedOutput()
	answer, readErr := os.ReadFile(solution)
	if err := errors.Join(runErr, readErr); err != nil {
		return 0, fmt.Errorf("%w\n%s", err, log)
	}
	status, _, _ := strings.Cut(string(answer), "\n")
	if strings.Contains(strings.ToLower(status), "infeasible") {
		return testkit.None, nil
	}
	var cost float64
	if _, err := fmt.Sscanf(status, "Optimal - objective value %g", &cost); err != nil {
		return 0, fmt.Errorf("it answers %q", status)
	}
	return roster.Cost(math.Round(cost * float64(grammar.One))), nil
}
