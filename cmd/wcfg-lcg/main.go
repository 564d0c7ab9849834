// Command wcfg-lcg finds the cheapest roster that a weighted grammar allows, and proves it.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const version = "0.1.0"

// started is where time limits count from.
var started = time.Now()

// An exitStatus ends the program without a message.
type exitStatus int

const (
	exitFault    exitStatus = 1 // bad input, or an I/O error
	exitUsage    exitStatus = 2
	exitRefuted  exitStatus = 3 // proved infeasible, or the roster breaks a rule
	exitNoAnswer exitStatus = 4 // stopped by a limit or a signal

	exitClosedPipe exitStatus = 128 + 13 // the reader has seen enough; what a shell reports for SIGPIPE
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

type usageError string

func (e usageError) Error() string { return string(e) }

type command struct {
	name     string
	operands string // a last one that ends in ... may be repeated
	summary  string
	details  string
	// windsDown is set if the command heeds interrupted, and ends with what it has.
	windsDown bool
	// setUp declares the flags, and returns what runs once they are parsed.
	setUp func(*pflag.FlagSet) func(operands []string) error
}

func commands() []command {
	return []command{
		initCommand, solveCommand, verifyCommand, whyCommand, propagateCommand, exportCommand, decodeCommand,
		convertCommand, studyCommand, generateCommand, benchCommand, completionCommand(),
	}
}

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	err := dispatch(args)
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	if cause, ok := err.(*fs.PathError); ok && cause.Err == syscall.EPIPE { //nolint:errorlint // a wrapper has news
		return int(exitClosedPipe)
	}
	for line := range strings.Lines(err.Error()) {
		fmt.Fprintln(os.Stderr, "wcfg-lcg: "+text.Line(strings.TrimSuffix(line, "\n")))
	}
	if _, ok := errors.AsType[usageError](err); ok {
		return int(exitUsage)
	}
	return int(exitFault)
}

func dispatch(args []string) error {
	switch {
	case len(args) == 0:
		fmt.Fprint(os.Stderr, overview())
		return exitUsage
	case args[0] == "--version" || args[0] == "version":
		_, err := fmt.Printf("wcfg-lcg %s (%s)\n", version, runtime.Version())
		return err
	case args[0] == "help" && len(args) > 1:
		return dispatch([]string{args[1], "--help"})
	case slices.Contains([]string{"help", "--help", "-h"}, args[0]):
		_, err := fmt.Print(overview())
		return err
	}
	var names []string
	for _, c := range commands() {
		if c.name == args[0] {
			return c.run(args[1:])
		}
		names = append(names, c.name)
	}
	return usageError(fmt.Sprintf("unknown command %q%s", args[0], text.Suggest(args[0], names)))
}

func (c command) flags() (*pflag.FlagSet, func([]string) error) {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.Usage = func() {}
	action := c.setUp(flags)
	if c.takesInstance() {
		afterFlag(flags)
	}
	return flags, action
}

func (c command) takesInstance() bool { return strings.HasPrefix(c.operands, "INSTANCE") }

func (c command) run(args []string) error {
	flags, action := c.flags()
	usage := strings.TrimSpace("wcfg-lcg "+c.name+" "+c.operands) + " [flags]"
	err := flags.Parse(args)
	if errors.Is(err, pflag.ErrHelp) {
		flagUsages := flags.FlagUsagesWrapped(terminalWidth())
		_, err := fmt.Printf("Usage: %s\n\n%s\n\nFlags:\n%s", usage, c.details, flagUsages)
		return err
	}
	wanted := len(strings.Fields(c.operands))
	if err == nil && (flags.NArg() < wanted || flags.NArg() > wanted && !strings.HasSuffix(c.operands, "...")) {
		err = fmt.Errorf("%s takes %s, not %d", c.name, text.Count(wanted, "operand"), flags.NArg())
	}
	if err != nil {
		return usageError(fmt.Sprintf("%v\nusage: %s; see --help", err, usage))
	}
	watchSignals(c.windsDown)
	return action(flags.Args())
}

func overview() string {
	out := "wcfg-lcg finds the cheapest roster that a weighted grammar allows, and proves it.\n\n" +
		"Usage: wcfg-lcg COMMAND [flags]\n\n"
	for _, c := range commands() {
		out += fmt.Sprintf("  %-11s %s\n", c.name, c.summary)
	}
	out += "\nEach command has --help. An INSTANCE is a file, - for standard input, or one of:\n"
	for names := range slices.Chunk(instances.Bundled(), 3) {
		out += "  " + strings.Join(names, "  ") + "\n"
	}
	return out
}
