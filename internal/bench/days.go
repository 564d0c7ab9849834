// Package bench times engines and other solvers side by side, each as a whole process.
package bench

import (
	"bytes"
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
			return nil, fmt.Errorf("%s holds no .yaml file and no benchmark file", operand)
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

func instancesBelow(folder string) (paths []string, err error) {
	err = filepath.WalkDir(folder+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
		if slices.Contains([]string{".yaml", ".yml"}, filepath.Ext(path)) || IsBenchmarkFile(path) {
			paths = append(paths, path)
		}
		return err
	})
	sortNaturally(paths)
	return paths, err
}

// IsBenchmarkFile tells the files of the public benchmarks from other text files, such as notes and demand tables.
func IsBenchmarkFile(path string) bool {
	if !strings.EqualFold(filepath.Ext(path), ".txt") {
		return false
	}
	data, err := os.ReadFile(path)
	return err != nil || bytes.Contains(data, []byte("SECTION_HORIZON")) // loading it reports the error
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
		tables = []string{filepath.Join(path, "..", "optima.csv"), filepath.Join(path, "..", "..", "optima.csv")}
	}
	full, err := filepath.Abs(withoutExtension(path))
	if err != nil {
		return unknown, err
	}
	for _, name := range tables {
		data, err := os.ReadFile(name)
		if table == "" && errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return unknown, err
		}
		optima, err := sheet.Read(data, 0)
		if err != nil {
			return unknown, fmt.Errorf("%s: %w", name, err)
		}
		for _, row := range optima.Rows {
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
	bound, boundErr := grammar.ParseWeight(row.Cell(3))
	if costErr != nil || boundErr != nil {
		return unknown, fmt.Errorf("%s:%d: a row must have a file, a status, a cost and a bound", table, row.Number)
	}
	return answer{bound, cost}, nil
}
