// Package tests runs the built command as a user would, and against outside solvers.
package tests

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "wcfg-lcg-test")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	if out, err := exec.Command("go", "build", "-o", dir, "../cmd/wcfg-lcg").CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, out)
	}
	if err := os.Setenv("PATH", dir+string(filepath.ListSeparator)+os.Getenv("PATH")); err != nil {
		log.Panic(err)
	}
	m.Run()
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:       "scripts",
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"status": status},
		Condition: condition,
	})
}

// status N ARGS... runs the command and demands that exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	if got := exitStatus(ts.Exec("wcfg-lcg", args[1:]...)); strconv.Itoa(got) != args[0] {
		ts.Check(fmt.Errorf("exit status %d, want %s", got, args[0]))
	}
}

// condition lets a line that begins with [long] choose a larger instance for the long run.
func condition(name string) (bool, error) {
	if name != "long" {
		return false, fmt.Errorf("unknown condition %q", name)
	}
	return testkit.IsLong(), nil
}
