package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"

	"golang.org/x/term"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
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

// loadRoster reads a roster of the model in one of two ways, and prints its notes. It gives up when the context ends.
func loadRoster[Read roster.Roster | *rosterfile.Posted](
	ctx context.Context, m *roster.Model, path string, read func(*roster.Model, string, []byte) (Read, []string, error),
) (Read, error) {
	return wait.For(ctx, func() (Read, error) {
		data, err := readFile(path, rosterfile.MaxSize)
		if err != nil {
			return nil, err
		}
		rows, notes, err := read(m, path, data)
		note(notes...)
		return rows, err
	})
}

// loadInstance reads an instance and prints its notes. It gives up when the context ends, even on a silent pipe.
func loadInstance(ctx context.Context, name string) (*instances.Instance, error) {
	instance, err := wait.For(ctx, func() (*instances.Instance, error) {
		if name == standardStream {
			return after.Read(os.Stdin, "standard input", ".")
		}
		return after.Load(name)
	})
	if err != nil {
		return nil, err
	}
	note(instance.Notes...)
	return instance, keepInputs(instance.Tables)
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
