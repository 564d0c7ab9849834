package tests

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// childOf waits until a process has a child, and returns its number.
func childOf(t *testing.T, parent int) (child int) {
	for t.Context().Err() == nil {
		lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", parent))
		if lists == nil {
			t.Skip("this kernel does not list children")
		}
		for _, list := range lists {
			data, _ := os.ReadFile(list)
			if _, err := fmt.Sscan(string(data), &child); err == nil {
				return child
			}
		}
		time.Sleep(5 * time.Millisecond)
	}
	return 0
}

func TestInterruptLeavesNoGophersatProcess(t *testing.T) {
	var out bytes.Buffer
	command := exec.CommandContext(t.Context(), "wcfg-lcg", "solve", "paper/a1-m9-s14", "--engine", "gophersat")
	command.Stdout = &out
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	child := childOf(t, command.Process.Pid)
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if status := exitStatus(command.Wait()); status != 4 && !strings.HasPrefix(out.String(), "feasible") {
		t.Errorf("exit status %d with %s", status, &out)
	}
	if err := syscall.Kill(child, 0); !errors.Is(err, syscall.ESRCH) {
		t.Errorf("process %d is still there: %v", child, err)
	}
}

func TestASecondInterruptLeavesNoUnfinishedFile(t *testing.T) {
	dir := t.TempDir()
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	// The certificate goes to a pipe that nobody opens, so the command cannot finish of its own accord.
	command := exec.CommandContext(t.Context(), "wcfg-lcg", "solve", "shop",
		"-o", filepath.Join(dir, "rota.csv"), "--certificate", pipe)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	for files, _ := os.ReadDir(dir); len(files) == 0; files, _ = os.ReadDir(dir) {
		time.Sleep(5 * time.Millisecond)
	}
	if err := errors.Join(command.Process.Signal(os.Interrupt), command.Process.Signal(syscall.SIGTERM)); err != nil {
		t.Fatal(err)
	}
	if status := exitStatus(command.Wait()); status != -1 {
		t.Errorf("exit status %d, want death by the signal", status)
	}
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Errorf("%v is left", files)
	}
}
