package draft

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

var (
	bareWord    = text.Pattern(`^([\pL_][\pL\d_./-]*|\d+(\.\d+)?[sm%])$`)
	barePattern = text.Pattern(`^\pL[\pL\d_ (|){}]*$`)
)

// scalar writes a name so that YAML reads it back as that text.
func scalar(name string) string {
	if bareWord().MatchString(name) {
		return name
	}
	return strconv.Quote(name)
}

// patternScalar is for an element of a list that has a line for each.
func patternScalar(pattern string) string {
	if barePattern().MatchString(pattern) {
		return pattern
	}
	return "'" + strings.ReplaceAll(pattern, "'", "''") + "'"
}

func scalars(names []string) string { return strings.Join(list.Map(names, scalar), ", ") }

// entries takes keys and values in turn, and leaves out the empty values.
func entries(keysAndValues ...string) (written []string) {
	for pair := range slices.Chunk(keysAndValues, 2) {
		if pair[1] != "" {
			written = append(written, scalar(pair[0])+": "+scalar(pair[1]))
		}
	}
	return written
}

func mapping(entries []string) string { return "{" + strings.Join(entries, ", ") + "}" }

// A line may have a comment at its end.
type line struct{ code, comment string }

// aligned starts the comments in one column, except on the lines that reach past it.
func aligned(lines ...line) string {
	const column = 48
	var out strings.Builder
	for _, l := range lines {
		out.WriteString(l.code)
		if l.comment != "" {
			out.WriteString(strings.Repeat(" ", max(column-utf8.RuneCountInString(l.code), 2)) + "# " + l.comment)
		}
		out.WriteString("\n")
	}
	return out.String()
}
