package output

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"sync"
)

// drafts has the paths of all files that were begun. Its lock is also held while files are put in place.
var drafts struct {
	sync.Mutex
	paths []string
}

// hiddenBeside returns a new path in the same folder, since only there is a rename sure to be one step.
func hiddenBeside(path string) string {
	return filepath.Join(filepath.Dir(path), ".wcfg-lcg-"+rand.Text()[:12])
}

func beginDraft(target string) (*os.File, error) {
	draft := hiddenBeside(target)
	drafts.Lock()
	defer drafts.Unlock()
	drafts.paths = append(drafts.paths, draft)
	return os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// Abandon is for a program that is about to die. It removes the unfinished files, and holds up all new ones.
func Abandon() {
	drafts.Lock()
	for _, path := range drafts.paths {
		_ = os.Remove(path)
	}
}
