package flow

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// The rows that hold a leaf are those on the runs that cover it. A sum over those runs is long, so there are
// two shorter forms. The symbol that fills most of a row takes what the others leave of each slot. A symbol
// with long runs is counted by differences: the slot before, plus the runs that start, less those that end.

// addLeaves counts the rows that hold each leaf.
func (m *Model) addLeaves(f int) {
	flow := &m.Flows[f]
	d := flow.Team.DAG
	rows := int64(len(flow.Rows))
	flow.Holds = slices.Repeat([]Var{None}, d.Leaves())
	for leaf := range d.Empty() {
		if flow.Team.Has(leaf) {
			name := fmt.Sprintf("x_%d_%s_%d", f, slotName(m.Problem, d.Slot(leaf)), d.Symbol(leaf))
			flow.Holds[leaf] = m.addVariable(Variable{Name: name, Upper: rows})
		}
	}
	for slot := range d.Slots {
		var terms []Term
		for symbol := range grammar.Symbol(d.Symbols) {
			terms = appendTerm(terms, 1, flow.Holds[d.Leaf(slot, symbol)])
		}
		equation := m.require(fmt.Sprintf("slot_%d_%s", f, slotName(m.Problem, slot)), terms, Equal, rows)
		m.define(flow.Holds[d.Leaf(slot, flow.Team.Ranking[0])], equation)
	}
	for symbol, runs := range flow.runsBySymbol() {
		if grammar.Symbol(symbol) == flow.Team.Ranking[0] {
			continue
		}
		first := len(m.Definitions)
		for slot, terms := range flow.countRuns(grammar.Symbol(symbol), runs) {
			if len(terms) > 0 {
				name := fmt.Sprintf("leaf_%d_%s_%d", f, slotName(m.Problem, slot), symbol)
				equation := m.require(name, terms, Equal, 0)
				m.define(flow.Holds[d.Leaf(slot, grammar.Symbol(symbol))], equation)
			}
		}
		slices.Reverse(m.Definitions[first:]) // a difference refers to the slot before
	}
}

func (m *Model) define(v Var, equation int) {
	if v != None {
		m.Definitions = append(m.Definitions, Definition{equation, v})
	}
}

// A takenRun is a run with the variable of its arc.
type takenRun struct {
	start, end int
	through    Var
}

func (f *Flow) runsBySymbol() [][]takenRun {
	runs := make([][]takenRun, f.Team.DAG.Symbols)
	for i, arc := range f.Network.Arcs {
		for _, run := range arc.Runs {
			runs[run.Symbol] = append(runs[run.Symbol], takenRun{run.Start, run.End, f.Through[i]})
		}
	}
	return runs
}

// countRuns returns, for each slot, a sum that is 0 when Holds counts the symbol's runs.
func (f *Flow) countRuns(symbol grammar.Symbol, runs []takenRun) [][]Term {
	d := f.Team.DAG
	covered := 0
	for _, run := range runs {
		covered += run.end - run.start
	}
	byDifference := covered > 2*len(runs) // then it takes fewer terms

	sums := make([][]Term, d.Slots+1)
	for slot := range d.Slots {
		holds := f.Holds[d.Leaf(slot, symbol)]
		sums[slot] = appendTerm(sums[slot], 1, holds)
		if byDifference {
			sums[slot+1] = appendTerm(sums[slot+1], -1, holds)
		}
	}
	for _, run := range runs {
		if byDifference {
			sums[run.start] = append(sums[run.start], Term{-1, run.through})
			sums[run.end] = append(sums[run.end], Term{1, run.through})
			continue
		}
		for slot := run.start; slot < run.end; slot++ {
			sums[slot] = append(sums[slot], Term{-1, run.through})
		}
	}
	return sums[:d.Slots]
}
