package main

import (
	"fmt"
	"math"
	"os"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"
	"golang.org/x/term"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// reporter returns what tells of each finished run of a long command.
func reporter(quiet bool) func(summary string) {
	return func(summary string) {
		if !quiet {
			fmt.Fprintln(os.Stderr, text.Line(summary))
		}
	}
}

const eraseLine = "\r\x1b[K"

// A statusLine is redrawn by the clock, so it moves while nothing improves. It shows only on a terminal.
type statusLine struct {
	screen  sync.Mutex
	drawn   bool
	stop    chan struct{}
	drawing sync.WaitGroup
}

func startStatusLine(quiet bool, describe func() string) *statusLine {
	l := &statusLine{stop: make(chan struct{})}
	if !quiet && term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
		l.drawing.Go(func() { l.keepDrawing(describe) })
	}
	return l
}

func (l *statusLine) keepDrawing(describe func() string) {
	ticks := time.NewTicker(100 * time.Millisecond)
	defer ticks.Stop()
	for {
		select {
		case <-l.stop:
			return
		case <-ticks.C:
			l.draw(describe())
		}
	}
}

// statusWidth is how much fits in the line. One that wraps cannot be erased.
func statusWidth() int {
	width, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || width <= 0 {
		return math.MaxInt
	}
	return width - 1
}

func (l *statusLine) draw(line string) {
	line = runewidth.Truncate(line, statusWidth(), "")
	l.screen.Lock()
	defer l.screen.Unlock()
	fmt.Fprint(os.Stderr, eraseLine+line)
	l.drawn = true
}

// interrupt erases the line, and holds it back while something else is written.
func (l *statusLine) interrupt(write func()) {
	l.screen.Lock()
	defer l.screen.Unlock()
	l.erase()
	write()
}

func (l *statusLine) erase() {
	if l.drawn {
		fmt.Fprint(os.Stderr, eraseLine)
		l.drawn = false
	}
}

func (l *statusLine) finish() {
	close(l.stop)
	l.drawing.Wait()
	l.erase()
}

// A runProgress knows which of many runs is under way.
type runProgress struct {
	mutex sync.Mutex
	run   string
	since time.Time
}

func (p *runProgress) start(run string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.run = text.Line(run)
	p.since = time.Now()
}

func (p *runProgress) describe() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.run == "" {
		return ""
	}
	total := time.Since(started).Round(time.Second)
	return fmt.Sprintf("%s  time %.1fs  in all %v", p.run, time.Since(p.since).Seconds(), total)
}
