package testkit

// The reference weight of a row is a least fixed point. Each rule has a table of its cost on every span;
// choice is the minimum of tables, and sequence their min-plus product.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// None is the cost of what is impossible.
const None = roster.Cost(grammar.Infinite)

// A table holds a cost for the slots between each pair of boundaries.
type table struct {
	size  int
	costs []roster.Cost
}

func newTable(slots int, cost func(i, j int) roster.Cost) table {
	t := table{slots + 1, slices.Repeat([]roster.Cost{None}, (slots+1)*(slots+1))}
	for i := range t.size {
		for j := i; j < t.size; j++ {
			t.costs[i*t.size+j] = min(cost(i, j), None)
		}
	}
	return t
}

func (t table) at(i, j int) roster.Cost { return t.costs[i*t.size+j] }

func (t table) or(u table) table {
	return newTable(t.size-1, func(i, j int) roster.Cost { return min(t.at(i, j), u.at(i, j)) })
}

func (t table) then(u table) table {
	return newTable(t.size-1, func(i, j int) roster.Cost {
		least := None
		for k := i; k <= j; k++ {
			least = min(least, t.at(i, k)+u.at(k, j))
		}
		return least
	})
}

// A deriver evaluates the rules as equations over tables, until nothing changes.
type deriver struct {
	row     roster.Row
	soft    grammar.Soft
	rules   []table
	never   table
	nothing table // the empty word, which under edit distance matches any slots at a cost
}

func newDeriver(row roster.Row, soft grammar.Soft) *deriver {
	d := &deriver{row: row, soft: soft, never: newTable(len(row), func(int, int) roster.Cost { return None })}
	d.nothing = newTable(len(row), func(i, j int) roster.Cost {
		if i < j && soft.Distance != grammar.Edit {
			return None
		}
		return roster.Cost(j-i) * soft.Cost
	})
	return d
}

// Derivation returns the weight of the row's cheapest derivation from a rule, or None.
func Derivation(m *roster.Model, start int, row roster.Row) roster.Cost {
	d := newDeriver(row, m.Soft)
	d.rules = slices.Repeat([]table{d.never}, len(m.Grammar.Rules))
	for changed := true; changed; {
		changed = false
		for i, rule := range m.Grammar.Rules {
			next := d.choice(rule.Alternatives)
			if !slices.Equal(next.costs, d.rules[i].costs) {
				changed = true
			}
			d.rules[i] = next
		}
	}
	return d.nothing.then(d.rules[start]).then(d.nothing).at(0, len(row))
}

func (d *deriver) choice(alternatives []grammar.Alternative) table {
	least := d.never
	for _, a := range alternatives {
		body := d.nothing
		for _, item := range a.Items {
			body = body.then(d.repetition(item))
		}
		least = least.or(newTable(len(d.row), func(i, j int) roster.Cost {
			if !a.Fits(i, j) {
				return None
			}
			return body.at(i, j) + a.Weight
		}))
	}
	return least
}

func (d *deriver) repetition(item grammar.Item) table {
	once := d.once(item)
	if d.soft.Distance == grammar.Edit {
		once = once.then(d.nothing)
	}
	least, power := d.never, d.nothing
	for count := 0; ; count++ {
		if count >= item.Min {
			least = least.or(power)
		}
		if count == min(item.Max, item.Min+len(d.row)) {
			return least
		}
		power = power.then(once)
	}
}

func (d *deriver) once(item grammar.Item) table {
	switch item.Kind {
	case grammar.Nonterminal:
		return d.rules[item.Rule]
	case grammar.Group:
		return d.choice(item.Group)
	}
	return newTable(len(d.row), func(i, j int) roster.Cost {
		switch {
		case j == i+1 && d.row[i] == item.Symbol:
			return 0
		case j == i+1 && d.soft.Distance != grammar.Exact, j == i && d.soft.Distance == grammar.Edit:
			return d.soft.Cost
		}
		return None
	})
}
