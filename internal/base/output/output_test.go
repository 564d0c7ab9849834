package output_test

import (
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// folderWith makes the test's working folder.
func folderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		must(t, os.WriteFile(name, []byte(content), 0o600))
	}
}

// expect fails unless the working folder has just these files, so a draft that is left is found.
func expect(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		content, _ := os.ReadFile(entry.Name())
		got[entry.Name()] = string(content)
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder has %q, want %q", got, want)
	}
}

func draft(t *testing.T, path, content string) *output.File {
	t.Helper()
	file, err := output.Create(path)
	must(t, err)
	_, err = file.WriteString(content)
	must(t, err)
	return file
}

func TestOnlyCommitReplacesTheOldFile(t *testing.T) {
	folderWith(t, map[string]string{"a": "old"})
	dropped := draft(t, "a", "dropped")
	must(t, dropped.Finish())
	dropped.Discard()
	must(t, dropped.Commit())
	expect(t, map[string]string{"a": "old"})

	long := strings.Repeat("new", 100_000) // past the buffer
	file := draft(t, "a", long)
	must(t, file.Commit())
	must(t, file.Commit())
	file.Discard()
	expect(t, map[string]string{"a": long})
}

func TestALinkAndAModeOutlastTheFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it has no modes")
	}
	folderWith(t, map[string]string{"a": "old"})
	must(t, os.Symlink("a", "link"))
	must(t, draft(t, "link", "new").Commit())
	expect(t, map[string]string{"a": "new", "link": "new"})
	if info, _ := os.Stat("a"); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestAnErrorNamesTheFileAndNotItsDraft(t *testing.T) {
	folderWith(t, nil)
	_, err := output.Create("nowhere/a")
	if err == nil || !strings.HasPrefix(err.Error(), "cannot write nowhere/a: ") ||
		strings.Contains(err.Error(), ".wcfg-lcg") {
		t.Errorf("got %v", err)
	}
}

func TestFilesAreCommittedAllOrNone(t *testing.T) {
	before := map[string]string{"a": "old", "c": "old"}
	folderWith(t, before)
	files := []*output.File{draft(t, "a", "new"), draft(t, "b", "new")}
	earlier, _ := filepath.Glob(".wcfg-lcg-*")
	files = append(files, draft(t, "c", "new"))
	must(t, files[2].Finish())
	all, _ := filepath.Glob(".wcfg-lcg-*")
	for _, path := range all {
		if !strings.Contains(strings.Join(earlier, " "), path) {
			must(t, os.Remove(path)) // so that the last rename fails
		}
	}
	if err := output.CommitAll(files); err == nil || !strings.HasPrefix(err.Error(), "cannot write c: ") {
		t.Errorf("got %v", err)
	}
	expect(t, before)

	must(t, output.CommitAll([]*output.File{draft(t, "a", "new"), draft(t, "b", "new")}))
	expect(t, map[string]string{"a": "new", "b": "new", "c": "old"})
}

func TestAKeptFileIsNeverReplaced(t *testing.T) {
	folderWith(t, nil)
	matters := func(old []byte) bool { return string(old) != "none" }
	for _, step := range []struct{ path, content, kept string }{
		{"a.txt", "first", ""},
		{"a.txt", "none", "a.kept.txt"},
		{"a.txt", "other", ""},
		{"a.txt", "first", "a.kept-2.txt"},
		{"a.txt", "none", "a.kept.txt"},
		{".b", "first", ""},
		{".b", "none", ".b.kept"},
	} {
		if kept, err := draft(t, step.path, step.content).CommitKeeping(matters); kept != step.kept || err != nil {
			t.Errorf("%+v: got %q, %v", step, kept, err)
		}
	}
	expect(t, map[string]string{
		"a.txt": "none", "a.kept.txt": "first", "a.kept-2.txt": "other", ".b": "none", ".b.kept": "first",
	})
}

func TestRescueTakesTheFirstFolderThatWorks(t *testing.T) {
	folderWith(t, nil)
	path, err := output.Rescue([]byte("saved"), "a-*.json", "nowhere", ".", t.TempDir())
	must(t, err)
	expect(t, map[string]string{filepath.Base(path): "saved"})
	if _, err := output.Rescue(nil, "a-*.json", "nowhere"); err == nil || !filepath.IsAbs(path) {
		t.Errorf("got %q, and then %v", path, err)
	}
}
