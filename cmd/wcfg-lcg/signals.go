package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
)

// interrupted ends at the first signal to stop.
var interrupted, interrupt = context.WithCancel(context.Background())

// watchSignals runs for the rest of the program. A command that winds down is told to, and is killed only by a
// second Ctrl-C; others are killed at once. No unfinished file is left either way.
func watchSignals(windsDown bool) {
	const doubleTap = time.Second // a terminal or a wrapper may pass one Ctrl-C on twice
	signals := make(chan os.Signal, 8)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a closed pipe is then an error like any other
	go func() {
		var firstCtrlC time.Time
		for received := range signals {
			isCtrlC := received == os.Interrupt
			if isCtrlC && firstCtrlC.IsZero() {
				firstCtrlC = time.Now()
			}
			if !windsDown || isCtrlC && time.Since(firstCtrlC) >= doubleTap {
				output.Abandon()
				dieOf(received)
			}
			interrupt()
		}
	}()
}

func dieOf(cause os.Signal) {
	signal.Reset(cause)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(cause) == nil {
		time.Sleep(time.Second) // for it to arrive
	}
	os.Exit(int(exitNoAnswer))
}

// context ends at the limit, counted from the start of the program, or at the first signal.
func (l *timeLimit) context() (context.Context, context.CancelFunc) {
	if *l == 0 {
		return context.WithCancel(interrupted)
	}
	return context.WithDeadline(interrupted, started.Add(time.Duration(*l)))
}
