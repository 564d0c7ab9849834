package benchmark

// A ward's rules on runs and successions become forbid, its caps and requests become totals, and its cover becomes
// demand with penalties. Rules that no row could break are left out.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

func (w *ward) write(f *file, out *writer) {
	line := f.sections[shiftsSection].line
	out.put(w.daysLine, "slots: %d", w.days)
	out.put(w.daysLine, "clock: {day: Mon}")
	out.put(line, "symbols: %s", nameList(slices.Concat(w.shiftNames.list, []string{off})))
	out.put(line, "sets: {%s: %s}", w.work(), nameList(w.shiftNames.list))
	out.successions(w.shifts, w.shiftNames.list)
	out.put(f.sections[staffSection].line, "staff:")
	for i := range w.staff {
		w.writeNurse(out, i)
	}
	line = f.sections[coverSection].line
	w.writeCover(out, line, "demand", requirement)
	out.put(line, "penalty:")
	w.writeCover(out, line, "  under", underWeight)
	w.writeCover(out, line, "  over", overWeight)
}

// work names the set of all shifts.
func (w *ward) work() string {
	name := "work"
	for slices.Contains(w.shiftNames.list, name) {
		name += "_"
	}
	return name
}

func (w *ward) symbol(shift int) string { return yamltext.Quote(w.shiftNames.list[shift]) }

func (w *ward) writeNurse(out *writer, number int) {
	n := &w.staff[number]
	out.put(n.line, "  - name: %s", yamltext.Quote(w.staffNames.list[number]))
	never, caps := w.caps(n)
	if never != nil {
		out.put(n.line, "    never: %s", yamltext.List(never))
	}
	if n.daysOff != nil {
		out.put(n.line, "    fixed: {off: %s}", slotRanges(sortedSet(n.daysOff)))
	}
	if patterns := w.runs(n); patterns != nil {
		out.put(n.line, "    forbid: %s", nameList(patterns))
	}
	out.put(n.line, "    totals:")
	out.put(n.line, "      - {of: %s, min: %d, max: %d}", w.lengths(number), n.leastMinutes, n.mostMinutes)
	if saturdays := (w.days + 1) / 7; n.weekends < saturdays {
		out.put(n.line, "      - {of: %s, during: Sat..Sun, count: occasions, max: %d}", w.work(), n.weekends)
	}
	for _, total := range caps {
		out.put(n.line, "      - %s", total)
	}
	for _, r := range mergeRequests(n.wanted) {
		out.put(n.line, "      - {of: %s, during: %s, min: %d, under: %d}",
			w.symbol(r.shift), slotRanges(r.days), len(r.days), r.weight)
	}
	for _, r := range mergeRequests(n.refused) {
		out.put(n.line, "      - {of: %s, during: %s, max: 0, over: %d}",
			w.symbol(r.shift), slotRanges(r.days), r.weight)
	}
}

// lengths maps each shift to its minutes. A long mapping is written for the first nurse only.
func (w *ward) lengths(nurse int) string {
	const longestRepeated = 4
	anchor := ""
	if len(w.shifts) > longestRepeated {
		if nurse > 0 {
			return "*minutes"
		}
		anchor = "&minutes "
	}
	var entries []string
	for i, s := range w.shifts {
		entries = append(entries, fmt.Sprintf("%s: %d", w.symbol(i), s.minutes))
	}
	return anchor + "{" + strings.Join(entries, ", ") + "}"
}

func (w *ward) caps(n *nurse) (never, totals []string) {
	for _, shift := range slices.Sorted(maps.Keys(n.caps)) {
		most := n.caps[shift]
		if most == 0 {
			never = append(never, w.symbol(shift))
		} else if most < w.days && (most+1)*w.shifts[shift].minutes <= n.mostMinutes {
			totals = append(totals, fmt.Sprintf("{of: %s, max: %d}", w.symbol(shift), most))
		}
	}
	return never, totals
}

// runs returns the patterns of runs that are too long or too short. One that touches an end is never too short.
func (w *ward) runs(n *nurse) (patterns []string) {
	work := w.work()
	if n.longestRun < w.days {
		patterns = append(patterns, fmt.Sprintf("%s{%d}", work, n.longestRun+1))
	}
	tooShort := func(inner, outer string, shortest int) {
		if shortest == 2 {
			patterns = append(patterns, outer+" "+inner+" "+outer)
		} else if shortest > 2 {
			patterns = append(patterns, fmt.Sprintf("%s %s{1,%d} %s", outer, inner, min(shortest-1, w.days), outer))
		}
	}
	tooShort(work, off, n.shortestRun)
	tooShort(off, work, n.shortestRest)
	return patterns
}

// A request is for or against one shift, with the same weight on each of some days.
type request struct {
	shift, weight int
	days          []int
}

func mergeRequests(weights map[cell]int) (requests []request) {
	inOrder := slices.SortedFunc(maps.Keys(weights), func(a, b cell) int {
		return cmp.Or(a.symbol-b.symbol, cmp.Compare(weights[a], weights[b]), a.slot-b.slot)
	})
	for _, c := range inOrder {
		switch last := len(requests) - 1; {
		case weights[c] == 0:
		case last >= 0 && requests[last].shift == c.symbol && requests[last].weight == weights[c]:
			requests[last].days = append(requests[last].days, c.slot)
		default:
			requests = append(requests, request{shift: c.symbol, weight: weights[c], days: []int{c.slot}})
		}
	}
	return requests
}

// writeCover writes one of the cover's numbers under a key: by shift, or once for a rate that is always the same.
func (w *ward) writeCover(out *writer, line int, key string, number int) {
	const perLine = 28
	var values []string
	for shift := range w.shifts {
		values = append(values, perSlot(w.cover.column(shift, number), perLine))
	}
	if number != requirement && slices.Min(values) == slices.Max(values) {
		out.put(line, "%s: %s", key, values[0])
		return
	}
	out.put(line, "%s:", key)
	indent := strings.TrimSuffix(key, strings.TrimSpace(key))
	for shift, value := range values {
		out.put(line, "%s  %s: %s", indent, w.symbol(shift), value)
	}
}
