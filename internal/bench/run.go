package bench

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
)

// A Plan says what to time.
type Plan struct {
	Paths     []string
	After     instances.After   // the rosters that every instance follows
	Solvers   []string          // engines and Peers; the first is held against the others
	Programs  map[string]string // of each peer
	Optima    string            // may be empty
	Rosters   string            // a folder for the rosters of our engines; may be empty
	TimeLimit time.Duration
	Threads   int
	Repeat    int
	Started   func(run string)
	Finished  func(summary string)
}

// A day is one instance, with what is known of it.
type day struct {
	plan    *Plan
	path    string
	known   answer
	dir     string              // for exports; the next day overwrites them
	exports map[string]exported // by their arguments
}

// An outcome is what one solver did on one day.
type outcome struct {
	day, solver string
	answer
	published   answer
	seconds     float64
	firstRoster float64 // seconds; 0 if unknown
	solution    string  // as JSON, until it is kept
	peak        int64   // bytes; 0 if unknown
	fault       error
	wrong       bool
}

var errUnsuited = errors.New("this solver cannot take this instance")

// Run returns the days that were finished before the context ended.
func Run(ctx context.Context, plan *Plan) (*Results, error) {
	dir, err := os.MkdirTemp("", "wcfg-lcg-bench")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	var days []*day
	for _, path := range plan.Paths {
		plan.Started("reading " + shortName(path))
		_, err := plan.load(ctx, path)
		if ctx.Err() != nil {
			return &Results{plan: plan}, nil
		}
		if err != nil {
			return nil, err
		}
		known, err := lookUp(path, plan.Optima)
		if err != nil {
			return nil, err
		}
		days = append(days, &day{
			plan:    plan,
			path:    path,
			known:   known,
			dir:     dir,
			exports: map[string]exported{},
		})
	}
	if err := plan.prepareRosters(); err != nil {
		return nil, err
	}
	results := &Results{plan: plan}
	for i, d := range days {
		var line []outcome
		for _, solver := range plan.Solvers {
			plan.Started(fmt.Sprintf("%d of %d: %s, %s", i+1, len(days), shortName(d.path), solver))
			o := d.median(ctx, solver)
			if ctx.Err() != nil {
				return results, nil
			}
			if err := d.keepRoster(&o); err != nil {
				results.unkept = append(results.unkept, err)
			}
			plan.Finished(o.summary())
			line = append(line, o)
		}
		results.days = append(results.days, line)
	}
	return results, nil
}

func (p *Plan) load(ctx context.Context, path string) (*instances.Instance, error) {
	return wait.For(ctx, func() (*instances.Instance, error) { return p.After.Load(path) })
}

// instanceArguments end the command line of a process that is to read the day as the plan does.
func (d *day) instanceArguments() []string {
	flags := list.Map(d.plan.After, func(roster string) string { return "--after=" + roster })
	return append(flags, "--", d.path)
}

// median repeats a run unless it ends without a proof.
func (d *day) median(ctx context.Context, solver string) outcome {
	var runs []outcome
	for range d.plan.Repeat {
		o := outcome{day: shortName(d.path), solver: solver, answer: unknown, published: d.known}
		if peer, isPeer := peerNamed(solver); isPeer {
			o.fault = peer.run(d, ctx, &o)
		} else {
			o.fault = d.ours(ctx, &o)
		}
		o.wrong = o.fault == nil && o.contradicts(d.known)
		if o.wrong || !o.closed() {
			return o
		}
		runs = append(runs, o)
	}
	slices.SortFunc(runs, func(a, b outcome) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2]
}

// execute adds a process's time and memory to an outcome, and returns its output.
// Its exit status is for the output to explain.
func (d *day) execute(
	ctx context.Context, o *outcome, input io.Reader, program string, args ...string,
) (string, error) {
	const grace = 5 * time.Second // for a solver that overruns its own limit
	ctx, cancel := context.WithTimeout(ctx, d.plan.TimeLimit+grace)
	defer cancel()
	var output, complaint bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stdin = input
	command.Stdout = &output
	command.Stderr = &complaint
	command.WaitDelay = time.Second
	forgetPeakMemory()
	start := time.Now()
	err := command.Run()
	if command.ProcessState == nil {
		return "", err
	}
	o.seconds += time.Since(start).Seconds()
	o.peak = max(o.peak, peakMemory(command.ProcessState))
	if err != nil && ctx.Err() == nil && output.Len() == 0 {
		return "", fmt.Errorf("%w: %.200s", err, bytes.TrimSpace(complaint.Bytes()))
	}
	return output.String(), nil
}
