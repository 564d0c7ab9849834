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

func (t table) equal(u table) bool { return slices.Equal(t.costs, u.costs) }

func (t table) or(u table) table {
	least := table{t.size, slices.Clone(t.costs)}
	for span, cost := range u.costs {
		least.costs[span] = min(least.costs[span], cost)
	}
	return least
}

func (t table) then(u table) table {
	both := table{t.size, slices.Repeat([]roster.Cost{None}, len(t.costs))}
	for i := range t.size {
		for k := i; k < t.size; k++ {
			first := t.at(i, k)
			for j := k; j < t.size && first != None; j++ {
				both.costs[i*t.size+j] = min(both.at(i, j), first+u.at(k, j))
			}
		}
	}
	return both
}

// A deriver evaluates the rules as equations over tables, until nothing changes.
type deriver struct {
	row     roster.Row
	soft    grammar.Soft
	rules   []table
	fixed   map[*grammar.Item]table // of the items that name no rule, and so are the same in every round
	never   table
	nothing table // the empty word, which under edit distance matches any slots at a cost
}

func newDeriver(row roster.Row, soft grammar.Soft) *deriver {
	d := &deriver{row: row, soft: soft, fixed: map[*grammar.Item]table{}}
	d.never = newTable(len(row), func(int, int) roster.Cost { return None })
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
			if !next.equal(d.rules[i]) {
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
		for i := range a.Items {
			body = body.then(d.item(&a.Items[i]))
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

func (d *deriver) item(item *grammar.Item) table {
	if namesRule(*item) {
		return d.repetition(*item)
	}
	if _, known := d.fixed[item]; !known {
		d.fixed[item] = d.repetition(*item)
	}
	return d.fixed[item]
}

func namesRule(item grammar.Item) bool {
	return item.Kind == grammar.Nonterminal || slices.ContainsFunc(item.Group, func(a grammar.Alternative) bool {
		return slices.ContainsFunc(a.Items, namesRule)
	})
}

func (d *deriver) repetition(item grammar.Item) table {
	once := d.once(item)
	if d.soft.Distance == grammar.Edit {
		once = once.then(d.nothing)
	}
	power := d.nothing
	for range item.Min {
		power = power.then(once)
	}
	least := power
	for range min(item.Max-item.Min, len(d.row)) {
		power = power.then(once)
		next := least.or(power)
		if next.equal(least) { // then no later power can lower it
			break
		}
		least = next
	}
	return least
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
