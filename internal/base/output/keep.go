package output

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// CommitKeeping is Commit, but the old file stays beside the new one if its content matters: rota.json as
// rota.kept.json, or rota.kept-2.json if that holds something else. It returns that path, or "" if none is kept.
func (f *File) CommitKeeping(matters func(old []byte) bool) (kept string, err error) {
	if f.target == "" {
		return "", f.Commit()
	}
	old, err := os.ReadFile(f.target)
	if os.IsNotExist(err) || err == nil && !matters(old) {
		return "", f.Commit()
	}
	kept, isThere := keptPath(f.target, old)
	if isThere {
		return kept, f.Commit()
	}
	defer f.Discard()
	if err := f.Finish(); err != nil {
		return "", err
	}
	drafts.Lock()
	defer drafts.Unlock()
	s := swap{File: f, old: kept}
	return kept, s.do()
}

// keptPath returns the first name that is free, or that has this content already.
func keptPath(path string, content []byte) (kept string, isThere bool) {
	extension := filepath.Ext(strings.TrimLeft(filepath.Base(path), "."))
	stem := strings.TrimSuffix(path, extension) + ".kept"
	kept = stem + extension
	for number := 2; ; number++ {
		info, err := os.Lstat(kept)
		if err != nil {
			return kept, false
		}
		if info.Mode().IsRegular() && info.Size() == int64(len(content)) {
			if held, err := os.ReadFile(kept); err == nil && bytes.Equal(held, content) {
				return kept, true
			}
		}
		kept = stem + "-" + strconv.Itoa(number) + extension
	}
}

// Rescue saves data under a new name in the first of some folders that takes it, and returns the path.
// The pattern is that of os.CreateTemp.
func Rescue(data []byte, pattern string, folders ...string) (path string, err error) {
	for _, folder := range folders {
		if path, err = saveIn(folder, pattern, data); err == nil {
			break
		}
	}
	return path, err
}

func saveIn(folder, pattern string, data []byte) (string, error) {
	file, err := os.CreateTemp(folder, pattern)
	if err != nil {
		return "", err
	}
	_, err = file.Write(data)
	if err := errors.Join(err, file.Close()); err != nil {
		_ = os.Remove(file.Name())
		return "", err
	}
	return filepath.Abs(file.Name())
}
