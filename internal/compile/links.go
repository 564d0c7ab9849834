package compile

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

// teamMasks returns, for each row of a chained ring, the list that has only its team.
func (p *Problem) teamMasks() [][]bool {
	masks := make([][]bool, p.Staff)
	for i, team := range p.Teams {
		if !team.isChained {
			continue
		}
		mask := make([]bool, len(p.Teams))
		mask[i] = true
		for _, row := range team.Rows {
			masks[row] = mask
		}
	}
	return masks
}

// addRings adds the cells that tie lines together.
func (p *Problem) addRings(ctx context.Context) error {
	masks := p.teamMasks()
	for _, r := range p.rings {
		for line, row := range r.rows {
			if err := ctx.Err(); err != nil {
				return err
			}
			if next := (line + 1) % len(r.rows); line == 0 || !p.circulates {
				p.addLinks(r.lines[next].rules.ring, masks[row], masks[r.rows[next]])
			}
			if len(r.rows) == 1 {
				continue // it has counters
			}
			lines := func(later int) []bool { return masks[r.rows[(line+later)%len(r.rows)]] }
			for _, c := range r.lines[line].rules.ring.left {
				p.addCrossing(c, lines, len(r.rows))
			}
		}
	}
	return nil
}

// addLinks asks, for each state, that as many rows of one team end in it as rows of the next begin in it.
func (p *Problem) addLinks(r *ringRules, team, next []bool) {
	for i, a := range r.automata {
		for _, state := range a.Border() {
			ends := Term{p.leavesAt(p.Frame.Tail(i), grammar.Symbol(state)), team, 1}
			begins := Term{p.leavesAt(p.Frame.Head(i), grammar.Symbol(state)), next, -1}
			cell := p.newCell(ends, begins)
			cell.Cost = convex.Cost{Ideal: cell.Offset}
			p.addCell(cell)
		}
	}
}
