package clauses

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Formula is an encoding inside a sink.
type Formula struct {
	// Lits has for each row, at slot × symbols + symbol, the literal that the slot holds the symbol.
	// It may be lcg.True or lcg.False. Lits is nil if some employee has no legal row.
	Lits [][]lcg.Lit
	// NodeVariables are the ranges of variables that stand for the l and u of nodes, one for each row.
	NodeVariables []grammar.Range

	builder *builder
	problem *compile.Problem
	gates   *compile.Gates
	cost    sum
	// byCell is the unit costs of all demand, plus what each row short or too many adds. No roster costs less.
	// It is redundant, but lets a tight limit act on single cells.
	byCell sum
	excess [][]lcg.Lit // of each cell, once needed
	// perOverrun is how many clauses one side of a counter may spend on a unary sum.
	perOverrun     int
	counterClauses int // spent so far
	limit          int64
	bounders       []bounder
}

func (f *Formula) addTeam(x *decomposer, symmetric bool) {
	team := x.plan.team
	var previous [][]lcg.Lit
	for done, row := range team.Rows {
		if f.builder.err != nil {
			return
		}
		choices := compile.Grid(f.Lits).Choices(team, row)
		for _, slot := range choices {
			f.builder.exactlyOne(slot)
		}
		f.cost.add(x.row(f.Lits[row]))
		if made := f.builder.recent; len(made) > 0 {
			f.NodeVariables = append(f.NodeVariables, grammar.Range{Min: made[0].Var(), Max: made[len(made)-1].Var()})
		}
		for leaf, lit := range f.Lits[row] {
			if x.plan.costsOutside && team.Has(grammar.Node(leaf)) {
				f.cost.add(multiple(team.Weights[leaf], []lcg.Lit{lit}))
			}
		}
		for i := range team.Counters {
			f.addCounter(row, &team.Counters[i], len(team.Rows)-done)
		}
		if !symmetric {
			f.builder.lex(previous, choices)
		}
		previous = choices
	}
}

func (f *Formula) addCell(i int) {
	c := &f.problem.Cells[i]
	holders := f.gates.Holders(c)
	f.cost.constant += c.Cost.Base
	f.byCell.constant += c.Cost.Base + c.UnitCost*c.Need()
	switch least := c.Cost.Min(); {
	case least == 1:
		f.builder.clause(holders...)
	case least > c.Able:
		f.builder.clause()
	case least > 1:
		f.builder.clause(f.builder.count(negated(holders))[c.Able-least].Not())
	}
	if most := c.Cost.Max(); most < c.Able {
		f.builder.clause(f.excessOf(i)[most-c.Need()].Not())
	}
	if shortfall := c.Shortfall(); shortfall.Free() < shortfall.Reach() {
		// The rows that cannot count are missing for certain.
		certain := slices.Repeat([]lcg.Lit{lcg.True}, int(max(c.Need()-c.Able, 0)))
		short := slices.Concat(certain, f.builder.count(negated(holders))[max(c.Able-c.Need(), 0):])
		f.cost.add(stepped(shortfall, 0, short))
		f.byCell.add(stepped(shortfall, -c.UnitCost, short))
	}
	if excess := c.Excess(); excess.Free() < excess.Reach() {
		f.cost.add(stepped(excess, 0, f.excessOf(i)))
	}
}

func (f *Formula) excessOf(i int) []lcg.Lit {
	if c := &f.problem.Cells[i]; f.excess[i] == nil && c.Able > c.Need() {
		f.excess[i] = f.builder.count(f.gates.Holders(c))[c.Need():]
	}
	return f.excess[i]
}

// Floor returns a cost that no admitted roster is below.
func (f *Formula) Floor() int64 {
	return min(max(f.cost.constant, f.byCell.constant), f.problem.Ceiling)
}

// Tighten admits only rosters that cost at most the limit. It does nothing once the context of Emit has ended.
// The sums are built at the first limit, which keeps them small.
func (f *Formula) Tighten(limit int64) {
	if limit >= f.limit || f.builder.err != nil {
		return
	}
	f.limit = limit
	if f.bounders == nil {
		exact := f.builder.totalize(f.cost, limit)
		if exact == nil {
			exact = f.builder.largeSum(f.cost, limit)
		}
		f.bounders = append(f.bounders, exact)
		f.boundByCell(limit)
	}
	for _, bound := range f.bounders {
		bound(limit)
	}
}

func (f *Formula) boundByCell(limit int64) {
	if !slices.ContainsFunc(f.problem.Cells, func(c compile.Cell) bool { return c.UnitCost > 0 }) {
		return
	}
	for i, c := range f.problem.Cells {
		if excess := c.Excess(); c.UnitCost > 0 || excess.Free() < excess.Reach() {
			f.byCell.add(stepped(excess, c.UnitCost, f.excessOf(i)))
		}
	}
	if bound := f.builder.totalize(f.byCell, limit); bound != nil {
		f.bounders = append(f.bounders, bound)
	}
}
