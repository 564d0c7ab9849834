package solver

import (
	"context"
	"errors"
	"testing"
	"time"
)

func TestWorkThatIgnoresTheContextIsLeftBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	defer close(release)
	err := await(ctx, 0, func() error {
		cancel()
		<-release
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestWorkThatEndsSoonAfterTheContextIsHeard(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	own := errors.New("the work's own")
	if err := await(ctx, time.Hour, func() error { return own }); !errors.Is(err, own) {
		t.Errorf("got %v", err)
	}
}
