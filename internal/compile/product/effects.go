package product

import (
	"context"
	"encoding/binary"
	"errors"
	"hash/maphash"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// maxEffectEntries bounds the tables of all effects together.
const maxEffectEntries = 20_000_000

// WithAutomaton returns the DAG of the rows that the automaton accepts, with its weights and marks, or nil.
func WithAutomaton(ctx context.Context, d *grammar.DAG, a *Automaton, budget int) (*grammar.DAG, error) {
	e := &effects{dag: d, automaton: a, tables: [][]transition{nil}, seed: maphash.MakeSeed()}
	e.byHash = map[uint64][]effect{}
	e.joined = map[[2]int32]effect{}
	result, err := multiply(ctx, d, e, budget)
	if e.entries > maxEffectEntries || errors.Is(err, ErrTooLarge) {
		return plainProduct(ctx, d, a, budget) // the grammar has no spine to speak of
	}
	return result, err
}

// effects is the rule of an automaton. An effect is a table, which says where a stretch leads from each state.
// Equal tables are one effect, wherever in the row they stand.
type effects struct {
	dag       *grammar.DAG
	automaton *Automaton
	tables    [][]transition
	entries   int
	seed      maphash.Seed
	byHash    map[uint64][]effect
	joined    map[[2]int32]effect

	table []transition
	key   []byte
}

// intern returns the effect of e.table.
func (e *effects) intern() effect {
	e.key = e.key[:0]
	alive := false
	for _, t := range e.table {
		alive = alive || t.to != nowhere
		e.key = binary.LittleEndian.AppendUint64(e.key, uint64(t.to)^uint64(t.mark)<<20^uint64(t.weight)<<40)
	}
	if !alive || e.entries > maxEffectEntries {
		return dead
	}
	hash := maphash.Bytes(e.seed, e.key)
	for _, known := range e.byHash[hash] {
		if slices.Equal(e.tables[known], e.table) {
			return known
		}
	}
	added := effect(len(e.tables))
	e.tables = append(e.tables, slices.Clone(e.table))
	e.entries += len(e.table)
	e.byHash[hash] = append(e.byHash[hash], added)
	return added
}

func (e *effects) ofLeaf(leaf grammar.Node) effect {
	a := e.automaton
	if !a.allowed[leaf] {
		return dead
	}
	slot, symbol := e.dag.Slot(leaf), e.dag.Symbol(leaf)
	e.table = e.table[:0]
	for from := range int32(a.statesBefore(slot)) {
		e.table = append(e.table, a.at(slot, from, symbol))
	}
	return e.intern()
}

func (e *effects) join(_ grammar.Node, _ grammar.And, left, right effect) effect {
	if left == 0 || right == 0 {
		return left + right
	}
	key := [2]int32{int32(left), int32(right)}
	if known, ok := e.joined[key]; ok {
		return known
	}
	e.table = e.table[:0]
	for _, first := range e.tables[left] {
		both := transition{to: nowhere}
		if first.to != nowhere && e.tables[right][first.to].to != nowhere {
			both = e.tables[right][first.to]
			both.weight = min(first.weight+both.weight, grammar.Infinite)
			both.mark = e.automaton.marks.join(first.mark, both.mark)
		}
		e.table = append(e.table, both)
	}
	e.joined[key] = e.intern()
	return e.joined[key]
}

func (e *effects) step(from state, by effect, _ grammar.Node) (move, bool) {
	if by == 0 {
		return move{to: from}, true
	}
	t := e.tables[by][from]
	return move{state(t.to), t.weight, t.mark}, t.to != nowhere
}
