package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A peer is another solver.
type peer struct {
	name    string
	program string
	run     func(*day, context.Context, *outcome) error
}

var peers = []peer{
	{"chuffed", "wreg_shift", (*day).chuffed},
	{"highs", "highs", (*day).highs},
	{"cbc", "cbc", (*day).cbc},
	{"cadical", "cadical", (*day).cadical},
}

func peerNamed(name string) (peer, bool) {
	for _, p := range peers {
		if p.name == name {
			return p, true
		}
	}
	return peer{}, false
}

// Peers lists the other solvers.
func Peers() (names []string) {
	for _, p := range peers {
		names = append(names, p.name)
	}
	return names
}

// Program returns the usual name of a peer's binary.
func Program(name string) string {
	p, _ := peerNamed(name)
	return p.program
}

func (d *day) seconds() string { return strconv.Itoa(int(math.Ceil(d.plan.TimeLimit.Seconds()))) }

func (d *day) ours(ctx context.Context, o *outcome) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	args := []string{
		"solve", "--engine", o.solver, "--format", "json",
		"--threads", strconv.Itoa(d.plan.Threads), "--time-limit", d.plan.TimeLimit.String(),
	}
	output, err := d.execute(ctx, o, nil, self, append(args, d.instanceArguments()...)...)
	if err != nil {
		return err
	}
	var result struct {
		Status      string
		Cost, Bound json.Number
		Stats       struct {
			FirstRoster float64 `json:"first_roster_seconds"`
		}
	}
	if output == "" {
		return errors.New("it ran past the time limit, and was stopped")
	}
	if err := json.Unmarshal([]byte(output), &result); err != nil {
		return err
	}
	o.solution = output
	o.firstRoster = result.Stats.FirstRoster
	o.bound, err = grammar.ParseWeight(result.Bound.String())
	if result.Status == "infeasible" {
		o.bound = grammar.Infinite
	} else if err == nil && result.Cost != "" {
		o.cost, err = grammar.ParseWeight(result.Cost.String())
	}
	return err
}

// exported is the outcome of one export.
type exported struct {
	file string
	err  error
}

// export returns the file of the day in a format. It is written once, for all repeats and peers, and is not timed.
func (d *day) export(ctx context.Context, format string, flags ...string) (string, error) {
	args := append([]string{"--to", format}, flags...)
	key := strings.Join(args, " ")
	e, done := d.exports[key]
	if !done {
		e.file = filepath.Join(d.dir, fmt.Sprintf("model%d.%s", len(d.exports), format))
		e.err = d.runExport(ctx, e.file, args)
		d.exports[key] = e
	}
	return e.file, e.err
}

// runExport uses a process of its own, since a child's peak memory starts from its parent's.
func (d *day) runExport(ctx context.Context, file string, flags []string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	args := slices.Concat([]string{"export", "-o", file}, flags, d.instanceArguments())
	if complaint, err := exec.CommandContext(ctx, self, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %.200s", errUnsuited, strings.TrimSpace(string(complaint)))
	}
	return nil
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
	model, err := d.export(ctx, "lp", "--mixed-lp")
	if err != nil {
		return err
	}
	options := filepath.Join(d.dir, "highs.txt")
	log := filepath.Join(d.dir, "highs.log")
	settings := fmt.Sprintf("threads = %d\nmip_rel_gap = 0\nlog_file = %s\n", d.plan.Threads, log)
	if err := os.WriteFile(options, []byte(settings), 0o600); err != nil {
		return err
	}
	args := []string{"--options_file", options, "--time_limit", d.seconds(), model}
	output, err := d.execute(ctx, o, nil, d.plan.Programs[o.solver], args...)
	d.readMIP(o, output, "Primal bound", "Dual bound", `Status\s+Optimal|Status\s+Infeasible`)
	return err
}

func (d *day) cbc(ctx context.Context, o *outcome) error {
	model, err := d.export(ctx, "lp", "--mixed-lp")
	if err != nil {
		return err
	}
	output, err := d.execute(ctx, o, nil, d.plan.Programs[o.solver], model, "seconds", d.seconds(), "solve")
	const proved = "Result - Optimal|Result - .*infeasible|Problem is infeasible"
	d.readMIP(o, output, "Objective value:", "Lower bound:", proved)
	return err
}

// cadical cannot minimise, so it is given the answer: it decides the optimum and the cost just below.
func (d *day) cadical(ctx context.Context, o *outcome) error {
	if !d.known.closed() {
		return errUnsuited
	}
	limits := []roster.Cost{d.known.cost}
	if 0 < d.known.cost && d.known.cost < grammar.Infinite {
		limits = append(limits, d.known.cost-1)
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
		output, err := d.execute(ctx, o, nil, d.plan.Programs[o.solver], "-n", "-t", d.seconds(), formula)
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
