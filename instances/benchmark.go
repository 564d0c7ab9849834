package instances

import (
	"errors"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/benchmark"
)

// translate returns a benchmark file as YAML, and makes messages name the benchmark file's lines.
func (r *reader) translate(source string) (string, error) {
	translation, err := benchmark.Translate(source)
	if fault, ok := errors.AsType[*benchmark.Error](err); ok {
		return "", &Error{File: r.file, Line: fault.Line, Cause: fault.Cause}
	}
	if err != nil {
		return "", err
	}
	for _, note := range translation.Notes {
		r.notes = append(r.notes, r.file+": "+note)
	}
	r.origin = translation.Line
	return translation.YAML, nil
}
