package instances

import (
	"embed"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// maxFileSize bounds an instance file. The YAML tree takes up to a hundred times as much,
// and yaml/v4 several times more for a file that is one pair of braces.
const maxFileSize = 8 << 20

// An Instance is a model, with what its reader wants the user to know.
type Instance struct {
	Name   string // of the rota, for its title and its calendars; may be empty
	Model  *roster.Model
	Notes  []string
	Tables []string // the paths of the other files that were read
	Stop   Stop

	source        string // as YAML or JSON
	demandInTable bool
	hasHistory    bool
	staff         []staff.Contract // nil without a staff sheet
}

// An Error is a fault in an input file.
type Error struct {
	File  string
	Line  int // from 1; 0 if the fault is not on one line
	Cause string
}

func (e *Error) Error() string { return text.Located(e.File, e.Line, e.Cause) }

//go:embed bundled/*.yaml bundled/*/*.yaml
var bundled embed.FS

// Bundled lists the names of the instances that are built in.
func Bundled() []string {
	var names []string
	for _, pattern := range []string{"bundled/*.yaml", "bundled/*/*.yaml"} {
		files, _ := fs.Glob(bundled, pattern) // the patterns are well formed
		for _, file := range files {
			names = append(names, strings.TrimSuffix(strings.TrimPrefix(file, "bundled/"), ".yaml"))
		}
	}
	return names
}

// Load reads the instance file at a path or, if there is none, the bundled instance of that name.
func Load(name string) (*Instance, error) { return After(nil).Load(name) }

// Read reads an instance: YAML, JSON, or a file of a benchmark.
// Messages call it by name, and the paths of tables are relative to dir.
func Read(r io.Reader, name, dir string) (*Instance, error) { return After(nil).Read(r, name, dir) }

// After lists the paths of earlier rosters, oldest first. Unless it is empty, it takes the place of the key history.
type After []string

// Load is [Load] for an instance that follows the rosters.
func (a After) Load(name string) (*Instance, error) {
	if info, err := os.Stat(name); err != nil || info.IsDir() {
		if data, bundledErr := bundled.ReadFile("bundled/" + name + ".yaml"); bundledErr == nil {
			return parse(data, name, ".", a)
		}
		if isSeries(name) {
			return loadSeries(name, a)
		}
		if errors.Is(err, fs.ErrNotExist) && filepath.Ext(name) == "" {
			return nil, &Error{File: name, Cause: "no such file or bundled instance" + text.Suggest(name, Bundled())}
		}
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return a.Read(file, name, filepath.Dir(name))
}

// Read is [Read] for an instance that follows the rosters.
func (a After) Read(r io.Reader, name, dir string) (*Instance, error) {
	data, err := text.ReadAll(r, maxFileSize)
	if err != nil {
		return nil, &Error{File: name, Cause: err.Error()}
	}
	return parse(data, name, dir, a)
}
