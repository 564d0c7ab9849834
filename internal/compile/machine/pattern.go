package machine

// Patterns are matched as by the subset construction. A thread is one match under way: a stack that says, for each
// open alternative, which item is next, how often that may still be repeated, and how long the alternative may still
// grow. A new thread begins in every slot. One that can do no more than another is dropped, which keeps counts and
// lengths from multiplying the states.

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Matcher is the machine of some patterns.
type Matcher struct {
	sequences []sequence
	patterns  []pattern
	timed     []*grammar.Alternative // those with a start or an end
	work      int
	lap       int // the slots of a row, if that is part of a ring

	names  map[string]string // a short one for each set of threads
	states map[string][]thread
	steps  map[stepKey]matched
}

type pattern struct {
	sequences []int32
	cost      int64 // grammar.Infinite forbids it
}

// A sequence is an alternative.
type sequence struct {
	guard *grammar.Alternative
	items []item
}

// An item is some symbols, or else a choice of sequences.
type item struct {
	symbols   []grammar.Symbol
	sequences []int32
	repeats   grammar.Range
}

type thread struct {
	pattern int32
	frames  []frame
}

type frame struct {
	sequence, item  int32
	repeats, length grammar.Range // what is left of each
}

type stepKey struct {
	from   string
	symbol grammar.Symbol
	timing string // all that the step depends on of its slot
}

type matched struct {
	outcome product.Outcome
	legal   bool
}

// NewMatcher returns one without patterns. lap is the slots of a row in a ring, and otherwise 0.
func NewMatcher(lap int) *Matcher {
	return &Matcher{
		lap:   lap,
		names: map[string]string{"": ""}, states: map[string][]thread{}, steps: map[stepKey]matched{},
	}
}

// Add adds a pattern with the cost of each slot in which a match ends. grammar.Infinite forbids it.
func (m *Matcher) Add(p grammar.Pattern, cost int64) {
	m.patterns = append(m.patterns, pattern{m.addSequences(p.Alternatives), cost})
}

func (m *Matcher) addSequences(alternatives []grammar.Alternative) (numbers []int32) {
	for i := range alternatives {
		s := sequence{guard: &alternatives[i]}
		if s.guard.Start != nil || s.guard.End != nil {
			m.timed = append(m.timed, s.guard)
		}
		for _, written := range s.guard.Items {
			it := item{symbols: symbolsOf(written), repeats: grammar.Range{Min: written.Min, Max: written.Max}}
			if it.symbols == nil {
				it.sequences = m.addSequences(written.Group)
			}
			s.items = append(s.items, it)
		}
		numbers = append(numbers, int32(len(m.sequences)))
		m.sequences = append(m.sequences, s)
	}
	return numbers
}

// symbolsOf returns nil unless one occurrence of the item is just one of some symbols.
func symbolsOf(it grammar.Item) (symbols []grammar.Symbol) {
	if it.Kind == grammar.Terminal {
		return []grammar.Symbol{it.Symbol}
	}
	for _, a := range it.Group {
		if a.Restricted() || len(a.Items) != 1 || a.Items[0].Min != 1 || a.Items[0].Max != 1 {
			return nil
		}
		inner := symbolsOf(a.Items[0])
		if inner == nil {
			return nil
		}
		symbols = append(symbols, inner...)
	}
	return symbols
}

// Kind implements product.Machine.
func (m *Matcher) Kind(symbol grammar.Symbol) string {
	var kind []byte
	for i, s := range m.sequences {
		for k, it := range s.items {
			if slices.Contains(it.symbols, symbol) {
				kind = binary.AppendUvarint(binary.AppendUvarint(kind, uint64(i)), uint64(k))
			}
		}
	}
	return string(kind)
}

// Step implements product.Machine.
func (m *Matcher) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	key := stepKey{from, symbol, m.Timing(slot)}
	result, known := m.steps[key]
	if !known {
		result = m.match(slot, m.states[from], symbol)
		m.steps[key] = result
	}
	return result.outcome, result.legal
}

// Recall implements Recaller.
func (m *Matcher) Recall(past roster.Row) (state string, ok bool) { return recall(m, past) }

// mayStart and mayEnd look up a boundary. A ring's border is before the row for a start, and after it for an end.
func (m *Matcher) mayStart(a *grammar.Alternative, boundary int) bool {
	if boundary == m.lap {
		boundary = 0
	}
	return a.Start == nil || a.Start.Has(boundary)
}

func (m *Matcher) mayEnd(a *grammar.Alternative, boundary int) bool {
	if boundary == 0 {
		boundary = m.lap
	}
	return a.End == nil || a.End.Has(boundary)
}

// Timing implements product.Timed.
func (m *Matcher) Timing(slot int) string {
	var timing []byte
	for _, a := range m.timed {
		for boundary := slot; boundary <= slot+1; boundary++ {
			timing = strconv.AppendBool(timing, m.mayStart(a, boundary))
			timing = strconv.AppendBool(timing, m.mayEnd(a, boundary))
		}
	}
	return string(timing)
}

// spend reports whether the matcher may go on. Its work counts in comparisons of two threads.
func (m *Matcher) spend(work int) bool {
	const maxWork = 200_000_000
	m.work += work
	return m.work <= maxWork
}

func (m *Matcher) match(slot int, waiting []thread, symbol grammar.Symbol) (result matched) {
	begun := closure{matcher: m, boundary: slot, seen: map[string]bool{}, ended: make([]bool, len(m.patterns))}
	for i, p := range m.patterns {
		begun.enter(thread{pattern: int32(i)}, p.sequences)
	}
	next := closure{matcher: m, boundary: slot + 1, seen: map[string]bool{}, ended: make([]bool, len(m.patterns))}
	for _, t := range slices.Concat(waiting, begun.waiting) {
		if t, alive := m.consume(t, symbol); alive {
			next.follow(t)
		}
	}
	if !m.spend(len(next.waiting) * len(next.waiting)) {
		return matched{product.Outcome{GaveUp: true}, true}
	}
	result.legal = true
	for i, ended := range next.ended {
		if ended {
			result.legal = result.legal && m.patterns[i].cost < grammar.Infinite
			result.outcome.Weight = min(result.outcome.Weight+m.patterns[i].cost, grammar.Infinite)
		}
	}
	result.outcome.To = m.intern(undominated(next.waiting))
	return result
}

func less(r grammar.Range) grammar.Range {
	if r.Max != grammar.Unbounded {
		r.Max--
	}
	r.Min = max(r.Min-1, 0)
	return r
}

func (t thread) clone() thread { return thread{t.pattern, slices.Clone(t.frames)} }

func (t thread) top() *frame { return &t.frames[len(t.frames)-1] }

// consume is for a thread that waits for a symbol.
func (m *Matcher) consume(t thread, symbol grammar.Symbol) (_ thread, alive bool) {
	if !slices.Contains(m.sequences[t.top().sequence].items[t.top().item].symbols, symbol) {
		return t, false
	}
	t = t.clone()
	t.top().repeats = less(t.top().repeats)
	for i := range t.frames {
		if t.frames[i].length.Max == 0 {
			return t, false
		}
		t.frames[i].length = less(t.frames[i].length)
	}
	return t, true
}

func (t thread) key() string {
	key := binary.AppendUvarint(nil, uint64(t.pattern))
	key = binary.AppendUvarint(key, uint64(len(t.frames)))
	for _, f := range t.frames {
		key = binary.AppendUvarint(key, uint64(f.sequence))
		for _, n := range [...]int{int(f.item), f.repeats.Min, f.repeats.Max, f.length.Min, f.length.Max} {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	return string(key)
}

func (m *Matcher) intern(threads []thread) string {
	keys := make([]string, len(threads))
	for i, t := range threads {
		keys[i] = t.key()
	}
	slices.Sort(keys)
	whole := strings.Join(keys, "")
	if _, known := m.names[whole]; !known {
		m.names[whole] = strconv.Itoa(len(m.names))
		m.states[m.names[whole]] = threads
	}
	return m.names[whole]
}
