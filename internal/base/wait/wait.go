// Package wait puts work that cannot be told to stop under a context.
package wait

import "context"

// For gives up waiting when the context ends. The work goes on, so it must be such as reading a file,
// which leaves nothing behind.
func For[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return none, ctx.Err()
	case err := <-done:
		return result, err
	}
}
