// Package wait puts work that cannot be told to stop under a context.
package wait

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"time"
)

// For gives up waiting when the context ends. The work goes on, so it must be such as reading a file,
// which leaves nothing behind.
func For[T any](ctx context.Context, work func() (T, error)) (T, error) { return await(ctx, 0, work) }

// Patiently returns the work's error, or the context's if the work outlasts that by more than some patience.
// The work is then left to stop at its next look at the context.
func Patiently(ctx context.Context, patience time.Duration, work func() error) error {
	_, err := await(ctx, patience, func() (struct{}, error) { return struct{}{}, work() })
	return err
}

func await[T any](ctx context.Context, patience time.Duration, work func() (T, error)) (none T, err error) {
	done := make(chan func() (T, error), 1)
	go relay(work, done)
	select {
	case end := <-done:
		return end()
	case <-ctx.Done():
	}
	select {
	case end := <-done:
		return end()
	case <-time.After(patience):
		return none, ctx.Err()
	}
}

// relay does some work, and sends a function that ends the same way: by returning, by a panic or by Goexit.
// The work may run the caller's functions, and only in the caller's goroutine can a panic of theirs be recovered.
func relay[T any](work func() (T, error), done chan<- func() (T, error)) {
	end := func() (none T, err error) {
		runtime.Goexit()
		return none, nil
	}
	defer func() {
		if cause := recover(); cause != nil {
			stack := debug.Stack()
			end = func() (T, error) { panic(fmt.Sprintf("%v\n\n%s", cause, stack)) }
		}
		done <- end
	}()
	result, err := work()
	end = func() (T, error) { return result, err }
}
