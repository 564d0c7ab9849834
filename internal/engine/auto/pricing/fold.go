package pricing

// Counters make graphs many times as large, but few of the rows in those are anywhere near the best.
// So counters are built in at given prices, and only for the rows whose reduced cost is within a margin.
// The worth of a row is its weight less its pay from cells, plus what its counters cost.

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A Folder builds the priced counters of a relaxation into its graphs, at one set of prices. It is for one task.
type Folder struct {
	relaxation *Relaxation
	pricer     *Pricer
	spend      board.Pace
	spread     board.Spread
	counters   [][]pricedCounter // of each team, those with the highest prices first
	least      []int64           // for each team, what none of its rows is worth less than
}

// NewFolder finds each team's best row with its counters.
func (r *Relaxation) NewFolder(prices []float64, spend board.Pace, spread board.Spread) *Folder {
	f := &Folder{relaxation: r, pricer: r.NewPricer(), spend: spend, spread: spread}
	p := f.pricer
	p.Price(prices, nil, nil)
	f.listCounters()
	room := p.Room(r.Within)
	p.restart()
	for cell := range r.Problem.Cells {
		p.priceConstraint(cell, p.prices[cell])
	}
	isStranded := make([]bool, len(r.Graphs))
	f.eachTeam(func(team int, h *hand) {
		if len(f.counters[team]) > 0 {
			f.least[team], isStranded[team] = h.findLeast(team, f.least[team], room)
		}
	}, func() bool { return true })
	for team, least := range f.least {
		p.add(least, int64(r.Members(team)))
	}
	if slices.Contains(isStranded, true) {
		p.add(grammar.Infinite, grammar.Infinite)
	}
	return f
}

// listCounters also starts each team's least from its best row with priced counters.
func (f *Folder) listCounters() {
	r, p := f.relaxation, f.pricer
	f.counters = make([][]pricedCounter, len(r.Graphs))
	for i := len(r.Problem.Cells); i < len(r.Constraints); i++ {
		team := r.Constraints[i].team
		f.counters[team] = append(f.counters[team], p.pricedCounter(i))
	}
	tension := func(c pricedCounter) int64 { return max(c.price, -c.price) * r.Constraints[c.constraint].Unit }
	for team, counters := range f.counters {
		slices.SortStableFunc(counters, func(a, b pricedCounter) int { return cmp.Compare(tension(b), tension(a)) })
		f.least = append(f.least, p.bests[team]+floors(counters))
	}
}

func (p *Pricer) pricedCounter(constraint int) pricedCounter {
	own := &p.relaxation.Constraints[constraint]
	c := pricedCounter{constraint: int32(constraint), cost: own.each, price: p.prices[constraint]}
	least, most := max(c.cost.Min(), 0), min(c.cost.Max(), own.PerRow)
	if least > most {
		c.cost = convex.Cost{Ideal: -1} // which no sum can meet
		return c
	}
	c.ideal = min(max(c.cost.Ideal, least), most)
	rises := func(steps int) bool {
		slope := c.cost.Slope(least + int64(steps))
		if slope < 0 {
			return c.price >= p.fixedRate(-slope)
		}
		return c.price >= -p.fixedRate(slope)
	}
	cheapest := least + int64(sort.Search(int(most-least), rises))
	c.floor = c.cost.At(cheapest)<<p.places + c.price*cheapest
	return c
}

func floors(counters []pricedCounter) (sum int64) {
	for _, c := range counters {
		sum += c.floor
	}
	return sum
}

// eachTeam works on a few teams at a time, and leaves out the rest once it is stopped or goOn says so.
func (f *Folder) eachTeam(do func(team int, h *hand), goOn func() bool) {
	const wave = 8
	var hands [wave]hand
	teams := len(f.relaxation.Graphs)
	for first := 0; first < teams && goOn() && f.spend(0); first += wave {
		f.spread(min(teams-first, wave), func(i int) {
			hands[i].Folder, hands[i].places = f, f.pricer.places
			do(first+i, &hands[i])
		})
		for i := range hands {
			f.spend(hands[i].effort)
			hands[i].effort = 0
		}
	}
}

// Bound returns a cost that no roster Within the relaxation is below.
func (f *Folder) Bound() int64 { return f.pricer.Bound() }

// Value is that bound before it is rounded up.
func (f *Folder) Value() float64 { return f.pricer.Value() }

// Within returns the relaxation for the rosters within a limit, and its prices. It has lost the Ands and the pieces of
// cost whose reduced cost is too high for those. A counter that does not fit keeps its price.
// It is nil if the prices rule out all such rosters.
func (f *Folder) Within(limit int64) (*Relaxation, []float64) {
	limit = min(limit, f.relaxation.Within)
	room := f.pricer.Room(limit)
	if room < 0 {
		return nil, nil
	}
	r, prices := f.keep(room, math.MaxInt, false)
	if r != nil {
		r.Within = limit
		f.pricer.cutCosts(r.Constraints[:len(r.Problem.Cells)], room)
	}
	return r, prices
}

// Core is like Within, for the rows whose reduced cost is within a margin. It serves to find prices and rosters,
// and its Within means nothing. It is also nil if it would have more than so many Ands.
func (f *Folder) Core(margin float64, most int) (*Relaxation, []float64) {
	return f.keep(max(f.pricer.toFixed(margin), 1), most, true)
}

// keep may widen the room for a team that has no row in it. That happens if its best row was not found.
func (f *Folder) keep(room int64, most int, widens bool) (*Relaxation, []float64) {
	graphs, left := slices.Clone(f.relaxation.Graphs), slices.Clone(f.counters)
	sizes := make([]int, len(graphs))
	fits := func() bool { return !slices.Contains(graphs, nil) && list.Sum(sizes) <= most }
	f.eachTeam(func(team int, h *hand) {
		for own := room; own < grammar.Infinite; own *= 2 { // so much room may stand for more
			if graphs[team], left[team] = h.fold(team, f.least[team]+own, false); graphs[team] != nil || !widens {
				break
			}
		}
		if graphs[team] != nil {
			sizes[team] = len(graphs[team].Ands)
		}
	}, fits)
	if !fits() {
		return nil, nil
	}
	return f.assemble(graphs, left)
}

// assemble is given each team's graph, with the counters that are still priced.
func (f *Folder) assemble(graphs []*Graph, left [][]pricedCounter) (*Relaxation, []float64) {
	r := f.relaxation
	folded, cells := *r, len(r.Problem.Cells)
	folded.Constraints, folded.Graphs = slices.Clone(r.Constraints[:cells]), graphs
	fixed := slices.Clone(f.pricer.prices[:cells])
	numbers := make([]int32, len(r.Constraints))
	for team, counters := range left {
		for _, c := range counters {
			numbers[c.constraint] = int32(len(folded.Constraints))
			folded.Constraints = append(folded.Constraints, r.Constraints[c.constraint])
			fixed = append(fixed, c.price)
		}
		if len(counters) > 0 {
			graphs[team] = graphs[team].renumbered(int32(cells), numbers)
		}
	}
	return &folded, list.Map(fixed, f.pricer.toFloat)
}

// renumbered returns the graph with other numbers for the constraints from the first counter on.
func (g *Graph) renumbered(firstCounter int32, numbers []int32) *Graph {
	copied := *g
	copied.Terminals = slices.Clone(g.Terminals)
	for i, t := range g.Terminals {
		entries := slices.Clone(t.Entries)
		for k, entry := range entries {
			if entry.Constraint >= firstCounter {
				entries[k].Constraint = numbers[entry.Constraint]
			}
		}
		copied.Terminals[i].Entries = entries
	}
	return &copied
}
