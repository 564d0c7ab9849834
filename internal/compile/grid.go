package compile

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Grid has a literal for each row and leaf: the row holds that symbol in that slot.
type Grid [][]lcg.Lit

// NewRow makes the literals of one member. A slot with one value needs no variable, and one with two needs one.
func (t *Team) NewRow(fresh func() lcg.Lit) []lcg.Lit {
	lits := make([]lcg.Lit, t.DAG.Leaves())
	var domain []grammar.Node
	for slot := range t.DAG.Slots {
		domain = domain[:0]
		for symbol := range grammar.Symbol(t.DAG.Symbols) {
			leaf := t.DAG.Leaf(slot, symbol)
			lits[leaf] = lcg.False
			if t.Has(leaf) {
				domain = append(domain, leaf)
			}
		}
		switch len(domain) {
		case 1:
			lits[domain[0]] = lcg.True
		case 2:
			lits[domain[0]] = fresh()
			lits[domain[1]] = lits[domain[0]].Not()
		default:
			for _, leaf := range domain {
				lits[leaf] = fresh()
			}
		}
	}
	return lits
}

// Choices returns, for each slot that has several values, their literals in the team's ranking.
func (g Grid) Choices(t *Team, row int) (choices [][]lcg.Lit) {
	all := make([]lcg.Lit, 0, t.DAG.Leaves())
	for slot := range t.DAG.Slots {
		first := len(all)
		all = g.appendChoices(all, t, row, slot)
		if len(all) > first {
			choices = append(choices, all[first:])
		}
	}
	return choices
}

func (g Grid) appendChoices(lits []lcg.Lit, t *Team, row, slot int) []lcg.Lit {
	for _, symbol := range t.Ranking {
		if lit := g[row][t.DAG.Leaf(slot, symbol)]; lit != lcg.False && lit != lcg.True {
			lits = append(lits, lit)
		}
	}
	return lits
}

// SlotBySlot returns all choices in the order of a planner who fills the day from left to right.
func (g Grid) SlotBySlot(p *Problem) (order []lcg.Lit) {
	for slot := range p.Slots {
		for i := range p.Teams {
			for _, row := range p.Teams[i].Rows {
				order = g.appendChoices(order, &p.Teams[i], row, slot)
			}
		}
	}
	return order
}

// Roster reads a solution.
func (g Grid) Roster(p *Problem, isTrue func(lcg.Lit) bool) roster.Roster {
	r := make(roster.Roster, len(g))
	for row, lits := range g {
		r[row] = make(roster.Row, p.Slots)
		for leaf, lit := range lits {
			if lit != lcg.False && isTrue(lit) {
				slot, symbol := p.Split(grammar.Node(leaf))
				r[row][slot] = symbol
			}
		}
	}
	return r
}

// Domains returns the symbols that are left for each row and slot of the model.
func (g Grid) Domains(p *Problem, s *lcg.Solver) [][][]grammar.Symbol {
	domains := make([][][]grammar.Symbol, len(g))
	for row, lits := range g.Unframed(p) {
		domains[row] = make([][]grammar.Symbol, p.Model.Slots)
		for leaf, lit := range lits {
			if !s.IsFalse(lit) {
				slot, symbol := leaf/p.Frame.Symbols, grammar.Symbol(leaf%p.Frame.Symbols)
				domains[row][slot] = append(domains[row][slot], symbol)
			}
		}
	}
	return domains
}
