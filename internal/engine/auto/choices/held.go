package choices

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// The climb works on the part of each graph that keeps the choices in force. The exact bound works on the whole,
// with a penalty on the rest, so that it can do without a choice.

// A person has the part of their graph that keeps the choices in force.
type person struct {
	bars  []pricing.Branch
	graph *pricing.Graph // nil if there is no such row
}

// listBars gives their duals only a sign.
func (s *Search) listBars() {
	made := slices.DeleteFunc(slices.Clone(s.choices), s.isOpen)
	slices.SortFunc(made, func(a, b *choice) int { return s.solver.Time(a.lit) - s.solver.Time(b.lit) })
	s.bars = s.bars[:0]
	for _, c := range made {
		bar := pricing.Branch{Feature: c.Feature, Count: 1, Dual: 1, IsBar: true}
		if s.solver.IsFalse(c.lit) {
			bar = pricing.Branch{Feature: c.Feature, AtMost: true, Dual: -1, IsBar: true}
		}
		s.bars = append(s.bars, bar)
	}
	s.spend(10*len(s.choices) + 100*len(made))
}

func (s *Search) isOpen(c *choice) bool { return !s.solver.IsTrue(c.lit) && !s.solver.IsFalse(c.lit) }

// holdGraphs brings everyone's graph up to date. It stops at a person who has no row left.
func (s *Search) holdGraphs() (stranded *person) {
	bars := make([][]pricing.Branch, len(s.people))
	for _, bar := range s.bars {
		bars[bar.Team] = append(bars[bar.Team], bar)
	}
	for i := range s.people {
		p := &s.people[i]
		if !slices.Equal(p.bars, bars[i]) {
			s.hold(i, bars[i])
		}
		if p.graph == nil {
			return p
		}
	}
	return nil
}

func (s *Search) hold(i int, bars []pricing.Branch) {
	p, problem := &s.people[i], s.relaxation.Problem
	if p.graph == nil || len(p.bars) > len(bars) || !slices.Equal(p.bars, bars[:len(p.bars)]) {
		p.graph = s.relaxation.Graphs[i]
	}
	barred := make([]bool, problem.Leaves())
	for _, bar := range bars {
		slot, _ := problem.Split(grammar.Node(bar.Index))
		for leaf := problem.Leaf(slot, 0); leaf < problem.Leaf(slot+1, 0); leaf++ {
			barred[leaf] = barred[leaf] || int32(leaf) == bar.Index == bar.AtMost
		}
	}
	s.spend(15 * len(p.graph.Ands))
	p.bars, p.graph = bars, p.graph.Holding(func(leaf grammar.Node) bool { return !barred[leaf] })
	if p.graph != nil {
		s.tracker.Hold(i, p.graph)
	}
}
