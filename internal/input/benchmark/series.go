package benchmark

// An instance of INRC-II is a name that stands for a series of files: a scenario, a history and some weeks.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

var (
	seriesName      = text.Pattern(`^(.+)_(\d+)_(\d+(?:-\d+)*)$`)
	opensSeriesPart = text.Pattern(`^(SCENARIO\s*=|HISTORY$|WEEK_DATA$)`)
)

// SeriesPaths returns the paths of the scenario, the history and the weeks that FOLDER/n030w4_1_6-2-9-1 stands for,
// or nil if the name has another form. They are in FOLDER/n030w4, unless FOLDER itself has the scenario.
func SeriesPaths(name string) []string {
	parts := seriesName().FindStringSubmatch(filepath.Base(name))
	if parts == nil {
		return nil
	}
	scenario, history, weeks := parts[1], parts[2], parts[3]
	scenarioFile := "Sc-" + scenario + ".txt"
	dir := filepath.Join(filepath.Dir(name), scenario)
	if !exists(dir) && exists(filepath.Join(filepath.Dir(name), scenarioFile)) {
		dir = filepath.Dir(name)
	}
	paths := []string{filepath.Join(dir, scenarioFile), filepath.Join(dir, "H0-"+scenario+"-"+history+".txt")}
	for week := range strings.SplitSeq(weeks, "-") {
		paths = append(paths, filepath.Join(dir, "WD-"+scenario+"-"+week+".txt"))
	}
	return paths
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// IsScenarioPath reports whether a file is named as the first of a series is.
func IsScenarioPath(path string) bool {
	return strings.HasPrefix(filepath.Base(path), "Sc-") && filepath.Ext(path) == ".txt"
}

func refuseSeriesPart(string, *writer) *Error {
	return &Error{Cause: "this is only one file of an INRC-II instance; name the scenario, the history and " +
		"the weeks, as in FOLDER/n030w4_1_6-2-9-1 for the files in FOLDER/n030w4"}
}

// A Part is one file of a series.
type Part struct{ Path, Source string }

// TranslateSeries reads the files that [SeriesPaths] names. A fault is an [*Error] with its File.
func TranslateSeries(parts []Part) (*Translation, error) {
	s := &scenario{weeks: len(parts) - 2}
	out := newWriter()
	for i, part := range parts {
		f := readLines(part.Source, func(line string) []string { return seriesField().FindAllString(line, -1) })
		switch i {
		case 0:
			s.read(f)
		case 1:
			if s.readHistory(f) {
				out.note("the last line of %s %s", filepath.Base(part.Path), unfinishedNumber)
			}
		default:
			s.readWeek(f, (i-2)*daysPerWeek)
		}
		if f.fault != nil {
			f.fault.File = part.Path
			return nil, f.fault
		}
	}
	s.write(out)
	return out.translation(), nil
}

const pairSyntax = `\(\s*([^\s,()]*)\s*,\s*([^\s,()]*)\s*\)`

var (
	seriesField = text.Pattern(pairSyntax + `|=|[^\s\pZ=]+`)
	wholePair   = text.Pattern(`^` + pairSyntax + `$`)
)

// pair reads (2,5).
func (f *lineFile) pair(r record, field int, what string) interval {
	parts := wholePair().FindStringSubmatch(r.fields[field])
	if parts == nil {
		f.fail(r.line, "%s must be a pair such as (2,5), not %.60q", what, r.fields[field])
		return interval{}
	}
	return f.interval(r.line, what, parts[1], parts[2])
}

// heading reads a line that holds only a keyword.
func (f *lineFile) heading(keyword string) {
	if r := f.atLeast(1, keyword); r.text() != keyword {
		f.fail(r.line, "expected %s, not %.60q", keyword, r.text())
	}
}

// setting reads KEYWORD = value.
func (f *lineFile) setting(keyword string) (value string, line int) {
	what := fmt.Sprintf("%s = …", keyword)
	r := f.atLeast(1, what)
	if len(r.fields) != 3 || r.fields[0] != keyword || r.fields[1] != "=" {
		f.fail(r.line, "expected %s, not %.60q", what, r.text())
		return "", r.line
	}
	return r.fields[2], r.line
}

// counted reads KEYWORD = count, and then so many records.
func (f *lineFile) counted(keyword string, count interval, take func() record) []record {
	value, line := f.setting(keyword)
	return f.several(f.number(line, keyword, value, count.least, count.most), take)
}

// tail returns the fields after one that counts them.
func (f *lineFile) tail(r record, field int, noun string) []string {
	rest := r.fields[field+1:]
	if count := f.amount(r, field, "the number of "+noun+"s"); count != len(rest) {
		f.fail(r.line, "the line announces %s, but has %d", text.Count(count, noun), len(rest))
	}
	return rest
}
