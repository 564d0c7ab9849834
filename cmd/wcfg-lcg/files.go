package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const standardStream = "-"

func note(lines ...string) {
	for _, line := range lines {
		fmt.Fprintln(os.Stderr, "note: "+text.Line(line))
	}
}

func load(ctx context.Context, name string) (*roster.Model, error) {
	instance, err := loadInstance(ctx, name)
	if err != nil {
		return nil, err
	}
	return instance.Model, nil
}

// loadInstance reads an instance and prints its notes. It gives up when the context ends, even on a silent pipe.
func loadInstance(ctx context.Context, name string) (*instances.Instance, error) {
	var instance *instances.Instance
	done := make(chan error, 1)
	go func() {
		var err error
		if name == standardStream {
			instance, err = instances.Read(os.Stdin, "standard input", ".")
		} else {
			instance, err = instances.Load(name)
		}
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err := <-done:
		if err != nil {
			return nil, err
		}
		note(instance.Notes...)
		return instance, nil
	}
}

func open(path string) (io.ReadCloser, error) {
	if path == standardStream {
		return io.NopCloser(os.Stdin), nil
	}
	return os.Open(path)
}

func readFile(path string, limit int64) ([]byte, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := text.ReadAll(file, limit)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

// A destination is where a command's result goes, and in which format.
type destination struct {
	path, chosen string
	formats      []string
}

// destinationFlags declares -o, and --format if there are formats. The first is the default.
func destinationFlags(flags *pflag.FlagSet, formats ...string) *destination {
	d := &destination{formats: formats}
	flags.StringVarP(&d.path, "output", "o", "", "write to `FILE`, not to standard output")
	if formats != nil {
		choiceFlag(flags, &d.chosen, "format", formats, "by default "+formats[0]+", or what the extension of -o says")
	}
	return d
}

func (d *destination) format() string {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(d.path), "."))
	if extension == "htm" {
		extension = "html"
	}
	switch {
	case d.chosen != "":
		return d.chosen
	case slices.Contains(d.formats, extension):
		return extension
	}
	return d.formats[0]
}

func (d *destination) isFile() bool { return d.path != "" && d.path != standardStream }

// distinct refuses to write two results to one file.
func distinct(destinations ...*destination) error {
	for i, d := range destinations {
		samePath := func(e *destination) bool { return filepath.Clean(e.path) == filepath.Clean(d.path) }
		if d.isFile() && slices.ContainsFunc(destinations[:i], samePath) {
			return usageError(d.path + " is named for two outputs")
		}
	}
	return nil
}

// produce opens the destination, lets work write to it, and keeps the output if work returns nil or an
// exitStatus. It refuses to replace one of the inputs.
func (d *destination) produce(inputs []string, work func(io.Writer) error) error {
	file := output.To(os.Stdout)
	if d.isFile() {
		if isAmong(d.path, inputs) {
			return usageError(d.path + " is an input of this command, and would be lost")
		}
		var err error
		file, err = output.Create(d.path)
		if err != nil {
			return err
		}
	}
	defer file.Discard()
	err := work(file)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		note("stopped before there was an answer")
		return exitNoAnswer
	}
	if empty, ok := errors.AsType[nothingWritten](err); ok {
		return empty.exitStatus
	}
	if _, isStatus := errors.AsType[exitStatus](err); err == nil || isStatus {
		if err := file.Commit(); err != nil {
			return err
		}
	}
	return err
}

// isAmong reports whether a path is a regular file that one of the others also leads to.
func isAmong(path string, others []string) bool {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return false
	}
	return slices.ContainsFunc(others, func(other string) bool {
		source, err := os.Stat(other)
		return err == nil && os.SameFile(source, target)
	})
}

// produceIfAsked is produce for an extra file. If none is named, work gets nil.
func (d *destination) produceIfAsked(inputs []string, work func(io.Writer) error) error {
	if d.path == "" {
		return work(nil)
	}
	if err := d.produce(inputs, work); !errors.Is(err, exitStatus(0)) {
		return err
	}
	return nil
}

// nothingWritten ends with a status, and leaves the destination as it was.
type nothingWritten struct{ exitStatus }

func terminalWidth() int {
	const usual, narrowest = 80, 20
	if width, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && width >= narrowest {
		return width
	}
	if width, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && width >= narrowest {
		return width
	}
	return usual
}
