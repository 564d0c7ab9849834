package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
)

// context ends at the limit, counted from the start of the program, or at the first Ctrl-C.
func (l *timeLimit) context() (context.Context, context.CancelFunc) {
	ctx, release := interruptible()
	if *l == 0 {
		return ctx, release
	}
	ctx, cancel := context.WithDeadline(ctx, started.Add(time.Duration(*l)))
	return ctx, func() {
		cancel()
		release()
	}
}

// interruptible returns a context that ends at the first Ctrl-C. A second one kills, and leaves no unfinished file.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		cancel()
		second := <-signals
		output.Abandon()
		dieOf(second)
	}()
	return ctx, func() {
		signal.Stop(signals)
		cancel()
	}
}

func dieOf(cause os.Signal) {
	signal.Reset(cause)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(cause) == nil {
		time.Sleep(time.Second) // for it to arrive
	}
	os.Exit(int(exitNoAnswer))
}
