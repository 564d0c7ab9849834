package testkit

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// ShopText draws an instance in which everyone has a wage and limits on their hours, and may lack a skill or be away.
// It is often short of staff. Brute force can solve it for up to four people.
func ShopText(random *rand.Rand, staff int) string {
	const slots = 4
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	needs := func() string {
		var counts []string
		for range slots {
			counts = append(counts, fmt.Sprint(random.IntN(1+(staff+1)/2)))
		}
		return strings.Join(counts, ", ")
	}
	text := fmt.Sprintf("slots: %d\nsymbols: [till, floor, off]\nsets: {work: [till, floor]}\n", slots)
	text += fmt.Sprintf("demand: {till: [%s], floor: [%s]}\n", needs(), needs())
	text += pick("", "penalty: {under: 7}\n", "penalty: {under: 40}\n", "penalty: {under: 9, over: 2}\n")
	text += pick("", "forbid: [till floor]\n", "forbid: [work off work]\n") + "staff:\n"
	for person := range staff {
		wage, least := 1+random.IntN(8), random.IntN(3)
		terms := []string{
			fmt.Sprintf("name: P%d, cost: {till: %d, floor: %d}", person, wage, wage+random.IntN(4)/3),
			pick("", "", ", never: {till: 0..3}", ", never: {work: 1}", ", never: {work: 2..3}"),
		}
		if random.IntN(5) > 0 {
			soft := pick("", "", ", under: 3", ", over: 2", ", under: 11, over: 5")
			terms = append(terms, fmt.Sprintf(", totals: [{of: work, min: %d, max: %d%s}]", least, least+1, soft))
		}
		text += "  - {" + strings.Join(terms, "") + "}\n"
	}
	return text
}
