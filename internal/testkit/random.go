// Package testkit makes random instances and solves them by brute force, for tests.
package testkit

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Size bounds a random instance. With a Staff of 0 it has one row and no demand.
type Size struct {
	Slots, Staff int
	Weeks        bool // also use sets, patterns, totals, same_start, cover and named days
	Rotas        bool // those of Weeks, and also a past or a cycle, runs and together
	Listable     bool // a rota has fewer slots where brute force would be slow
}

// A Case is a random instance.
type Case struct {
	*roster.Model
	Text   string
	Random *rand.Rand // for the test's own choices
}

// Roster draws one, which may break any rule.
func (c Case) Roster() roster.Roster {
	r := make(roster.Roster, c.Staff())
	for i := range r {
		for range c.Slots {
			r[i] = append(r[i], grammar.Symbol(c.Random.IntN(len(c.Grammar.Symbols))))
		}
	}
	return r
}

// Each runs a check on that many seeded cases, and stops at the first that fails, showing its text.
func Each(t *testing.T, cases int, size Size, check func(Case)) {
	t.Helper()
	defer debug.SetGCPercent(debug.SetGCPercent(800)) // the live heap is tiny, so the default collects all the time
	var c Case
	defer func() {
		if t.Failed() {
			t.Logf("on this instance:\n%s", c.Text)
		}
	}()
	for seed := 0; seed < cases && !t.Failed(); seed++ {
		c.Random = rand.New(rand.NewPCG(uint64(seed), uint64(size.Slots)))
		c.Text = fmt.Sprintf("# seed %d\n", seed) + RandomText(c.Random, size)
		c.Model = Parse(t, c.Text)
		check(c)
	}
}

// Read reads the text of an instance.
func Read(text string) (*roster.Model, error) {
	instance, err := instances.Read(strings.NewReader(text), "test.yaml", ".")
	if err != nil {
		return nil, err
	}
	return instance.Model, nil
}

// Parse reads an instance that must be well formed.
func Parse(t testing.TB, text string) *roster.Model {
	t.Helper()
	m, err := Read(text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Load reads a bundled instance.
func Load(t testing.TB, name string) *roster.Model {
	t.Helper()
	instance, err := instances.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return instance.Model
}

// Unlocated clears what a model says of where it was written, and returns it.
func Unlocated(m *roster.Model) *roster.Model {
	m.Source = ""
	for i := range m.Grammar.Rules {
		m.Grammar.Rules[i].Line = 0
	}
	return m
}

// numberSets are the weights that one instance draws from. Small whole numbers come up twice as often.
var numberSets = [][]string{
	{"0"},
	{"0", "1", "2", "3"},
	{"0", "1", "2", "3"},
	{"0", "0.5", "1.25", "2"},
	{"0", "0.591488", "1", "2.000001", "1000000"},
}

// A writer makes the text of a random instance.
type writer struct {
	*rand.Rand
	slots          int
	symbols, rules []string
	numbers        []string
}

func newWriter(random *rand.Rand, size Size) *writer {
	w := &writer{Rand: random, slots: max(1+random.IntN(size.Slots), 1+random.IntN(size.Slots))}
	w.symbols = []string{"no", "on", "c"}[:2+w.IntN(2)]
	w.rules = []string{"S", "A", "B"}[:1+w.IntN(3)]
	w.numbers = numberSets[w.IntN(len(numberSets))]
	return w
}

// RandomText draws the text of a well-formed instance.
func RandomText(random *rand.Rand, size Size) string {
	if size.Rotas {
		return randomRota(random, size)
	}
	if size.Weeks {
		return randomWeek(random, size)
	}
	w := newWriter(random, size)
	text := fmt.Sprintf("slots: %d\nsymbols: [%s]\ngrammar: |\n", w.slots, strings.Join(w.symbols, ", "))
	for _, rule := range w.rules {
		text += "  " + rule + " -> " + w.choice(0) + "\n"
	}
	if w.oneIn(2) {
		anySymbol := "(" + strings.Join(w.symbols, " | ") + ")"
		body := w.pick("S S", "S "+w.pick(w.symbols...), anySymbol+" S")
		text += "  S -> " + body + " [weight " + w.number() + "]\n"
	}
	if w.oneIn(4) {
		text += fmt.Sprintf("soft: {distance: %s, cost: %s}\n", w.pick("hamming", "edit"), w.number())
	}
	text += strings.Join(w.terms(), "\n") + "\n"
	if size.Staff > 0 {
		staff := 1 + w.IntN(size.Staff)
		text += w.staff(staff) + w.demand(staff)
	}
	return text
}

func (w *writer) oneIn(n int) bool            { return w.IntN(n) == 0 }
func (w *writer) pick(texts ...string) string { return texts[w.IntN(len(texts))] }
func (w *writer) number() string              { return w.pick(w.numbers...) }

func join(n int, separator string, part func() string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = part()
	}
	return strings.Join(parts, separator)
}

func (w *writer) choice(depth int) string {
	return join(1+w.IntN(3), " | ", func() string {
		alternative := join(1+w.IntN(3), " ", func() string { return w.item(depth) })
		for _, key := range []string{"len", "start", "end"} {
			if w.oneIn(9) {
				alternative += fmt.Sprintf(" [%s %s]", key, w.span(w.slots+1))
			}
		}
		if w.oneIn(2) {
			alternative += " [weight " + w.number() + "]"
		}
		return alternative
	})
}

func (w *writer) item(depth int) string {
	item := w.pick(w.symbols...)
	switch kind := w.IntN(10); {
	case kind < 3:
		item = w.pick(w.rules...)
	case kind == 3:
		item = "()"
	case kind == 4 && depth < 2:
		item = "(" + w.choice(depth+1) + ")"
	}
	if w.oneIn(3) {
		item += w.pick("?", "*", "+", "*", "+", "{2}", "{2,}", "{1,3}", "{0,2}", "{0}", "{9}")
	}
	return item
}

func (w *writer) span(limit int) string {
	from := w.IntN(limit)
	to := from + w.IntN(limit-from)
	return w.pick(fmt.Sprint(from), fmt.Sprintf("%d..", from), fmt.Sprintf("..%d", to), fmt.Sprintf("%d..%d", from, to))
}

func (w *writer) perSlot(value func() string) string {
	if w.oneIn(3) {
		return value()
	}
	return "[" + join(w.slots, ", ", value) + "]"
}

// mapping gives some of the symbols a value.
func (w *writer) mapping(symbols []string, value func() string) string {
	var entries []string
	for _, symbol := range symbols {
		if !w.oneIn(3) {
			entries = append(entries, symbol+": "+value())
		}
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

func (w *writer) terms() []string {
	var terms []string
	if w.oneIn(5) {
		terms = append(terms, fmt.Sprintf("only: {%s: %s}", w.pick(w.symbols...), w.span(w.slots)))
	}
	if w.oneIn(6) {
		terms = append(terms, fmt.Sprintf("fixed: {%s: %d}", w.pick(w.symbols...), w.IntN(w.slots)))
	}
	if !w.oneIn(3) {
		terms = append(terms, "cost: "+w.mapping(w.symbols, func() string { return w.perSlot(w.number) }))
	}
	if w.oneIn(4) {
		terms = append(terms, fmt.Sprintf("max_weight: %d%s", w.IntN(3*w.slots+2), w.pick("", ".5")))
	}
	return terms
}

func (w *writer) staff(rows int) string {
	if w.oneIn(2) {
		return fmt.Sprintf("staff: %d\n", rows)
	}
	text := "staff:\n"
	for rows > 0 {
		count := 1 + w.IntN(rows)
		rows -= count
		keys := append(w.terms(), fmt.Sprintf("count: %d", count))
		if w.oneIn(6) {
			keys = append(keys, "never: ["+w.pick(w.symbols...)+"]")
		}
		if w.oneIn(5) {
			keys = append(keys, "start: "+w.pick(w.rules...))
		}
		text += "  - {" + strings.Join(keys, ", ") + "}\n"
	}
	return text
}

func (w *writer) demand(staff int) string {
	demanded := w.symbols[:1+w.IntN(2)]
	text := "demand:\n"
	for _, symbol := range demanded {
		rows := func() string { return fmt.Sprint(min(w.IntN(staff+2), w.IntN(staff+1), w.IntN(staff+1))) }
		text += "  " + symbol + ": " + w.perSlot(rows) + "\n"
	}
	rate := func() string { return w.perSlot(w.number) }
	var rates []string
	for _, key := range []string{"under", "over"} {
		if w.oneIn(2) {
			rates = append(rates, key+": "+w.pick(rate(), w.mapping(demanded, rate)))
		}
	}
	return text + "penalty: {" + strings.Join(rates, ", ") + "}\n"
}
