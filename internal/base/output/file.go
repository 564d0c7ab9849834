// Package output writes files so that an old one is replaced only once the new one is whole.
package output

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A File collects output, which counts only after Commit.
type File struct {
	*bufio.Writer
	name   string // for messages
	file   *os.File
	target string // what file is renamed to; empty if it is written in place
	state  state
}

type state uint8

const (
	writing state = iota
	whole         // on the disk, but not yet under its name
	settled       // committed or discarded
)

const bufferSize = 1 << 16

// To returns a File that passes its output on to a stream.
func To(stream io.Writer) *File { return &File{Writer: bufio.NewWriterSize(stream, bufferSize)} }

// Create opens a path for writing. Call it before long work, so that a bad path loses nothing.
func Create(path string) (*File, error) {
	f := &File{name: path}
	if err := f.open(); err != nil {
		return nil, f.fault(err)
	}
	f.Writer = bufio.NewWriterSize(disk{f}, bufferSize)
	return f, nil
}

func (f *File) open() (err error) {
	old, statErr := os.Stat(f.name)
	if statErr == nil && !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
		f.file, err = os.OpenFile(f.name, os.O_WRONLY, 0)
		return err
	}
	if f.target, err = filepath.EvalSymlinks(f.name); err != nil {
		f.target = f.name
	}
	f.file, err = beginDraft(f.target)
	if err == nil && statErr == nil {
		_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	return err
}

// fault names the file as the user did, and not its draft.
func (f *File) fault(err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}

// disk is what lies behind a File's buffer.
type disk struct{ of *File }

func (d disk) Write(data []byte) (int, error) {
	written, err := d.of.file.Write(data)
	return written, d.of.fault(err)
}

// Finish puts the output on the disk, and releases the file and its buffer. The old file is still in place.
func (f *File) Finish() error {
	if f.state != writing {
		return nil
	}
	if err := f.Flush(); err != nil {
		return err
	}
	if f.target != "" {
		if err := errors.Join(f.file.Sync(), f.file.Close()); err != nil {
			return f.fault(err)
		}
	}
	f.Writer = nil
	f.state = whole
	return nil
}

// Commit makes the output count. After Commit or Discard, both do nothing.
func (f *File) Commit() error { return CommitAll([]*File{f}) }

// Discard drops whatever has not been committed.
func (f *File) Discard() {
	if f.file != nil {
		_ = f.file.Close()
	}
	if f.target != "" && f.state != settled {
		_ = os.Remove(f.file.Name())
	}
	f.state = settled
}
