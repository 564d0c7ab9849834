// Package text handles users' text: its encodings, its safe display, and near misses of names.
package text

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Suggest returns the end of a message that names the known word nearest to an unknown one.
func Suggest(unknown string, known []string) string {
	const longest = 64 // bounds the work; no typing slip is longer
	clip := func(s string) string { return strings.ToLower(s[:min(len(s), longest)]) }
	nearest, least := "", longest+1
	for _, word := range known {
		if distance := levenshtein.ComputeDistance(clip(unknown), clip(word)); distance < least {
			nearest, least = word, distance
		}
	}
	if len(known) == 0 {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", nearest)
}

// Line returns the text with everything that could steer a terminal or break a line written as an escape.
func Line(s string) string {
	var line strings.Builder
	for _, r := range s {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			line.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			line.WriteRune(r)
		}
	}
	return line.String()
}

// Count writes a number with its noun: "1 row", "2 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// FirstOf counts what does not fit in a short list.
func FirstOf(items []string) []string {
	const most = 3
	if len(items) <= most+1 {
		return items
	}
	return append(items[:most:most], fmt.Sprintf("and %d more", len(items)-most))
}

// A Run is a stretch of slots with the same value.
type Run[V comparable] struct {
	First, Last int
	Value       V
}

// Runs yields the longest runs whose value is not the zero value, so that each is worded once.
func Runs[V comparable](slots int, at func(slot int) V) iter.Seq[Run[V]] {
	return func(yield func(Run[V]) bool) {
		var zero V
		for first := 0; first < slots; first++ {
			run := Run[V]{first, first, at(first)}
			if run.Value == zero {
				continue
			}
			for run.Last+1 < slots && at(run.Last+1) == run.Value {
				run.Last++
			}
			first = run.Last
			if !yield(run) {
				return
			}
		}
	}
}

// Duration writes minutes as an instance does: 37h30m.
func Duration[T int | int64](minutes T) string {
	switch {
	case minutes%60 == 0:
		return fmt.Sprintf("%dh", minutes/60)
	case minutes < 60:
		return fmt.Sprintf("%dm", minutes)
	}
	return fmt.Sprintf("%dh%dm", minutes/60, minutes%60)
}

// Located words a fault in a file. Line 0 is the file as a whole.
func Located(file string, line int, cause string) string {
	if line == 0 {
		return file + ": " + cause
	}
	return fmt.Sprintf("%s:%d: %s", file, line, cause)
}
