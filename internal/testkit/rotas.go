package testkit

// A rota is a random week that also has a past or a cycle, runs, or together.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// SmallRotas are the rotas that brute force solves at once.
var SmallRotas = Size{Slots: 8, Staff: 4, Rotas: true, Listable: true}

// A rota holds what a weekWriter has to know of the further keys.
type rota struct {
	cycle   string // empty for none
	hasPast bool
	moments []string // the days and times that a bracket can name
}

func randomRota(random *rand.Rand, size Size) string {
	w := newWriter(random, size)
	k := &weekWriter{w: w, rota: &rota{cycle: w.pick("", "", "", "repeat", "rotate", "rotate")}}
	k.rota.hasPast = k.rota.cycle == "" && !w.oneIn(5)
	groups := k.headCounts(max(size.Staff, 1))
	staff := 0
	for _, count := range groups {
		staff += count
	}
	for size.Listable && !k.isListable(staff) {
		w.slots--
	}
	keys := []string{fmt.Sprint("slots: ", w.slots), "symbols: " + list(w.symbols)}
	if k.rota.cycle != "" {
		keys = append(keys, "cycle: "+k.rota.cycle)
	}
	keys = slices.Concat(keys, k.rotaClock(), k.defineSets(), k.grammar(), k.groups(groups))
	if k.rota.cycle == "rotate" && staff > 1 && w.oneIn(3) {
		keys = append(keys, k.rulesThatPartARing()...)
	} else {
		keys = slices.Concat(keys, k.terms(2+w.IntN(2)), k.runs(2))
		if size.Staff > 0 && !w.oneIn(5) {
			keys = append(keys, k.columns(staff)...)
		}
	}
	if len(groups) > 1 && !w.oneIn(3) {
		keys = append(keys, "together: "+k.some(k.together))
	}
	return strings.Join(keys, "\n") + "\n"
}

// rulesThatPartARing ask for two symbols at once, and make it dear to change between them.
// So the cheapest rows would rather form several cycles than one.
func (k *weekWriter) rulesThatPartARing() []string {
	w := k.w
	one, other := w.symbols[0], w.symbols[1]
	change := w.pick(
		fmt.Sprintf("avoid: {%s %s: %s}", one, other, k.rate()),
		fmt.Sprintf("avoid: {%s %s: %s, '(%s)': 1}", other, one, k.rate(), k.pattern(0)),
		fmt.Sprintf("forbid: [%s %s]", one, other),
		fmt.Sprintf("runs: [{of: %s, min: %d%s}]", one, 1+w.slots+w.IntN(3), w.pick("", ", under: "+k.rate())),
	)
	needed := func() string { return w.pick("1", "1", "1", "0") }
	return []string{
		change,
		fmt.Sprintf("demand: {%s: %s, %s: %s}", one, w.perSlot(needed), other, w.perSlot(needed)),
		"penalty: " + w.pick("{}", "{under: 4}", "{under: 1, over: 0.5}"),
		"cost: " + w.mapping(w.symbols, func() string { return w.perSlot(w.number) }),
	}
}

// headCounts leans to one large group where it rotates.
func (k *weekWriter) headCounts(most int) (groups []int) {
	rows := 1 + k.w.IntN(most)
	if k.rota.cycle == "rotate" && k.w.oneIn(2) {
		return []int{max(rows, 1+k.w.IntN(most))}
	}
	for rows > 0 {
		groups = append(groups, 1+k.w.IntN(rows))
		rows -= groups[len(groups)-1]
	}
	return groups
}

func (k *weekWriter) isListable(staff int) bool {
	const mostRosters = 70_000
	rosters := power(len(k.w.symbols), k.w.slots*staff)
	if k.rota.cycle == "rotate" && rosters > mostRings {
		return false
	}
	return power(len(k.w.symbols), k.w.slots) <= mostRows && rosters <= mostRosters
}

// rotaClock also lists the days and times that the row has.
func (k *weekWriter) rotaClock() []string {
	w := k.w
	if w.oneIn(5) {
		return nil
	}
	hours := []int{6, 8, 12, 12, 24}[w.IntN(5)]
	if k.rota.cycle != "" && w.slots == 7 {
		hours = 24
	}
	k.minutes = 60 * hours
	start := time.Date(2027, time.January, 4+w.IntN(7), []int{0, 0, 0, 6, 14, 22}[w.IntN(6)], 0, 0, 0, time.UTC)
	namesDays := k.rota.cycle == "" || w.slots*hours%(7*24) == 0
	for slot := range w.slots {
		k.nameSlot(start.Add(time.Duration(slot*hours)*time.Hour), namesDays)
	}
	day := start.Format(w.pick("Mon", time.DateOnly))
	return []string{fmt.Sprintf("clock: {day: %s, start: %q, minutes: %d}", day, start.Format("15:04"), k.minutes)}
}

// nameSlot adds ranges and moments that hold the slot with that start.
func (k *weekWriter) nameSlot(start time.Time, namesDays bool) {
	length := time.Duration(k.minutes) * time.Minute
	from, to := start.Format("15:04"), start.Add(length).Format("15:04")
	if from != to {
		k.days = append(k.days, fmt.Sprintf(`"%s-%s"`, from, to))
		k.rota.moments = append(k.rota.moments, from, from+".."+to)
	}
	if namesDays {
		day := start.Format("Mon")
		names := []string{day, start.AddDate(0, 0, -1-k.w.IntN(5)).Format("Mon..") + day}
		k.days = append(k.days, names...)
		k.rota.moments = append(k.rota.moments, names...)
	}
}

// softens leans a rota further to soft bounds than a week, since it has more of them.
func (k *weekWriter) softens() bool { return k.rota != nil && k.w.oneIn(3) }

// bracket returns what follows len, start or end in a pattern.
func (k *weekWriter) bracket(key string) string {
	switch {
	case k.rota == nil:
	case key == "len" && k.w.oneIn(3):
		return k.w.span(k.w.slots + 6)
	case key != "len" && k.rota.moments != nil && !k.w.oneIn(3):
		return k.w.pick(k.rota.moments...)
	}
	return k.w.span(k.w.slots + 1)
}

// rotaPeriods are often longer than the row. In a cycle, their step divides it.
func (k *weekWriter) rotaPeriods(mayStep bool) []string {
	w := k.w
	if w.oneIn(5) {
		return nil
	}
	length := 1 + w.IntN(w.slots+2)
	if w.oneIn(4) {
		length += w.IntN(4 * w.slots)
	}
	step := length
	if mayStep && !w.oneIn(3) {
		step = 1 + w.IntN(2)*w.IntN(w.slots+1)
	}
	for mayStep && k.rota.cycle != "" && w.slots%step != 0 {
		step--
	}
	keys := []string{"per: " + k.length(length)}
	if step != length {
		keys = append(keys, "step: "+k.length(step))
	}
	if w.oneIn(2) {
		keys = append(keys, fmt.Sprint("from: ", w.IntN(w.slots)))
	}
	return keys
}

// wideTotal can add up to more values than the compiler builds into a DAG.
func (k *weekWriter) wideTotal() string {
	w := k.w
	amount := func() string { return w.pick("7", "23", "40", "41", "65", "101") }
	keys := []string{fmt.Sprintf("of: {%s: %s, %s: %s}", w.symbols[0], amount(), w.pick(w.symbols[1:]...), amount())}
	least, most := 30+w.IntN(100), 64+w.IntN(30*w.slots+30)
	bounds := k.bounds(fmt.Sprint(least), fmt.Sprint(most), least <= most, k.rate)
	return braces(slices.Concat(keys, k.during(4), k.periods(true), bounds))
}

// runs writes that key, or with a higher rarity more often nothing.
func (k *weekWriter) runs(rarity int) []string {
	if k.w.IntN(rarity+1) > 1 {
		return nil
	}
	return []string{"runs: " + k.some(k.runLength)}
}

func (k *weekWriter) runLength() string {
	w := k.w
	keys := []string{w.pick("of: ", "of: ", "without: ") + k.of()}
	bound := func(units int) string { return fmt.Sprint(units) }
	least, most := 2+w.IntN(2)*w.IntN(4), w.IntN(3)+w.IntN(2)
	hasDays := k.minutes > 0 && (k.rota.cycle == "" || w.slots*k.minutes%minutesPerDay == 0)
	switch kind := w.IntN(5); {
	case kind < 2 && hasDays:
		keys = append(keys, "count: days")
	case kind == 2:
		keys = append(keys, "count: occasions", "during: "+k.occasions())
	default:
		bound = k.length
	}
	if w.oneIn(2) {
		most = max(most, least)
	}
	bounds := k.bounds(bound(least), bound(most), least <= most, k.rate)
	if strings.HasPrefix(bounds[0], "min") && w.oneIn(2) {
		keys = append(keys, "closed: true")
	}
	return braces(append(keys, slices.DeleteFunc(bounds, func(key string) bool { return key == "squared: true" })...))
}

// occasions often have several stretches.
func (k *weekWriter) occasions() string {
	w := k.w
	switch {
	case k.days != nil && w.oneIn(2):
		return list(slices.Compact([]string{w.pick(k.days...), w.pick(k.days...)}))
	case w.oneIn(3):
		return k.slots()
	}
	var slots []string
	for slot := w.IntN(min(2, w.slots)); slot < w.slots; slot += 1 + w.IntN(2) {
		slots = append(slots, fmt.Sprint(slot))
	}
	return list(slots)
}

func (k *weekWriter) groups(headCounts []int) []string {
	lines := []string{"staff:"}
	for _, count := range headCounts {
		keys := slices.Concat(k.group(len(lines), count), k.runs(8))
		if k.rota.hasPast && (len(lines) == 1 || !k.w.oneIn(4)) {
			keys = append(keys, "past: "+k.pasts(count))
		}
		lines = append(lines, "  - "+braces(keys))
	}
	return lines
}

func (k *weekWriter) pasts(members int) string {
	if members == 1 || k.w.oneIn(3) {
		return k.past()
	}
	return "[" + join(members, ", ", func() string { return k.w.pick("[]", k.past(), k.past(), k.past()) }) + "]"
}

// past heeds no rule. Its symbols tend to repeat, which gives long runs.
func (k *weekWriter) past() string {
	w := k.w
	symbol := w.pick(w.symbols...)
	return "[" + join(1+w.IntN(3)+w.IntN(2)*w.IntN(7), ", ", func() string {
		symbol = w.pick(symbol, w.pick(w.symbols...), w.pick(w.symbols...))
		return symbol
	}) + "]"
}

func (k *weekWriter) together() string {
	w := k.w
	teams := func() string {
		first := w.pick(k.teams...)
		return list(slices.Compact([]string{first, w.pick(first, first, w.pick(k.teams...))}))
	}
	keys := slices.Concat([]string{"who: " + teams(), "with: " + teams(), "of: " + k.of()}, k.during(3))
	if w.oneIn(2) {
		keys = append(keys, "under: "+w.perSlot(w.number))
	}
	return braces(keys)
}
