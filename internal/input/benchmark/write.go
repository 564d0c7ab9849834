package benchmark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

// A writer collects YAML, where each of its lines comes from, and notes for the user.
type writer struct {
	text      strings.Builder
	lines     []int
	notes     []string
	names     namespace // of symbols and sets
	anchors   namespace
	contracts map[string]string // the anchor of each text that has been written
}

func newWriter() *writer {
	return &writer{names: namespace{off: true}, anchors: namespace{}, contracts: map[string]string{}}
}

func (w *writer) translation() *Translation {
	return &Translation{YAML: w.text.String(), Notes: w.notes, lines: w.lines}
}

// note says each thing once.
func (w *writer) note(format string, values ...any) {
	if note := fmt.Sprintf(format, values...); !slices.Contains(w.notes, note) {
		w.notes = append(w.notes, note)
	}
}

// put writes one line or several.
func (w *writer) put(from int, format string, values ...any) {
	written := fmt.Sprintf(format, values...) + "\n"
	w.text.WriteString(written)
	for range strings.Count(written, "\n") {
		w.lines = append(w.lines, from)
	}
}

// block writes a key with its lines beneath it, or nothing if there are none.
func (w *writer) block(from int, indent, key string, lines []string) {
	for _, line := range block(key, lines) {
		w.put(from, "%s%s", indent, line)
	}
}

func block(key string, lines []string) []string {
	if lines == nil {
		return nil
	}
	return append([]string{key + ":"}, list.Map(lines, func(line string) string { return "  " + line })...)
}

// off is the symbol of a day without a shift.
const off = "off"

// A namespace holds the names that are taken.
type namespace map[string]bool

// claim returns the name, with underscores after it if it is taken.
func (n namespace) claim(name string) string {
	for n[name] {
		name += "_"
	}
	n[name] = true
	return name
}

// symbols claims the names of shifts. Those that are free come first, so that only a clash changes one.
func (w *writer) symbols(wanted []string) []string {
	symbols := make([]string, len(wanted))
	for i, name := range wanted {
		if !w.names[name] {
			symbols[i] = w.names.claim(name)
		}
	}
	for i, name := range wanted {
		if symbols[i] == "" {
			symbols[i] = w.names.claim(name)
			w.note("the name %q is taken, so the shift of that name is called %q", name, symbols[i])
		}
	}
	return symbols
}

// set claims a name and writes it as an entry of sets.
func (w *writer) set(from int, name string, members []string) string {
	name = w.names.claim(name)
	w.put(from, "  %s: %s", yamltext.Quote(name), nameList(members))
	return name
}

// anchor claims a name for an anchor, which can have few kinds of character.
func (w *writer) anchor(name string) string {
	return w.anchors.claim(notInAnchor().ReplaceAllString(name, "_"))
}

var notInAnchor = text.Pattern(`\W`)

func nameList(names []string) string { return yamltext.List(list.Map(names, yamltext.Quote)) }

// perSlot writes one number if all are the same, and else a list with so many on a line.
func perSlot(numbers []int, perLine int) string {
	if slices.Min(numbers) == slices.Max(numbers) {
		return strconv.Itoa(numbers[0])
	}
	var lines []string
	for chunk := range slices.Chunk(numbers, perLine) {
		lines = append(lines, strings.Join(list.Map(chunk, strconv.Itoa), ", "))
	}
	if len(lines) == 1 {
		return yamltext.List(lines)
	}
	const indent = "\n      "
	return "[" + indent + strings.Join(lines, ","+indent) + "]"
}

// slotRanges writes slots, which must rise, as 3 or [3, 7..9].
func slotRanges(slots []int) string {
	var ranges []string
	for len(slots) > 0 {
		length := 1
		for length < len(slots) && slots[length] == slots[0]+length {
			length++
		}
		written := strconv.Itoa(slots[0])
		if length > 1 {
			written += ".." + strconv.Itoa(slots[length-1])
		}
		ranges = append(ranges, written)
		slots = slots[length:]
	}
	if len(ranges) == 1 {
		return ranges[0]
	}
	return yamltext.List(ranges)
}
