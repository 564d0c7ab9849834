package output

import (
	"errors"
	"io/fs"
	"os"
)

// CommitAll replaces all the old files, or none.
func CommitAll(files []*File) error {
	defer DiscardAll(files)
	var finished []*File
	for _, f := range files {
		if err := f.Finish(); err != nil {
			return err
		}
		if f.state == whole && f.target != "" {
			finished = append(finished, f)
		}
	}
	drafts.Lock()
	defer drafts.Unlock()
	var done []swap
	for _, f := range finished {
		s := swap{File: f, old: hiddenBeside(f.target)}
		if err := s.do(); err != nil {
			for _, earlier := range done {
				earlier.undo()
			}
			return err
		}
		done = append(done, s)
	}
	for _, s := range done {
		_ = os.Remove(s.old)
	}
	return nil
}

// DiscardAll drops whatever of the files has not been committed.
func DiscardAll(files []*File) {
	for _, f := range files {
		f.Discard()
	}
}

// A swap puts a draft in place, and holds on to the file that was there.
type swap struct {
	*File
	old string // the new path of that file; empty if there was none
}

func (s *swap) do() error {
	if _, err := os.Lstat(s.target); errors.Is(err, fs.ErrNotExist) {
		s.old = ""
	} else if err := setAside(s.target, s.old); err != nil {
		return s.fault(err)
	}
	if err := os.Rename(s.file.Name(), s.target); err != nil {
		s.undo()
		return s.fault(err)
	}
	s.state = settled
	return nil
}

// setAside prefers a link, with which the path is never empty. Some file systems have none.
func setAside(path, aside string) error {
	if os.Link(path, aside) == nil {
		return nil
	}
	return os.Rename(path, aside)
}

func (s *swap) undo() {
	if s.old == "" {
		_ = os.Remove(s.target)
	} else if os.Rename(s.old, s.target) == nil {
		_ = os.Remove(s.old) // a rename between two links of one file leaves both
	}
}
