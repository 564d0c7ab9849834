package pricing

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// duals is what a Pricer knows of the branches.
type duals struct {
	branches []Branch
	fixed    []int64   // the dual of each
	ofTeams  [][]int   // the branches on each team alone
	onLeaves []int64   // the duals of those on everyone, summed for each leaf
	onAnds   []andDual // in the graph last priced, by node

	savedTotal big.Int
	savedBests []int64
}

// An andDual is the dual of a branch on some Ands of one node.
type andDual struct {
	node, first, end int32
	dual             int64
}

func (p *Pricer) priceBranches(branches []Branch, fixed func(float64) int64) {
	if len(p.branches) > 0 {
		clear(p.onLeaves)
		for team := range p.ofTeams {
			p.ofTeams[team] = p.ofTeams[team][:0]
		}
	}
	p.branches, p.fixed = branches, p.fixed[:0]
	for i, b := range branches {
		p.fixed = append(p.fixed, 0)
		if dual := fixed(b.Dual); dual < 0 == b.AtMost {
			p.setDual(i, dual)
		}
		if b.Team != Everyone {
			p.ofTeams[b.Team] = append(p.ofTeams[b.Team], i)
		}
	}
}

// setDual leaves the teams to be priced again.
func (p *Pricer) setDual(i int, dual int64) {
	b, change := p.branches[i], dual-p.fixed[i]
	p.fixed[i] = dual
	if !b.IsBar {
		p.add(change, b.Count)
	}
	if b.Team == Everyone {
		p.payLeaves(b, change)
	}
}

// payLeaves charges the other leaves of its slot for a bar that asks for one. Rows that keep it then have no part of
// its large dual in their values.
func (p *Pricer) payLeaves(b Branch, dual int64) {
	r := p.relaxation
	for leaf := range r.LeavesOf(b.Feature) {
		p.onLeaves[leaf] += dual
	}
	if b.IsBar && !b.AtMost {
		slot, _ := r.Problem.Split(grammar.Node(b.Index))
		for leaf := r.Problem.Leaf(slot, 0); leaf < r.Problem.Leaf(slot+1, 0); leaf++ {
			p.onLeaves[leaf] -= dual
		}
	}
}

// takeUpTeam adds the duals of a team's own branches, until putDownTeam.
func (p *Pricer) takeUpTeam(team int) {
	g := p.relaxation.Graphs[team]
	p.onAnds = p.onAnds[:0]
	for _, i := range p.ofTeams[team] {
		switch b, dual := p.branches[i], p.fixed[i]; {
		case dual == 0:
		case b.Kind == OfAnds:
			p.onAnds = append(p.onAnds, andDual{g.Owner(b.First), b.First, b.End, dual})
		case b.Kind == OfAndSet:
			for _, and := range *b.Set {
				p.onAnds = append(p.onAnds, andDual{g.Owner(and), and, and + 1, dual})
			}
		default:
			p.payLeaves(b, dual)
		}
	}
	slices.SortFunc(p.onAnds, func(a, b andDual) int { return cmp.Compare(a.node, b.node) })
}

func (p *Pricer) putDownTeam(team int) {
	for _, i := range p.ofTeams[team] {
		if b := p.branches[i]; b.Kind == OfLeaf || b.Kind == OfSymbol {
			p.payLeaves(b, -p.fixed[i])
		}
	}
}

// Drop takes away the dual of one of the branches last priced, if the bound then stays above a limit.
func (p *Pricer) Drop(i int, limit int64) (dropped bool) {
	r, dual := p.relaxation, p.fixed[i]
	p.savedTotal.Set(&p.total)
	p.savedBests = append(p.savedBests[:0], p.bests...)
	p.setDual(i, 0)
	for team, before := range p.savedBests {
		if p.branches[i].Counts(team) {
			p.bests[team] = p.lower(team)
			p.add(p.bests[team]-before, int64(r.Members(team)))
		}
	}
	if p.Room(limit) < 0 {
		return true
	}
	p.setDual(i, dual)
	p.total.Set(&p.savedTotal)
	copy(p.bests, p.savedBests)
	return false
}
