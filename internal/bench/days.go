// Package bench times engines and other solvers side by side, each as a whole process.
package bench

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/benchmark"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Expand replaces each folder by the instance files below it, in natural order.
func Expand(operands []string) (paths []string, err error) {
	for _, operand := range operands {
		if info, err := os.Stat(operand); err != nil || !info.IsDir() {
			paths = append(paths, operand)
			continue
		}
		found, err := instancesBelow(operand)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s holds no .yaml file and no benchmark file, "+
				"and no optima.csv names an instance of INRC-II in it", operand)
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

func instancesBelow(folder string) (paths []string, err error) {
	err = filepath.WalkDir(folder+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if slices.Contains([]string{".yaml", ".yml"}, filepath.Ext(path)) || hasBenchmarkText(path) {
			paths = append(paths, path)
		} else if benchmark.IsScenarioPath(path) {
			names, err := seriesOf(path)
			paths = append(paths, names...)
			return err
		}
		return nil
	})
	sortNaturally(paths)
	return slices.Compact(paths), err
}

// IsBenchmarkFile reports whether a path or a name is that of an instance of a public benchmark.
func IsBenchmarkFile(path string) bool {
	return benchmark.SeriesPaths(path) != nil || hasBenchmarkText(path)
}

// hasBenchmarkText tells the files of the public benchmarks from others, such as notes and demand tables.
func hasBenchmarkText(path string) bool {
	if !slices.Contains([]string{".txt", ".xml"}, strings.ToLower(filepath.Ext(path))) {
		return false
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return true // loading it reports the error
	}
	source, _, err := text.Decode(data)
	return err == nil && benchmark.StandsOut(source)
}

// seriesOf returns the instances of an INRC-II scenario that the nearest tables of optima name.
func seriesOf(scenario string) (names []string, err error) {
	for _, table := range tablesNear(scenario) {
		rows, err := readOptima(table)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, row := range rows {
			name := filepath.Join(filepath.Dir(table), row.Cell(0))
			if paths := benchmark.SeriesPaths(name); paths != nil && sameFile(paths[0], scenario) {
				names = append(names, name)
			}
		}
	}
	return names, nil
}

func tablesNear(path string) []string {
	return []string{filepath.Join(path, "..", "optima.csv"), filepath.Join(path, "..", "..", "optima.csv")}
}

func readOptima(table string) ([]sheet.Row, error) {
	data, err := os.ReadFile(table)
	if err != nil {
		return nil, err
	}
	optima, err := sheet.Read(data, 0)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", table, err)
	}
	return optima.Rows, nil
}

// sortNaturally puts 9 before 10.
func sortNaturally(paths []string) {
	number := regexp.MustCompile(`\d+`)
	keys := map[string]string{}
	for _, path := range paths {
		keys[path] = number.ReplaceAllStringFunc(path, func(digits string) string {
			return fmt.Sprintf("%020s", digits)
		})
	}
	slices.SortStableFunc(paths, func(a, b string) int { return strings.Compare(keys[a], keys[b]) })
}

// shortName is the folder and the name of an instance.
func shortName(path string) string {
	short := filepath.Join(filepath.Base(filepath.Dir(path)), filepath.Base(path))
	return filepath.ToSlash(withoutExtension(short))
}

func withoutExtension(path string) string {
	return strings.TrimSuffix(path, filepath.Ext(path))
}

// An answer says that the optimum lies from bound to cost. Infinite stands for no roster.
type answer struct{ bound, cost roster.Cost }

var unknown = answer{0, grammar.Infinite}

func (a answer) closed() bool { return a.bound >= a.cost }

func (a answer) contradicts(other answer) bool { return a.bound > other.cost || other.bound > a.cost }

// lookUp finds an instance in a table of optima, or if none is named in an optima.csv beside it or one folder up.
func lookUp(path, table string) (answer, error) {
	tables := []string{table}
	if table == "" {
		tables = tablesNear(path)
	}
	full, err := filepath.Abs(withoutExtension(path))
	if err != nil {
		return unknown, err
	}
	for _, name := range tables {
		rows, err := readOptima(name)
		if table == "" && errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return unknown, err
		}
		for _, row := range rows {
			if strings.HasSuffix(filepath.ToSlash(full), "/"+withoutExtension(row.Cell(0))) {
				return parseAnswer(name, row)
			}
		}
	}
	return unknown, nil
}

func parseAnswer(table string, row sheet.Row) (answer, error) {
	if row.Cell(1) == "infeasible" {
		return answer{grammar.Infinite, grammar.Infinite}, nil
	}
	cost, costErr := grammar.ParseWeight(row.Cell(2))
	bound, boundErr := grammar.ParseWeight(cmp.Or(row.Cell(3), "0")) // if none is published
	if costErr != nil || boundErr != nil {
		return unknown, fmt.Errorf("%s:%d: a row must have a file, a status, a cost and perhaps a bound",
			table, row.Number)
	}
	return answer{bound, cost}, nil
}
