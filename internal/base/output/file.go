// Package output writes a file so that the old one is replaced only once the new one is whole.
package output

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// A File collects output, which counts only after Commit.
type File struct {
	*bufio.Writer
	file   *os.File
	target string // what file is renamed to; empty if it is written in place
}

const bufferSize = 1 << 16

// To returns a File that passes its output on to a stream.
func To(stream io.Writer) *File { return &File{Writer: bufio.NewWriterSize(stream, bufferSize)} }

// Create opens a path for writing. Call it before long work, so that a bad path loses nothing.
func Create(path string) (*File, error) {
	f, err := create(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot write %s: %w", path, pathErr.Err)
	}
	f.Writer = bufio.NewWriterSize(f.file, bufferSize)
	return f, nil
}

func create(path string) (f *File, err error) {
	f = &File{}
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
		return f, err
	}
	if f.target, err = filepath.EvalSymlinks(path); err != nil {
		f.target = path
	}
	draft := filepath.Join(filepath.Dir(f.target), ".wcfg-lcg-"+rand.Text()[:8])
	drafts.Lock()
	defer drafts.Unlock()
	drafts.paths = append(drafts.paths, draft)
	f.file, err = os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && statErr == nil {
		_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	return f, err
}

// Commit makes the output count.
func (f *File) Commit() error {
	defer f.Discard()
	err := f.Flush()
	if err != nil || f.target == "" {
		return err
	}
	if err := errors.Join(f.file.Sync(), f.file.Close()); err != nil {
		return err
	}
	return os.Rename(f.file.Name(), f.target)
}

// Discard drops whatever has not been committed.
func (f *File) Discard() {
	if f.file != nil {
		_ = f.file.Close()
	}
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// drafts has the paths of all files that were begun.
var drafts struct {
	sync.Mutex
	paths []string
}

// Abandon is for a program that is about to die. It removes the unfinished files, and holds up all new ones.
func Abandon() {
	drafts.Lock()
	for _, path := range drafts.paths {
		_ = os.Remove(path)
	}
}
