package compile

// An entry of together becomes a cell for each slot and symbol, in which the rows of with count up and those of who
// count down. A row that is on both sides cancels out.

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (p *Problem) addTogether(ctx context.Context, t *roster.Together) error {
	with := p.teamsWhere(func(team *Team) bool { return team.group.Named(t.With) && !team.group.Named(t.Who) })
	who := p.teamsWhere(func(team *Team) bool { return team.group.Named(t.Who) && !team.group.Named(t.With) })
	for slot := range p.Model.Slots {
		if !during(t.During, slot) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, symbol := range t.Of.Symbols {
			leaves := p.leavesAt(slot, symbol)
			if p.newCell(Term{leaves, who, 1}).Able == 0 {
				continue
			}
			cell := p.newCell(Term{leaves, with, 1}, Term{leaves, who, -1})
			h := convex.Hinges{Min: cell.Offset}
			if t.Under != nil {
				h = convex.Hinges{Below: []convex.Hinge{{At: cell.Offset, Rate: p.Units(t.Under.At(slot))}}}
			}
			var fits bool
			if cell.Cost, fits = h.Cost(); !fits {
				return errOverflow
			}
			p.addCell(cell)
		}
	}
	return nil
}
