package wait_test

import (
	"context"
	"errors"
	"io"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
)

func TestWorkIsAwaitedUntilTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if got, err := wait.For(ctx, func() (int, error) { return 7, io.EOF }); got != 7 || !errors.Is(err, io.EOF) {
		t.Errorf("got %d, %v", got, err)
	}
	got, err := wait.For(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 7, nil
	})
	if got != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d, %v", got, err)
	}
}
