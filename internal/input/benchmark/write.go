package benchmark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

// A writer collects YAML, and where each of its lines comes from.
type writer struct {
	text  strings.Builder
	lines []int
}

// put writes one line or several.
func (w *writer) put(from int, format string, values ...any) {
	written := fmt.Sprintf(format, values...) + "\n"
	w.text.WriteString(written)
	for range strings.Count(written, "\n") {
		w.lines = append(w.lines, from)
	}
}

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
