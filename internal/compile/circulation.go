package compile

// The lines of a ring are alike, so a search that counts rows should not have to tell them apart. Each row leads from
// one state of the border to another. Rows can be put in rings exactly if as many end in each state as begin in it,
// and in one ring if they also hang together. The cells say the first; Join sees to the second.

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Circulation returns the problem in which the lines of each ring are one team, or p if they cannot be.
// Its bounds hold for p, and its rosters are rosters of p once they have passed Join.
func (p *Problem) Circulation(ctx context.Context) (*Problem, error) {
	if !p.HasRings() {
		return p, nil
	}
	merged := *p
	merged.circulates = true
	merged.Teams = slices.DeleteFunc(slices.Clone(p.Teams), func(t Team) bool { return t.isChained })
	teamOf := make([]*Team, p.Staff)
	for i, team := range p.Teams {
		teamOf[team.Rows[0]] = &p.Teams[i]
	}
	for _, r := range p.rings {
		team := *teamOf[r.rows[0]]
		differs := func(row int) bool { return teamOf[row].kind != team.kind }
		hasOneBorder := len(r.rules.automata) <= 1 && r.rules.left == nil
		if len(r.rows) > 1 && !hasOneBorder || slices.ContainsFunc(r.rows, differs) {
			return p, nil
		}
		team.Rows = r.rows
		merged.Teams = append(merged.Teams, team)
	}
	if len(merged.Teams) == len(p.Teams) {
		return p, nil
	}
	return &merged, merged.listCells(ctx)
}

// HasRings reports whether cells chain any rows into rings.
func (p *Problem) HasRings() bool { return len(p.rings) > 0 }

// Circulates reports whether a team's rows must hang together.
func (p *Problem) Circulates(team int) bool {
	return p.circulates && p.IsFramed() && p.Teams[team].isChained && len(p.Teams[team].Rows) > 1
}

// Join is given a roster that keeps the cells, and its cost. It returns one in which each ring's rows are in order,
// and that costs no more. If it finds none, the cost is grammar.Infinite.
func (p *Problem) Join(r roster.Roster, cost int64) (roster.Roster, int64) {
	if !p.circulates || cost >= grammar.Infinite {
		return r, cost
	}
	joined := slices.Clone(r)
	for i := range p.Teams {
		if !p.Circulates(i) {
			continue
		}
		c := &circuit{team: &p.Teams[i]}
		c.head, c.tail = p.Border(0)
		for _, row := range c.team.Rows {
			c.rows = append(c.rows, r[row])
		}
		if !c.connect() {
			return nil, grammar.Infinite
		}
		cost -= c.saved
		for line, row := range c.tour() {
			joined[c.team.Rows[line]] = row
		}
	}
	return joined, cost
}

// A circuit is the rows of one team that circulates.
type circuit struct {
	team       *Team
	head, tail int
	rows       []roster.Row
	saved      int64 // by splicing
	lower      []int64
}

// connect reports whether the rows now hang together.
func (c *circuit) connect() bool {
	for {
		parts := graph.NewParts(c.team.DAG.Symbols)
		for _, row := range c.rows {
			parts.Unite(int(row[c.head]), int(row[c.tail]))
		}
		partOf := func(row roster.Row) int { return parts.Of(int(row[c.head])) }
		if !slices.ContainsFunc(c.rows, func(row roster.Row) bool { return partOf(row) != partOf(c.rows[0]) }) {
			return true
		}
		if !c.spliceAny(partOf) {
			return false
		}
	}
}

// spliceAny unites two parts, where a row of each passes through one node of the spine.
func (c *circuit) spliceAny(partOf func(roster.Row) int) bool {
	d := c.team.DAG
	c.lower = slices.Grow(c.lower[:0], d.Nodes())[:d.Nodes()]
	passing := map[grammar.Node][]int{}
	for i, row := range c.rows {
		for _, n := range c.spineOf(row) {
			for _, other := range passing[n] {
				if partOf(c.rows[other]) != partOf(row) && c.splice(i, other, int(d.Span(n).Start)) {
					return true
				}
			}
			passing[n] = append(passing[n], i)
		}
	}
	return false
}

// spineOf returns the nodes that a lightest derivation of a row has on the spine, after its head.
func (c *circuit) spineOf(row roster.Row) (nodes []grammar.Node) {
	d := c.team.DAG
	c.team.Weigh(row, c.lower)
	for n := d.Root(); n > d.Empty(); {
		if int(d.Span(n).Start) > c.head {
			nodes = append(nodes, n)
		}
		attains := func(and grammar.And) bool { return and.Weight+c.lower[and.Left]+c.lower[and.Right] == c.lower[n] }
		_, n = product.Step(d, d.Ands(n)[slices.IndexFunc(d.Ands(n), attains)])
	}
	return nodes
}

// splice lets two rows swap all from a slot on, unless their counters make that dearer. No cell sees a change.
func (c *circuit) splice(i, j, slot int) bool {
	weigh := func(rows ...roster.Row) (sum int64) {
		for _, row := range rows {
			sum += c.team.Weigh(row, c.lower)
		}
		return sum
	}
	first, second := c.rows[i], c.rows[j]
	newFirst, newSecond := slices.Concat(first[:slot], second[slot:]), slices.Concat(second[:slot], first[slot:])
	saved := weigh(first, second) - weigh(newFirst, newSecond)
	if saved < 0 {
		return false
	}
	c.rows[i], c.rows[j] = newFirst, newSecond
	c.saved += saved
	return true
}

// tour is Hierholzer's: it walks until it is stuck, and backs up to a state that still has a row to begin.
func (c *circuit) tour() (tour []roster.Row) {
	waiting := map[grammar.Symbol][]roster.Row{}
	for _, row := range c.rows[1:] {
		waiting[row[c.head]] = append(waiting[row[c.head]], row)
	}
	for walk := []roster.Row{c.rows[0]}; len(walk) > 0; {
		last := walk[len(walk)-1]
		if next := waiting[last[c.tail]]; len(next) > 0 {
			walk = append(walk, next[0])
			waiting[last[c.tail]] = next[1:]
		} else {
			tour = append(tour, last)
			walk = walk[:len(walk)-1]
		}
	}
	slices.Reverse(tour)
	return tour
}
