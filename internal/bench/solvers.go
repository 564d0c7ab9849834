package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

type peer struct {
	program string
	run     func(*day, context.Context, *outcome) error
}

func peers() map[string]peer {
	return map[string]peer{
		"chuffed": {"wreg_shift", (*day).chuffed}, "highs": {"highs", (*day).highs}, "cbc": {"cbc", (*day).cbc}, "cadical": {"cadical", (*day).cadical},
	}
}

// Peers lists the other solvers.
func Peers() []string { return []string{"chuffed", "highs", "cbc", "cadical"} }

// Program returns the usual name of a peer's binary.
func Program(peer string) string { return peers()[peer].program }

func (d *day) seconds() string { return strconv.Itoa(int(math.Ceil(d.TimeLimit.Seconds()))) }

func (d *day) ours(ctx context.Context, o *outcome) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	output, err := d.execute(ctx, o, nil, self, "solve", "--engine", o.solver, "--format", "json",
		"--threads", strconv.Itoa(d.Threads), "--time-limit", d.TimeLimit.String(), "--", d.path)
	if err != nil {
		return err
	}
	var result struct {
		Status      string
		Cost, Bound json.Number
	}
	if err := json.Unmarshal([]byte(output), &result); err != nil {
		return err
	}
	if o.bound, err = grammar.ParseWeight(result.Bound.String()); result.Status == "infeasible" {
		o.bound = grammar.Infinite
	} else if err == nil && result.Cost != "" {
		o.cost, err = grammar.ParseWeight(result.Cost.String())
	}
	return err
}

// export is not timed. It runs in a process of its own, since a child's peak memory starts from its parent's.
func (d *day) export(ctx context.Context, format string, flags ...string) (string, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	file := filepath.Join(d.dir, "model."+format)
	args := append(append([]string{"export", "--to", format, "-o", file}, flags...), "--", d.path)
	if complaint, err := exec.CommandContext(ctx, self, args...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %.200s", errUnsuited, strings.TrimSpace(string(complaint)))
	}
	return file, nil
}

// lastNumber reads the number after the last occurrence of a label.
func lastNumber(output, label string) (float64, bool) {
	found := regexp.MustCompile(label+`\s+(-?\d[\d.]*(?:e[-+]?\d+)?)`).FindAllStringSubmatch(output, -1)
	if found == nil {
		return 0, false
	}
	value, err := strconv.ParseFloat(found[len(found)-1][1], 64)
	return value, err == nil
}

// readMIP takes what a solver in floats says, and forgives it the last digits.
func (d *day) readMIP(o *outcome, output, cost, bound, proved string) {
	exact := func(value float64) roster.Cost {
		cost := roster.Cost(math.Round(max(value, 0) * float64(grammar.One)))
		if math.Abs(float64(cost-d.known.cost)) <= 1+1e-7*float64(cost) {
			return d.known.cost
		}
		return cost
	}
	if value, ok := lastNumber(output, cost); ok {
		o.cost = exact(value)
	}
	if value, ok := lastNumber(output, bound); ok {
		o.bound = min(exact(value), o.cost-1)
	}
	if regexp.MustCompile(proved).MatchString(output) {
		o.bound = o.cost
	}
}

func (d *day) highs(ctx context.Context, o *outcome) error {
	model, err := d.export(ctx, "lp")
	if err != nil {
		return err
	}
	options := filepath.Join(d.dir, "highs.txt")
	settings := fmt.Sprintf("threads = %d\nmip_rel_gap = 0\nlog_file = %s\n", d.Threads, filepath.Join(d.dir, "highs.log"))
	if err := os.WriteFile(options, []byte(settings), 0o600); err != nil {
		return err
	}
	output, err := d.execute(ctx, o, nil, d.Programs[o.solver], "--options_file", options, "--time_limit", d.seconds(), model)
	d.readMIP(o, output, "Primal bound", "Dual bound", `Status\s+Optimal|Status\s+Infeasible`)
	return err
}

func (d *day) cbc(ctx context.Context, o *outcome) error {
	model, err := d.export(ctx, "lp")
	if err != nil {
		return err
	}
	output, err := d.execute(ctx, o, nil, d.Programs[o.solver], model, "seconds", d.seconds(), "solve")
	d.readMIP(o, output, "Objective value:", "Lower bound:", "Result - Optimal|Result - .*infeasible|Problem is infeasible")
	return err
}

// cadical cannot minimise, so it is given the answer: it decides the optimum and the cost just below.
func (d *day) cadical(ctx context.Context, o *outcome) error {
	if !d.known.closed() {
		return errUnsuited
	}
	limits := []roster.Cost{d.known.cost, d.known.cost - 1}[:min(d.known.cost+1, 2)]
	if d.known.cost == grammar.Infinite {
		limits = limits[:1]
	}
	for _, limit := range limits {
		var flags []string
		if limit != grammar.Infinite {
			flags = []string{"--max-cost", limit.String()}
		}
		formula, err := d.export(ctx, "dimacs", flags...)
		if err != nil {
			return err
		}
		output, err := d.execute(ctx, o, nil, d.Programs[o.solver], "-n", "-t", d.seconds(), formula)
		switch {
		case strings.Contains(output, "s SATISFIABLE"):
			o.cost = min(limit, grammar.MaxWeight)
		case strings.Contains(output, "s UNSATISFIABLE"):
			o.bound = max(o.bound, min(limit+1, grammar.Infinite))
		default:
			return err
		}
	}
	return nil
}
