package gophersat

import (
	"encoding/gob"
	"os"
	"os/exec"
	"syscall"
	"testing"
)

func TestTheChildOutlivesSignalsButNotItsInput(t *testing.T) {
	child := exec.CommandContext(t.Context(), os.Args[0])
	child.Env = append(os.Environ(), childMark+"=1")
	input, err := child.StdinPipe()
	if err == nil {
		err = child.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	// This is more than a pipe holds, so the child has begun to read by the time that it is written.
	if err := gob.NewEncoder(input).Encode(pigeonholes(60)); err != nil {
		t.Fatal(err)
	}
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if err := child.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
	}
	input.Close() // as the death of the parent does
	if err := child.Wait(); child.ProcessState.ExitCode() != 1 {
		t.Errorf("it did not leave of its own accord: %v", err)
	}
}
