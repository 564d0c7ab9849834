package tests

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/wcfg-lcg/wcfg-lcg/"

// layout lists the packages in the order in which data flows. One imports only from its own line or those above.
// A name that ends in / stands for every package beneath it.
var layout = [][]string{
	{"lcg", "internal/base/"},
	{"grammar", "explain", "propagator"},
	{"roster"},
	{"instances", "internal/input/"},
	{"internal/compile", "internal/compile/"},
	{"encode", "solver", "internal/engine/"},
	{"study", "internal/why", "internal/replan", "internal/bench"},
	{"internal/report", "internal/report/"},
	{"cmd/wcfg-lcg", "docs/examples/"},
	{"internal/testkit", "internal/testkit/"}, // last, so that only tests can import it
}

func lineOf(pkg string) int {
	return slices.IndexFunc(layout, func(line []string) bool {
		return slices.ContainsFunc(line, func(name string) bool {
			return pkg == name || strings.HasSuffix(name, "/") && strings.HasPrefix(pkg, name)
		})
	})
}

// TestImportsFollowTheLayout reads the files itself, so that those for other systems count too.
func TestImportsFollowTheLayout(t *testing.T) {
	checked := 0
	err := fs.WalkDir(os.DirFS(".."), ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && file != "." && (entry.Name() == "testdata" || entry.Name()[0] == '.') {
			return fs.SkipDir
		}
		if path.Ext(file) == ".go" && !strings.HasSuffix(file, "_test.go") {
			checkImports(t, file)
			checked++
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("%d files were checked: %v", checked, err)
	}
}

func checkImports(t *testing.T, file string) {
	line := lineOf(path.Dir(file))
	if line < 0 {
		t.Errorf("%s is in no line of the layout", file)
		return
	}
	parsed, err := parser.ParseFile(token.NewFileSet(), "../"+file, nil, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range parsed.Imports {
		imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, "\"`"), module)
		if ours && lineOf(imported) > line {
			t.Errorf("%s imports %s, which is below it in the layout", file, imported)
		}
	}
}

func TestInternalHasFewFolders(t *testing.T) {
	const most = 9
	entries, err := os.ReadDir("../internal")
	if err != nil {
		t.Fatal(err)
	}
	folders := slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return !entry.IsDir() })
	if len(folders) > most {
		t.Errorf("internal has more than %d folders: %v", most, folders)
	}
}
