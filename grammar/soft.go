package grammar

// A soft grammar is a hard one with more productions. A substitution lets a symbol match the wildcard,
// a deletion lets it match the empty word, and an insertion puts the wildcard before it. Each costs one edit.

// terminal is for one symbol of the word, with the edits that a soft grammar allows there.
func (n *normaliser) terminal(symbol Symbol, next continuation) variable {
	switch {
	case n.spec.Soft.Distance == Exact:
		return n.pair(variable(symbol), next.variable)
	case n.spec.Soft.Distance == Edit && next.tail:
		return n.gap(n.pair(n.soften(symbol), next.variable))
	}
	return n.pair(n.gap(n.soften(symbol)), next.variable)
}

// soften returns a variable that matches the symbol, or at a cost another one or, under Edit, none.
func (n *normaliser) soften(symbol Symbol) variable {
	v, ok := n.softened[symbol]
	if !ok {
		v = n.define(production{left: variable(symbol), right: n.empty})
		n.add(v, production{left: n.wildcard, right: n.empty, weight: n.editCost()})
		if n.spec.Soft.Distance == Edit {
			n.add(v, production{left: n.empty, right: n.empty, weight: n.editCost()})
		}
		n.softened[symbol] = v
	}
	return v
}

// gap lets inserted slots come before a variable.
//
// One before each symbol and each restricted alternative, and one at the end of each restricted
// alternative and of the row, are enough: no other place can be told from these.
func (n *normaliser) gap(next variable) variable {
	if n.spec.Soft.Distance != Edit {
		return next
	}
	v := n.define(production{left: next, right: n.empty})
	n.add(v, production{left: n.wildcard, right: v, weight: n.editCost()})
	return v
}

func (n *normaliser) editCost() int64 { return int64(n.spec.Soft.Cost / n.spec.Unit) }
