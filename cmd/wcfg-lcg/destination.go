package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
)

// A destination is where a command's result goes, and in which format.
type destination struct {
	path, chosen string
	formats      []string
	isGraph      bool // the text is for Graphviz
	rollOut      report.Extent

	file *output.File // while produce runs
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

// extension is empty for a name such as .roster, whose dot only hides it.
func (d *destination) extension() string {
	name := strings.TrimLeft(filepath.Base(d.path), ".")
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
}

// namedFormat returns the format that the extension stands for, which the command may lack.
func (d *destination) namedFormat() string {
	extension := d.extension()
	switch {
	case extension == "htm":
		return "html"
	case extension == "zip":
		return "ics"
	case extension == "txt", d.isGraph && (extension == "dot" || extension == "gv"):
		return "text"
	}
	return extension
}

func (d *destination) format() string {
	switch {
	case d.chosen != "":
		return d.chosen
	case slices.Contains(d.formats, d.namedFormat()):
		return d.namedFormat()
	}
	return d.formats[0]
}

func (d *destination) isFile() bool { return d.path != "" && d.path != standardStream }

// isFolder reports whether the path is for a calendar file each: it is a folder, or is new and has no extension.
func (d *destination) isFolder() bool {
	if d.chosen != "ics" || !d.isFile() {
		return false
	}
	if existing, err := os.Stat(d.path); err == nil {
		return existing.IsDir()
	}
	return d.extension() == "" || os.IsPathSeparator(d.path[len(d.path)-1])
}

// checkFormat refuses an extension that names no format, and a workbook on a terminal.
func (d *destination) checkFormat() error {
	if d.formats == nil {
		return nil
	}
	if d.chosen == "" && d.extension() != "" && !slices.Contains(d.formats, d.namedFormat()) {
		extensions := strings.Replace("."+strings.Join(d.formats, ", ."), ".text", ".txt", 1)
		return usageError(fmt.Sprintf("-o %s: this command has no format .%s; end the name in one of %s, "+
			"or give --format", d.path, d.extension(), extensions))
	}
	if d.format() == "xlsx" && d.isTerminal() {
		return usageError("a workbook cannot be shown on a terminal; name a file, as in -o rota.xlsx")
	}
	return nil
}

func (d *destination) isTerminal() bool {
	if !d.isFile() {
		return term.IsTerminal(int(os.Stdout.Fd()))
	}
	if existing, err := os.Stat(d.path); err != nil || existing.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	device, err := os.OpenFile(d.path, os.O_WRONLY, 0)
	if err != nil {
		return false
	}
	defer device.Close()
	return term.IsTerminal(int(device.Fd()))
}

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

// outputPaths are the files that the command is to replace. They are opened before the instance is read,
// so the tables that it names can be held against them only then.
var outputPaths []string

// keepInputs refuses to go on if an output would replace one of the inputs.
func keepInputs(inputs []string) error {
	for _, path := range outputPaths {
		if isAmong(path, inputs) {
			return usageError(path + " is an input of this command, and would be lost")
		}
	}
	return nil
}

func (d *destination) open(inputs []string) (*output.File, error) {
	switch {
	case !d.isFile():
		return output.To(os.Stdout), nil
	case d.isFolder():
		return output.To(io.Discard), nil
	}
	outputPaths = append(outputPaths, d.path)
	if err := keepInputs(slices.Concat(inputs, after)); err != nil {
		return nil, err
	}
	if existing, err := os.Stat(d.path); err == nil && existing.Mode()&os.ModeNamedPipe != 0 { // waits for a reader
		return wait.For(interrupted, func() (*output.File, error) { return output.Create(d.path) })
	}
	return output.Create(d.path)
}

// produce opens the destination, lets work write to it, and keeps the output if work returns nil or an
// exitStatus. It refuses to replace one of the inputs.
func (d *destination) produce(inputs []string, work func(io.Writer) error) error {
	if err := d.checkFormat(); err != nil {
		return err
	}
	file, err := d.open(inputs)
	if err == nil {
		defer file.Discard()
		d.file = file
		err = work(file)
	}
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
