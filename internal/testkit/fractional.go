package testkit

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// FractionalText draws an instance whose linear relaxation is often fractional: its shifts have holes, and fit the
// demand badly. The other random instances seldom need a branch.
func FractionalText(random *rand.Rand) string {
	between := func(least, most int) int { return least + random.IntN(most-least+1) }
	oneOf := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	slots := between(7, 11)
	var shifts []string
	for range between(2, 4) {
		shift := ""
		for range between(1, 3) {
			shift += oneOf("a", "a", "b", "a{2}", "b{2}", "a{3}", "Pair") + oneOf(" ", " ", " off ", " off{2} ")
		}
		shifts = append(shifts, shift+oneOf("a", "b{2}", "Pair")+oneOf("", "", " [weight 1]", " [weight 2.5]"))
	}
	demand := func() string {
		needs := make([]string, slots)
		for slot := range needs {
			needs[slot] = oneOf("0", "1", "1", "2")
		}
		return "[" + strings.Join(needs, ", ") + "]"
	}
	return strings.Join([]string{
		fmt.Sprint("slots: ", slots),
		"symbols: [a, b, off]",
		"grammar: |",
		"  Row -> off* (Shift off*)" + oneOf("?", "?", "*"),
		"  Shift -> " + strings.Join(shifts, " | "),
		"  Pair -> a{2} | b{2}",
		oneOf("cost: {a: 1, b: 1}", "cost: {a: 2, b: 3}", "cost: {a: 0.7}", ""),
		fmt.Sprintf("staff: [{name: X, count: %d}, {name: Y, count: %d, cost: {b: 1}}]", between(1, 4), between(1, 2)),
		"demand: {a: " + demand() + ", b: " + demand() + "}",
		oneOf("penalty: {under: 10}", "penalty: {under: 7, over: 3}", "penalty: {under: 5, over: 5}", ""),
		oneOf("", "", "max_weight: 9", "totals: [{of: a, max: 3}]",
			"totals: [{of: b, min: 2, under: 2, squared: true}]",
			"totals: [{of: a, count: runs, max: 1, over: 1}]"),
	}, "\n") + "\n"
}
