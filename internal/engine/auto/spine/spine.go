// Package spine plans one employee's row where counters are too wide to be built into the DAG.
//
// A row is a path along the spine of its DAG, and each step of it takes a piece, such as a shift. So a pass is the
// usual l pass over the pieces, and then a shortest path. One counter is kept exactly: each node has a vector
// with its l for each value of that counter, and a step is a shifted element-wise minimum. The other counters have
// prices, and labels are searched against that pass where the best path breaks them.
package spine

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
)

// A spine is a DAG in the form for planning. Teams with one DAG share it. It never changes.
type spine struct {
	tuning         *tuning.Spine
	slots, symbols int
	sums           []*compile.Sum
	fixed          []bool // for each sum, whether all derivations of any one piece add the same

	// The pieces are the leaves, then the constants, and then the OR nodes in the order of their ends.
	leafAmounts [][]entry
	constants   []constant
	ands        []ownedAnd
	firstAnd    []int32 // for each OR node, and one more
	endingBy    []int32 // for each boundary, how many OR nodes end there or before

	// The nodes are in the order of their starts, parents first. The last is the end of the row.
	starts   []int32
	firstArc []int32
	arcs     []arc
	amounts  [][]entry // that arcs have; the first is empty

	// These are for nudges.
	extents     []extent // of each arc; nil if there are to be none
	onward      []extent // of all arcs of each node
	longestStep int32
	idleOrs     []run    // of the arcs that are idle
	nearOrs     sync.Map // for each shift met so far
}

// An entry is what something adds to one of the spine's sums.
type entry = compile.Addend

// A constant is what an And adds apart from its children.
type constant struct {
	weight  int64
	amounts []entry
}

type and struct{ left, right int32 }

type ownedAnd struct{ left, right, owner int32 }

type arc struct{ piece, next, amounts int32 }

func (s *spine) leaves() int32    { return int32(s.slots * s.symbols) }
func (s *spine) terminals() int32 { return s.leaves() + int32(len(s.constants)) }
func (s *spine) nothing() int32   { return s.leaves() } // the first constant
func (s *spine) end() int32       { return int32(len(s.starts) - 1) }

func (s *spine) arcsOf(node int32) []arc { return s.arcs[s.firstArc[node]:s.firstArc[node+1]] }

func (s *spine) andsOf(piece int32) []ownedAnd {
	or := piece - s.terminals()
	return s.ands[s.firstAnd[or]:s.firstAnd[or+1]]
}

// A Team is a team of the problem with its spine.
type Team struct {
	team     *compile.Team
	spine    *spine
	counters []counter
	dearest  float64 // the most that they can cost together
	// rationed says that several counters run over most of the row. Only a window as long can move work within them.
	rationed bool
}

// A counter knows its place in the spine.
type counter struct {
	compile.Counter
	sum      int32
	slots    grammar.Range // on which its sum depends
	from, to int32         // the boundaries of the steps that add to it
	longest  int64         // the most that one step adds
}

// NewTeams is for a problem that is not Hopeless.
func NewTeams(ctx context.Context, p *compile.Problem) ([]*Team, error) {
	type kind struct {
		dag    *grammar.DAG
		capped *compile.Team // whose weights are amounts
	}
	members := map[kind][]*Team{}
	var kinds []kind
	var teams []*Team
	for i := range p.Teams {
		team := &Team{team: &p.Teams[i]}
		key := kind{dag: team.team.DAG}
		if team.team.Capped {
			key.capped = team.team
		}
		if members[key] == nil {
			kinds = append(kinds, key)
		}
		members[key] = append(members[key], team)
		teams = append(teams, team)
	}
	for _, key := range kinds {
		if err := shareSpine(ctx, members[key]); err != nil {
			return nil, err
		}
	}
	return teams, nil
}

func shareSpine(ctx context.Context, teams []*Team) error {
	var sums []*compile.Sum
	places := map[*compile.Sum]int32{}
	for _, t := range teams {
		for _, c := range t.team.AllCounters() {
			if _, known := places[c.Sum]; !known {
				places[c.Sum] = int32(len(sums))
				sums = append(sums, c.Sum)
			}
			t.counters = append(t.counters, counter{Counter: c, sum: places[c.Sum], slots: c.Sum.Slots(t.team.DAG)})
		}
	}
	s, err := newSpine(ctx, teams[0].team, sums)
	if err != nil {
		return err
	}
	reach := s.reach()
	for _, t := range teams {
		t.spine = s
		long := 0
		for i := range t.counters {
			c := &t.counters[i]
			t.dearest += float64(c.Dearest())
			c.from, c.to, c.longest = reach[c.sum].from, reach[c.sum].to, reach[c.sum].longest
			if int(c.to-c.from) > s.slots/2 {
				long++
			}
		}
		t.rationed = long > 1
	}
	return nil
}

// reach finds for each sum where steps add to it, and how much.
func (s *spine) reach() []counter {
	reach := slices.Repeat([]counter{{from: int32(s.slots)}}, len(s.sums))
	for node := range s.end() {
		for _, a := range s.arcsOf(node) {
			for _, e := range s.amounts[a.amounts] {
				r := &reach[e.Sum]
				r.from = min(r.from, s.starts[node])
				r.to = max(r.to, s.starts[node]+1)
				r.longest = max(r.longest, e.Amount)
			}
		}
	}
	for sum, fixed := range s.fixed {
		if !fixed {
			reach[sum].from, reach[sum].to = 0, int32(s.slots)
		}
	}
	return reach
}

func newSpine(ctx context.Context, team *compile.Team, sums []*compile.Sum) (*spine, error) {
	terminals := team.Terminals(sums)
	loose, err := looseSums(ctx, team.DAG, terminals)
	if err != nil {
		return nil, err
	}
	d, err := splitPieces(ctx, team.DAG, terminals, loose)
	if err == nil && d != team.DAG {
		loose, err = looseSums(ctx, d, terminals)
	}
	if err != nil {
		return nil, err
	}
	return build(ctx, d, terminals, loose)
}

// splitPieces splits them by what they add: to all loose sums if that fits, or else to the first, or else not at all.
func splitPieces(
	ctx context.Context, d *grammar.DAG, terminals *compile.Terminals, loose []int32,
) (*grammar.DAG, error) {
	const smallAnyway, maxGrowth = 200_000, 4
	for _, count := range slices.Compact([]int{len(loose), min(len(loose), 1)}) {
		if count == 0 {
			break
		}
		split, err := product.WithFixedPieces(ctx, d, mixed(terminals, loose[:count]), smallAnyway+maxGrowth*d.Size())
		if split != nil || err != nil && !errors.Is(err, product.ErrTooLarge) {
			return split, err
		}
	}
	return d, nil
}
