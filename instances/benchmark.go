package instances

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/benchmark"
)

// translate returns a benchmark file as YAML, and makes messages name the benchmark file's lines.
func (r *reader) translate(source string) (string, error) {
	translation, err := benchmark.Translate(source)
	if err != nil {
		return "", benchmarkError(r.file, err)
	}
	r.notes = append(r.notes, notesOn(r.file, translation.Notes...)...)
	r.origin = translation.Line
	return translation.YAML, nil
}

func benchmarkError(name string, err error) error {
	if fault, ok := errors.AsType[*benchmark.Error](err); ok {
		return &Error{File: cmp.Or(fault.File, name), Line: fault.Line, Cause: fault.Cause}
	}
	return err
}

func notesOn(file string, notes ...string) []string {
	return list.Map(notes, func(note string) string { return file + ": " + note })
}

// isSeries reports whether a name has the form of an instance of INRC-II, and is no file.
func isSeries(name string) bool {
	_, err := os.Stat(name)
	return errors.Is(err, fs.ErrNotExist) && benchmark.SeriesPaths(name) != nil
}

// loadSeries reads the files that the name of an instance of INRC-II stands for.
func loadSeries(name string, after After) (*Instance, error) {
	paths := benchmark.SeriesPaths(name)
	var parts []benchmark.Part
	var notes []string
	for _, path := range paths {
		source, note, err := readPart(path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, &Error{File: name, Cause: "no such file, and as an instance of INRC-II it lacks " + path}
		}
		if err != nil {
			return nil, &Error{File: path, Cause: err.Error()}
		}
		if note != "" {
			notes = append(notes, notesOn(path, note)...)
		}
		parts = append(parts, benchmark.Part{Path: path, Source: source})
	}
	translation, err := benchmark.TranslateSeries(parts)
	if err != nil {
		return nil, benchmarkError(name, err)
	}
	instance, err := parse([]byte(translation.YAML), name, filepath.Dir(name), after)
	if fault, ok := errors.AsType[*Error](err); ok && fault.File == name {
		fault.Line = 0 // it is one of the translation
	}
	if err != nil {
		return nil, err
	}
	instance.Notes = slices.Concat(list.Distinct(notes), notesOn(name, translation.Notes...), instance.Notes)
	instance.Tables = append(list.Distinct(paths), instance.Tables...)
	return instance, nil
}

func readPart(path string) (source, note string, err error) {
	data, err := readInput(path, maxFileSize)
	if err != nil {
		return "", "", err
	}
	return text.Decode(data)
}
