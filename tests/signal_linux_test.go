package tests

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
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

// A piped command has a named pipe among its arguments, which holds it at a known point.
type piped struct {
	*exec.Cmd
	pipe   *os.File
	stderr bytes.Buffer
}

// startPiped runs a command in a folder of its own, and returns once that has opened the pipe, named PIPE.
func startPiped(t *testing.T, ourEnd int, line string) *piped {
	t.Helper()
	path := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	args := strings.Fields(line)
	args[slices.Index(args, "PIPE")] = path
	p := &piped{Cmd: exec.CommandContext(t.Context(), "wcfg-lcg", args...)}
	p.Dir = t.TempDir()
	p.Stderr = &p.stderr
	err := p.Start()
	if err == nil {
		p.pipe, err = os.OpenFile(path, ourEnd, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { p.pipe.Close() })
	return p
}

func (p *piped) send(t *testing.T, signals ...os.Signal) {
	t.Helper()
	for _, signal := range signals {
		if err := p.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		time.Sleep(2 * time.Millisecond)
	}
}

func (p *piped) expect(t *testing.T, status int, files ...string) {
	t.Helper()
	got := exitStatus(p.Wait())
	var left []string
	entries, _ := os.ReadDir(p.Dir)
	for _, entry := range entries {
		left = append(left, entry.Name())
	}
	if got != status || !slices.Equal(left, files) {
		t.Errorf("%v: exit status %d with the files %q, want %d with %q\n%s",
			p.Args, got, left, status, files, &p.stderr)
	}
}

const killed = -1

// startTracing returns a search that has a roster, and that cannot end until its long trace is read.
func startTracing(t *testing.T) *piped {
	const day = "multi/a3-m9-s9" // native needs many conflicts here, even if it starts from the optimum
	start := filepath.Join(t.TempDir(), "start.json")
	shell(t, ".", "wcfg-lcg solve --gap 100% "+day+" -o "+start)
	p := startPiped(t, os.O_RDONLY, "solve "+day+" --engine native --from "+start+" --trace PIPE -o rota.csv")
	if _, err := p.pipe.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSignalsInQuickSuccessionKeepTheRoster(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{syscall.SIGHUP, syscall.SIGTERM, os.Interrupt} {
		p := startTracing(t)
		p.send(t, signal, signal)
		_, _ = io.Copy(io.Discard, p.pipe)
		p.expect(t, 0, "rota.csv")
	}
}

func TestALaterInterruptKillsAndLeavesNoUnfinishedFile(t *testing.T) {
	t.Parallel()
	p := startTracing(t)
	if _, err := p.pipe.Read(make([]byte, 1<<16)); err != nil { // so that it fills the pipe again
		t.Fatal(err)
	}
	time.Sleep(300 * time.Millisecond)
	p.send(t, os.Interrupt)
	time.Sleep(1500 * time.Millisecond)
	p.send(t, syscall.SIGTERM, syscall.SIGHUP, os.Interrupt)
	p.expect(t, killed)
	if cause := p.ProcessState.Sys().(syscall.WaitStatus).Signal(); cause != syscall.SIGINT {
		t.Errorf("it died of %v", cause)
	}
}

func TestAFailedTraceKeepsTheRoster(t *testing.T) {
	t.Parallel()
	p := startTracing(t)
	p.pipe.Close()
	p.send(t, os.Interrupt)
	p.expect(t, 1, "rota.csv")
}

func TestEveryCommandCanBeStoppedWhileItReads(t *testing.T) {
	t.Parallel()
	for line, status := range map[string]int{
		"solve PIPE --format csv": 4, "solve shop --from PIPE --format csv": 4, "why PIPE": 4, "propagate PIPE": 4,
		"export PIPE --to lp": 4, "study PIPE": 4, "verify PIPE roster": 4, "verify shop PIPE": 4,
		"decode shop PIPE /dev/null": 4, "bench PIPE --table1 --solvers auto": 4, "convert PIPE": killed,
	} {
		p := startPiped(t, os.O_WRONLY, line+" -o out")
		p.send(t, syscall.SIGTERM)
		p.expect(t, status)
	}
	startPiped(t, os.O_WRONLY, "solve shop --from PIPE --time-limit 1s -o out.csv").expect(t, 4)
}

func TestARosterThatCannotBeWrittenIsSaved(t *testing.T) {
	t.Parallel()
	reader, closedPipe, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer closedPipe.Close()
	reader.Close()
	for _, flags := range []string{
		"--format json -o /dev/full", "--format xlsx -o /dev/full", "--format ics -o /dev/full", "--format text",
		"--format ics -o calendars",
	} {
		dir := t.TempDir()
		shell(t, dir, `mkdir -p calendars/Kim.ics
			echo '{slots: 2, clock: {day: 2027-01-04}, symbols: [a], staff: [{name: Kim}]}' > days.yaml`)
		command := exec.CommandContext(t.Context(), "wcfg-lcg", strings.Fields("solve days.yaml "+flags)...)
		var stderr bytes.Buffer
		command.Dir, command.Stdout, command.Stderr = dir, closedPipe, &stderr
		command.Env = append(os.Environ(), "TMPDIR="+dir)
		status := exitStatus(command.Run())
		saved := regexp.MustCompile(`the roster is saved as (.*)`).FindStringSubmatch(stderr.String())
		if status != 1 || saved == nil {
			t.Fatalf("%s: exit status %d with %s", flags, status, &stderr)
		}
		shell(t, dir, "wcfg-lcg verify days.yaml '"+saved[1]+"'")
	}
}
