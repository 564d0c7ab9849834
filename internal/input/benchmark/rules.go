package benchmark

// This file writes the rules that several benchmarks have. Bounds that no row could break are left out.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
)

const (
	daysPerWeek = 7
	daysPerLine = 4 * daysPerWeek
)

// A bound is a limit and the cost of each unit beyond it. The zero value is no bound.
type bound struct{ limit, weight int }

// hard is the weight of a bound that cannot be broken.
const hard = -1

type bounds struct{ least, most bound }

func (i interval) weighted(weight int) bounds {
	return bounds{bound{i.least, weight}, bound{i.most, weight}}
}

// within drops the bounds that every amount in an interval keeps.
func (b bounds) within(possible interval) bounds {
	if b.least.limit <= possible.least {
		b.least = bound{}
	}
	if b.most.limit >= possible.most {
		b.most = bound{}
	}
	return b
}

// entries writes the bounds on a subject, such as "of: work", as entries of totals or runs.
// The keys that only bear on the least follow it.
func (b bounds) entries(subject string, withLeast ...string) []string {
	least, most := b.least.keys("min", "under"), b.most.keys("max", "over")
	if least != nil {
		least = append(least, withLeast...)
	}
	parts := [][]string{slices.Concat(least, most)}
	if b.least.limit > b.most.limit {
		parts = [][]string{least, most} // one entry could not have both
	}
	parts = list.Only(parts, func(keys []string) bool { return len(keys) > 0 })
	return list.Map(parts, func(keys []string) string {
		return fmt.Sprintf("- {%s, %s}", subject, strings.Join(keys, ", "))
	})
}

func (b bound) keys(limit, weight string) []string {
	switch b.weight {
	case 0:
		return nil
	case hard:
		return []string{fmt.Sprint(limit, ": ", b.limit)}
	}
	return []string{fmt.Sprint(limit, ": ", b.limit), fmt.Sprint(weight, ": ", b.weight)}
}

func of(name string) string { return "of: " + yamltext.Quote(name) }

// sequence writes the pattern for some symbols or sets, one after the other.
func sequence(names []string) string { return strings.Join(list.Map(names, grammar.Quote), " ") }

// successions has one pattern for all the shifts that the same others cannot follow.
func (w *writer) successions(shifts []shift, names []string) {
	anyOf := func(some []int) string { return yamltext.AnyOf(pick(names, some)) }
	var followers []string
	leaders := map[string][]int{}
	for i, s := range shifts {
		if len(s.notBefore) == 0 {
			continue
		}
		second := anyOf(s.notBefore)
		if leaders[second] == nil {
			followers = append(followers, second)
		}
		leaders[second] = append(leaders[second], i)
	}
	if followers != nil {
		w.put(0, "forbid:")
	}
	for _, second := range followers {
		first := leaders[second]
		w.put(shifts[first[0]].line, "  - %s", yamltext.Quote(anyOf(first)+" "+second))
	}
}

func pick(names []string, numbers []int) []string {
	return list.Map(numbers, func(number int) string { return names[number] })
}

// allBut returns the names without one of them, and with a day off.
func allBut(names []string, number int) []string {
	return slices.Concat(names[:number], names[number+1:], []string{off})
}

// exactCover writes an entry of cover whose min and max are the same.
func (w *writer) exactCover(from int, symbol string, people []int) {
	least := perSlot(people, daysPerLine)
	most := least
	if strings.HasPrefix(least, "[") {
		anchor := w.anchor(symbol)
		least, most = "&"+anchor+" "+least, "*"+anchor
	}
	w.put(from, "  - {%s, min: %s, max: %s}", of(symbol), least, most)
}

// contract merges some keys into a group. Their text is written out once, and is an alias from then on.
func (w *writer) contract(from int, name string, lines []string) {
	if lines == nil {
		return
	}
	written := strings.Join(lines, "\n      ")
	if anchor, known := w.contracts[written]; known {
		w.put(from, "    <<: *%s", anchor)
		return
	}
	w.contracts[written] = w.anchor(name)
	w.put(from, "    <<: &%s\n      %s", w.contracts[written], written)
}

// A priceList is the patterns of avoid. One that is added twice costs the sum.
type priceList struct {
	patterns []string
	costs    map[string]int
}

func (p *priceList) add(pattern string, cost int) {
	if cost == 0 {
		return
	}
	if p.costs == nil {
		p.costs = map[string]int{}
	}
	if p.costs[pattern] == 0 {
		p.patterns = append(p.patterns, pattern)
	}
	p.costs[pattern] += cost
}

// lines uses YAML's explicit form for a key that is too long for the usual one.
func (p *priceList) lines() (lines []string) {
	const longestKey = 1000
	for _, pattern := range p.patterns {
		key, value := yamltext.Quote(pattern), fmt.Sprint(": ", p.costs[pattern])
		if len(key) > longestKey {
			lines = append(lines, "? "+key, value)
		} else {
			lines = append(lines, key+value)
		}
	}
	return lines
}

// costs writes a group's cost of each shift on each day: as that of the set work, if the shifts agree.
func costs(byShift [][]int, names []string, work string) (lines []string) {
	if list.All(byShift, func(days []int) bool { return slices.Equal(days, byShift[0]) }) {
		return amounts(work, byShift[0])
	}
	for i, days := range byShift {
		lines = append(lines, amounts(names[i], days)...)
	}
	return lines
}

// amounts writes an entry with a number for each day, or nothing if all are 0.
func amounts(name string, days []int) []string {
	if slices.Max(days) == 0 {
		return nil
	}
	return strings.Split(yamltext.Quote(name)+": "+perSlot(days, daysPerLine), "\n")
}

func table(rows, columns int) [][]int {
	return list.Map(list.UpTo(rows), func(int) []int { return make([]int, columns) })
}
