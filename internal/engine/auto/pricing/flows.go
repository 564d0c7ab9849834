package pricing

// For a certificate, the graphs are the networks of the flow model, one for each flow. Every bound that the prices give
// then holds for that model's linear relaxation, and a count on a graph's Ands is a sum of its variables.

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// RelaxFlows returns the relaxation whose teams are the model's flows, and whose constraints are its Charges.
func RelaxFlows(m *flow.Model, ceiling int64, values *tuning.Values) *Relaxation {
	p := m.Problem
	split := *p
	split.Teams = nil
	for _, f := range m.Flows {
		team := *f.Team
		team.Rows = f.Rows
		split.Teams = append(split.Teams, team)
	}
	r := &Relaxation{Ties: cellTies(p, values), Whole: p}
	r.Problem = &split
	for i, team := range split.Teams {
		for _, counter := range team.AllCounters() {
			r.Constraints = append(r.Constraints, counterConstraint(&split, i, counter))
		}
	}
	return r.KeepLive(m, slices.Repeat([]bool{true}, len(m.Variables)), ceiling)
}

// KeepLive returns a relaxation of flows with only the live arcs and pieces, which hold all rosters within a limit.
func (r *Relaxation) KeepLive(m *flow.Model, live []bool, limit int64) *Relaxation {
	kept := *r
	kept.Within = limit
	kept.Constraints = slices.Clone(r.Constraints)
	cut := func(side convex.Side, pieces []flow.Var) convex.Side {
		if dead := slices.IndexFunc(pieces, func(v flow.Var) bool { return !live[v] }); dead >= 0 {
			return side[:dead]
		}
		return side
	}
	for i, charge := range m.Charges() {
		cost := &kept.Constraints[i].Cost
		cost.Below = cut(cost.Below, charge.Short)
		cost.Above = cut(cost.Above, charge.Over)
	}
	kept.Graphs = nil
	firstCounter := len(m.Cells)
	for _, f := range m.Flows {
		b := &networkBuilder{
			builder: newBuilder(r.Whole, f.TeamNumber, firstCounter),
			runs:    map[flow.Run]int32{},
			extras:  map[string]int32{},
		}
		kept.Graphs = append(kept.Graphs, b.build(&f, live))
		firstCounter += len(f.Counters)
	}
	return &kept
}

// Arcs returns the arcs that a feature OfAnds counts in a relaxation of flows, or nil if it is part of an arc.
func (r *Relaxation) Arcs(f Feature) []int32 {
	arcs := r.Graphs[f.Team].sources[f.First:f.End]
	if arcs[0] == absent {
		return nil
	}
	return arcs
}

type networkBuilder struct {
	*builder
	runs   map[flow.Run]int32
	extras map[string]int32
}

func (b *networkBuilder) build(f *flow.Flow, live []bool) *Graph {
	nodes := make([]int32, f.Network.Nodes)
	for node := f.Network.Nodes - 1; node >= 0; node-- {
		var ands []copied
		for at, end := f.Network.Span(node); at < end; at++ {
			if live[f.Through[at]] {
				ands = append(ands, copied{b.and(&f.Network.Arcs[at], nodes), int32(at)})
			}
		}
		if ands != nil {
			nodes[node] = b.or(ands...)
		}
	}
	return b.finish()
}

func (b *networkBuilder) and(arc *flow.Arc, nodes []int32) And {
	var parts []int32
	if arc.Weight > 0 || len(arc.Events) > 0 {
		parts = append(parts, b.extra(arc.Weight, arc.Events))
	}
	for _, run := range arc.Runs {
		parts = append(parts, b.run(run))
	}
	for _, child := range arc.Children {
		parts = append(parts, nodes[child])
	}
	for len(parts) < 2 {
		parts = append(parts, b.extra(0, nil))
	}
	last := len(parts) - 1
	left := parts[0]
	for _, part := range parts[1:last] {
		left = b.join(left, part)
	}
	return And{left, parts[last]}
}

// run splits at the roundest boundary inside, so that runs share their halves.
func (b *networkBuilder) run(run flow.Run) int32 {
	if node, known := b.runs[run]; known {
		return node
	}
	last := run.End - 1
	if run.Start == last {
		b.runs[run] = b.leaf(b.team.DAG.Leaf(last, run.Symbol))
		return b.runs[run]
	}
	lowBits := bits.Len(uint(run.Start^last)) - 1
	left, right := run, run
	left.End = last >> lowBits << lowBits
	right.Start = left.End
	b.runs[run] = b.join(b.run(left), b.run(right))
	return b.runs[run]
}

// extra returns the terminal for what an arc adds apart from its runs and children.
func (b *networkBuilder) extra(weight int64, events []int) int32 {
	key := fmt.Sprint(weight, events)
	if terminal, known := b.extras[key]; known {
		return terminal
	}
	var entries []Entry
	firstTotal := b.firstCounter
	if b.team.Capped {
		entries = append(entries, Entry{b.firstCounter, weight})
		firstTotal++
	}
	for _, counter := range events {
		entries = append(entries, Entry{firstTotal + int32(counter), 1})
	}
	b.extras[key] = b.terminal(Terminal{grammar.None, weight, entries})
	return b.extras[key]
}
