package compile

// Demand and cover both become cells. Entries that count the same rows in the same slot share a cell, whose cost is
// the sum of theirs.

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A cover is all entries with the same symbols and teams.
type cover struct {
	symbols []grammar.Symbol
	teams   []bool // nil for all
	entries []roster.Cover
}

func (p *Problem) groupCovers() (covers []cover) {
	var entries []roster.Cover
	for _, d := range p.Model.Demand {
		entry := roster.Cover{Of: grammar.Set{Symbols: []grammar.Symbol{d.Symbol}}, Min: d.Rows, Under: d.Under}
		if d.Over != nil {
			entry.Max, entry.Over = d.Rows, d.Over
		}
		entries = append(entries, entry)
	}
	index := map[string]int{}
	for _, entry := range append(entries, p.Model.Cover...) {
		c := cover{symbols: slices.Compact(slices.Sorted(slices.Values(entry.Of.Symbols)))}
		c.teams = p.teamsWhere(func(team *Team) bool { return entry.Counts(team.group) })
		if !slices.Contains(c.teams, false) {
			c.teams = nil
		}
		key := fmt.Sprint(c.symbols, c.teams)
		if _, known := index[key]; !known {
			index[key] = len(covers)
			covers = append(covers, c)
		}
		merged := &covers[index[key]]
		merged.entries = append(merged.entries, entry)
	}
	return covers
}

func (p *Problem) addCovers(ctx context.Context) error {
	covers := p.groupCovers()
	costs := map[string]convex.Cost{} // a squared cost has many pieces, so equal ones are shared
	var key []byte
	for slot := range p.Model.Slots {
		for i := range covers {
			if err := ctx.Err(); err != nil {
				return err
			}
			c := &covers[i]
			cell := p.newCell(Term{p.leavesAt(slot, c.symbols...), c.teams, 1})
			key = c.appendKey(binary.AppendVarint(binary.AppendVarint(key[:0], int64(i)), cell.Able), slot)
			if _, known := costs[string(key)]; !known {
				cost, fits := p.coverCost(c, slot, cell.Able)
				if !fits {
					return errOverflow
				}
				costs[string(key)] = cost
			}
			cell.Cost = costs[string(key)]
			p.addCell(cell)
		}
	}
	return nil
}

func during(slots grammar.Ranges, slot int) bool { return slots == nil || slots.Has(slot) }

// appendKey adds all that the cost in a slot depends on.
func (c *cover) appendKey(key []byte, slot int) []byte {
	for i := range c.entries {
		entry := &c.entries[i]
		if !during(entry.During, slot) {
			continue
		}
		key = binary.AppendVarint(key, int64(i))
		for _, bound := range [2]roster.Counts{entry.Min, entry.Max} {
			if bound != nil {
				key = binary.AppendVarint(key, int64(bound.At(slot)))
			}
		}
		key = binary.AppendVarint(key, int64(entry.Under.At(slot)))
		key = binary.AppendVarint(key, int64(entry.Over.At(slot)))
	}
	return key
}

func (p *Problem) coverCost(c *cover, slot int, able int64) (cost convex.Cost, fits bool) {
	var h convex.Hinges
	for i := range c.entries {
		entry := &c.entries[i]
		if !during(entry.During, slot) {
			continue
		}
		if entry.Min != nil {
			least := int64(entry.Min.At(slot))
			if entry.Under == nil {
				h.Min = max(h.Min, least)
			} else {
				h.Below = appendHinges(h.Below, least, 0, coverRates(p.Units(entry.Under.At(slot)), entry.Squared))
			}
		}
		if entry.Max != nil && int64(entry.Max.At(slot)) < able {
			most := int64(entry.Max.At(slot))
			if entry.Over == nil {
				h.Cap(most)
			} else {
				h.Above = appendHinges(h.Above, most, able, coverRates(p.Units(entry.Over.At(slot)), entry.Squared))
			}
		}
	}
	if h.Empty() {
		return convex.Cost{Ideal: able + 1, Above: convex.Linear(0)}, true // a need that nobody can meet
	}
	return h.Cost()
}

// rises are how much the rate of a cost goes up at its bound, one step further, and at each step after that.
type rises [3]int64

func coverRates(rate int64, squared bool) rises {
	if squared {
		return rises{rate, 2 * rate, 2 * rate}
	}
	return rises{rate}
}

// appendHinges adds those of a cost that begins at a bound, and matters as far as an end.
func appendHinges(hinges []convex.Hinge, bound, end int64, r rises) []convex.Hinge {
	direction := int64(1)
	if end < bound {
		direction = -1
	}
	for step := int64(0); bound+direction*step != end && (step < 2 || r[2] > 0); step++ {
		hinges = append(hinges, convex.Hinge{At: bound + direction*step, Rate: r[min(step, 2)]})
	}
	return hinges
}
