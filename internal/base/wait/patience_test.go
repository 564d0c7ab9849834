package wait_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
)

func TestWorkThatIgnoresTheContextIsLeftBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	defer close(release)
	err := wait.Patiently(ctx, 0, func() error {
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
	if err := wait.Patiently(ctx, time.Hour, func() error { return own }); !errors.Is(err, own) {
		t.Errorf("got %v", err)
	}
}

func TestAPanicOfTheWorkReachesTheCallerWithItsStack(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "its own") || !strings.Contains(got, "patience_test") {
			t.Errorf("got %s", got)
		}
	}()
	_ = wait.Patiently(t.Context(), 0, func() error { panic("its own") })
}

func TestWorkThatEndsItsGoroutineEndsTheCallers(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
	defer cancel()
	var caller sync.WaitGroup
	caller.Go(func() {
		err := wait.Patiently(ctx, 0, func() error {
			runtime.Goexit() // as t.Fatal does in a callback
			return nil
		})
		t.Errorf("it returned %v", err)
	})
	caller.Wait()
}
