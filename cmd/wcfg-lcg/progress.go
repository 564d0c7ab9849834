package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// reporter returns what tells of each finished run of a long command.
func reporter(quiet bool) func(summary string) {
	return func(summary string) {
		if !quiet {
			fmt.Fprintln(os.Stderr, text.Line(summary))
		}
	}
}

// A progressLine records a search's progress, and on a terminal shows it on one line.
type progressLine struct {
	mutex   sync.Mutex
	history []solver.Progress
	stop    chan struct{}
	drawing sync.WaitGroup
}

func startProgress(quiet bool) *progressLine {
	p := &progressLine{stop: make(chan struct{})}
	if !quiet && term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
		p.drawing.Go(p.draw)
	}
	return p
}

func (p *progressLine) record(progress solver.Progress) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.history = append(p.history, progress)
}

func (p *progressLine) draw() {
	const erase = "\r\x1b[K"
	ticks := time.NewTicker(100 * time.Millisecond)
	defer ticks.Stop()
	for {
		select {
		case <-p.stop:
			fmt.Fprint(os.Stderr, erase)
			return
		case <-ticks.C:
			line := p.line()
			if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
				line = line[:min(len(line), width-1)] // a line that wraps cannot be erased
			}
			fmt.Fprint(os.Stderr, erase+line)
		}
	}
}

func (p *progressLine) line() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	var last solver.Progress
	if len(p.history) > 0 {
		last = p.history[len(p.history)-1]
	}
	cost, gap := "-", "-"
	if last.Found {
		cost = last.Cost.String()
		gap = measure.Gap(last.Cost, last.Bound)
	}
	return fmt.Sprintf("cost %s  bound %v  gap %s  time %.1fs", cost, last.Bound, gap, time.Since(started).Seconds())
}

// finish erases the line, and returns all that was recorded.
func (p *progressLine) finish() []solver.Progress {
	close(p.stop)
	p.drawing.Wait()
	return p.history
}
