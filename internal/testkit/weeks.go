package testkit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A weekWriter makes the text of a random instance with the keys for weeks. It leans to loose or soft rules,
// so that most instances have a roster.
type weekWriter struct {
	w       *writer
	sets    []string
	names   []string // the symbols and the sets
	minutes int      // of a slot, or 0 without a clock
	days    []string // ranges of slots that the clock can name
	teams   []string // the groups' names and tags
	rota    *rota    // nil unless the instance is one
}

func randomWeek(random *rand.Rand, size Size) string {
	w := newWriter(random, size)
	w.slots = max(w.slots, 1+w.IntN(size.Slots))
	k := &weekWriter{w: w}
	keys := []string{fmt.Sprint("slots: ", w.slots), "symbols: " + list(w.symbols)}
	keys = slices.Concat(keys, k.clock(), k.defineSets(), k.grammar(), k.terms(2))
	if size.Staff > 0 {
		staff := 1 + w.IntN(size.Staff)
		keys = slices.Concat(keys, k.staff(staff), k.columns(staff))
	}
	return strings.Join(keys, "\n") + "\n"
}

func list(items []string) string   { return "[" + strings.Join(items, ", ") + "]" }
func braces(items []string) string { return "{" + strings.Join(items, ", ") + "}" }

func (k *weekWriter) name() string { return k.w.pick(k.names...) }

// some writes a list of one or two entries.
func (k *weekWriter) some(entry func() string) string {
	return "[" + join(1+k.w.IntN(3)/2, ", ", entry) + "]"
}

func (k *weekWriter) clock() []string {
	switch k.w.IntN(6) {
	case 0:
		k.minutes = 24 * 60
		k.days = []string{"Fri", "Fri..Sun", "2027-01-08"}
		return []string{"clock: {day: 2027-01-08}"}
	case 1:
		k.minutes = 12 * 60
		k.days = []string{"Sun", "Sun..Mon", `"00:00-12:00"`}
		return []string{`clock: {day: Sun, start: "00:00", minutes: 720}`}
	case 2:
		k.minutes = 8 * 60
		k.days = []string{`"14:00-22:00"`, `"14:00-06:00"`}
		return []string{`clock: {start: "14:00", minutes: 480}`}
	case 3:
		k.minutes = 12 * 60
		return []string{`clock: {start: "06:00", minutes: 720}`}
	}
	return nil
}

func (k *weekWriter) defineSets() []string {
	symbols := k.w.symbols
	k.names = slices.Concat(symbols, symbols)
	if k.w.oneIn(4) {
		return nil
	}
	k.sets = []string{"work", "rest"}
	k.names = append(k.names, k.sets...)
	return []string{fmt.Sprintf("sets: {work: %s, rest: %s}", list(symbols[1:]), list(symbols[:len(symbols)-1]))}
}

func (k *weekWriter) grammar() []string {
	w := k.w
	if w.oneIn(2) {
		w.rules = nil
		return nil
	}
	symbols := w.symbols
	w.symbols = k.names
	lines := []string{"grammar: |"}
	for _, rule := range w.rules {
		lines = append(lines, "  "+rule+" -> "+w.choice(0))
	}
	w.symbols = symbols
	anySymbol := "(" + strings.Join(symbols, " | ") + ")"
	body := w.pick(anySymbol+"*", anySymbol+"*", anySymbol+"* "+k.name(), anySymbol+" S | "+k.name())
	lines = append(lines, "  S -> "+body+" [weight "+w.number()+"]")
	if w.oneIn(6) {
		lines = append(lines, fmt.Sprintf("soft: {distance: %s, cost: %s}", w.pick("hamming", "edit"), w.number()))
	}
	return lines
}

// terms writes the keys that the top level shares with a group. A higher rarity gives fewer.
func (k *weekWriter) terms(rarity int) (keys []string) {
	w := k.w
	if w.oneIn(5 * rarity) {
		keys = append(keys, fmt.Sprintf("only: {%s: %s}", k.name(), k.slots()))
	}
	if w.oneIn(4 * rarity) {
		keys = append(keys, fmt.Sprintf("fixed: {%s: %d}", k.name(), w.IntN(w.slots)))
	}
	if !w.oneIn(3) {
		priced := slices.Concat(w.symbols, k.sets[:len(k.sets)/2]) // two sets could disagree
		keys = append(keys, "cost: "+w.mapping(priced, func() string { return w.perSlot(w.number) }))
	}
	if w.oneIn(3 * rarity) {
		keys = append(keys, fmt.Sprintf("max_weight: %d%s", w.slots+w.IntN(2*w.slots), w.pick("", ".5")))
	}
	if w.oneIn(rarity + 1) {
		keys = append(keys, "forbid: "+k.some(func() string { return `"` + k.pattern(0) + `"` }))
	}
	if w.oneIn(rarity + 1) {
		keys = append(keys, fmt.Sprintf("avoid: {%q: %s}", k.pattern(0), w.pick(w.number(), k.rate())))
	}
	if w.IntN(rarity+1) < 2 {
		keys = append(keys, "totals: "+k.some(k.total))
	}
	if k.minutes > 0 && w.oneIn(rarity+1) {
		entry := slices.Concat([]string{"of: " + k.of()}, k.during(3), k.periods(false))
		keys = append(keys, "same_start: ["+braces(entry)+"]")
	}
	return keys
}

// pattern has, in each alternative, an item that takes a slot.
func (k *weekWriter) pattern(depth int) string {
	w := k.w
	return join(1+w.IntN(4)/3, " | ", func() string {
		items := []string{k.atom(depth) + w.pick("", "", "", "+", "{2}", "{2,}", "{1,2}")}
		for range w.IntN(3) + w.IntN(2) - depth {
			items = append(items, k.atom(depth)+w.pick("", "", "", "", "?", "*", "+", "{0,2}", "{0}"))
		}
		w.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
		for _, key := range []string{"len", "start", "end"} {
			if w.oneIn(6) {
				items = append(items, fmt.Sprintf("[%s %s]", key, k.bracket(key)))
			}
		}
		return strings.Join(items, " ")
	})
}

func (k *weekWriter) atom(depth int) string {
	if depth < 2 && k.w.oneIn(5) {
		return "(" + k.pattern(depth+1) + ")"
	}
	return k.name()
}

func (k *weekWriter) of() string {
	if k.w.oneIn(6) {
		return list(k.w.symbols[len(k.w.symbols)-2:])
	}
	return k.name()
}

func (k *weekWriter) slots() string {
	w := k.w
	switch {
	case k.days != nil && w.oneIn(3):
		return w.pick(k.days...)
	case w.oneIn(2):
		return fmt.Sprintf("[%s, %d]", w.span(w.slots), w.IntN(w.slots))
	}
	return w.span(w.slots)
}

func (k *weekWriter) during(rarity int) []string {
	if !k.w.oneIn(rarity) {
		return nil
	}
	return []string{"during: " + k.slots()}
}

func (k *weekWriter) length(slots int) string {
	if k.minutes > 0 && k.w.oneIn(3) {
		return fmt.Sprintf("%dh", slots*k.minutes/60)
	}
	return fmt.Sprint(slots)
}

func (k *weekWriter) periods(mayStep bool) []string {
	w := k.w
	if k.rota != nil {
		return k.rotaPeriods(mayStep)
	}
	if w.oneIn(2) {
		return nil
	}
	keys := []string{"per: " + k.length(1+w.IntN(w.slots)+w.IntN(2))}
	if mayStep && w.oneIn(2) {
		keys = append(keys, "step: "+k.length(1+w.IntN(2)*w.IntN(3)))
	}
	if w.oneIn(3) {
		keys = append(keys, fmt.Sprint("from: ", w.IntN(w.slots)))
	}
	return keys
}

// rate has few places, so that the square of a fraction keeps within six.
func (k *weekWriter) rate() string { return k.w.pick("0", "0.5", "1", "1", "2", "3", "10") }

func (k *weekWriter) total() string {
	w := k.w
	if k.rota != nil && w.oneIn(6) {
		return k.wideTotal()
	}
	keys := []string{"of: " + k.of()}
	bound := func(n int) string { return fmt.Sprint(n) }
	rarity := 3
	switch w.IntN(6) {
	case 0:
		keys = append(keys, "count: runs")
	case 1:
		keys = append(keys, "count: occasions")
		rarity = 1
	case 2, 3:
		amount := func() string { return w.pick("0", "0.5", "1", "1.5", "2", "2", "3") }
		keys[0] = fmt.Sprintf("of: {%s: %s, %s: %s}", w.symbols[0], amount(), w.pick(w.symbols[1:]...), amount())
		fraction := w.pick("", "", ".25", ".5")
		bound = func(n int) string { return fmt.Sprint(n, fraction) }
	case 4:
		if k.minutes > 0 {
			bound = func(n int) string { return fmt.Sprintf("%dh", n*k.minutes/60) }
		}
	}
	least := 1 + w.IntN(4)/3
	most := w.IntN(2 + w.slots/2)
	if w.oneIn(2) {
		most = max(most, least)
	}
	keys = slices.Concat(keys, k.during(rarity), k.periods(true))
	return braces(append(keys, k.bounds(bound(least), bound(most), least <= most, k.rate)...))
}

// bounds writes a min, a max or, if they agree, both; each hard or soft.
func (k *weekWriter) bounds(least, most string, agree bool, rate func() string) (keys []string) {
	w := k.w
	hasMin := w.oneIn(2)
	hasMax := !hasMin || agree && w.oneIn(2)
	soft := false
	if hasMin {
		keys = append(keys, "min: "+least)
	}
	if hasMin && (!w.oneIn(3) || k.softens()) {
		keys = append(keys, "under: "+rate())
		soft = true
	}
	if hasMax {
		keys = append(keys, "max: "+most)
	}
	if hasMax && (w.oneIn(2) || k.softens()) {
		keys = append(keys, "over: "+rate())
		soft = true
	}
	if soft && w.oneIn(3) {
		keys = append(keys, "squared: true")
	}
	return keys
}

func (k *weekWriter) staff(rows int) []string {
	w := k.w
	if w.oneIn(3) {
		return []string{fmt.Sprint("staff: ", rows)}
	}
	lines := []string{"staff:"}
	for rows > 0 {
		count := 1 + w.IntN(rows)
		rows -= count
		lines = append(lines, "  - "+braces(k.group(len(lines), count)))
	}
	return lines
}

func (k *weekWriter) group(number, count int) []string {
	w := k.w
	name := fmt.Sprint("team", number)
	k.teams = append(k.teams, name)
	keys := append([]string{"name: " + name, fmt.Sprint("count: ", count)}, k.terms(5)...)
	if w.oneIn(2) {
		keys = append(keys, "tags: [senior]")
		k.teams = append(k.teams, "senior")
	}
	if w.oneIn(4) {
		keys = append(keys, "never: "+w.pick("["+k.name()+"]", "{"+k.name()+": "+k.slots()+"}"))
	}
	if w.rules != nil && w.oneIn(10) {
		keys = append(keys, "start: "+w.pick(w.rules...))
	}
	return keys
}

func (k *weekWriter) columns(staff int) (keys []string) {
	w := k.w
	if w.oneIn(2) {
		keys = append(keys, strings.TrimSpace(w.demand(staff)))
	}
	if keys == nil || w.oneIn(2) {
		keys = append(keys, "cover: "+k.some(func() string { return k.cover(staff) }))
	}
	return keys
}

func (k *weekWriter) cover(staff int) string {
	w := k.w
	keys := append([]string{"of: " + k.of()}, k.during(2)...)
	if k.teams != nil && w.oneIn(2) {
		by := []string{w.pick(k.teams...), w.pick(k.teams...)}
		keys = append(keys, "by: "+list(slices.Compact(by)))
	}
	middle := w.IntN(staff + 1)
	least := w.perSlot(func() string { return fmt.Sprint(max(middle-w.IntN(2), 0)) })
	most := w.perSlot(func() string { return fmt.Sprint(middle + w.IntN(3)/2) })
	return braces(append(keys, k.bounds(least, most, true, func() string { return w.perSlot(w.number) })...))
}
