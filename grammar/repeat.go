package grammar

// A repetition x{least,most} is least required occurrences, then a chain of optional ones, or a loop if there
// is no most. In a tail, the occurrences are threaded onto what follows. Elsewhere a run of one symbol becomes
// a restriction on length, and other items are repeated by doubling.

// repetition is for an item with its counts.
func (n *normaliser) repetition(item *Item, next continuation) variable {
	least, most := item.Min, item.Max
	if least == 1 && most == 1 {
		return n.once(item, next)
	}
	if most >= n.spec.Slots && most > max(least, 1) {
		most = Unbounded // further occurrences would be empty, and can be left out at no cost
	}
	inline := n.inlines(next) && least <= n.spec.Slots
	if !inline && item.Kind == Terminal && n.spec.Soft.Distance != Edit {
		return n.pair(n.run(item.Symbol, Range{least, most}), next.variable)
	}
	if inline {
		prepend := func(v variable) variable { return n.once(item, next.after(v)) }
		rest := n.optional(most, least, next.variable, prepend)
		for range least {
			rest = prepend(rest)
		}
		return rest
	}
	one := n.once(item, n.alone())
	rest := n.optional(most, least, n.empty, func(v variable) variable { return n.pair(one, v) })
	return n.pair(n.pair(n.power(one, least), rest), next.variable)
}

// optional is for the occurrences between least and most, each of which prepend puts before a variable.
func (n *normaliser) optional(most, least int, next variable, prepend func(variable) variable) variable {
	stop := production{left: next, right: n.empty}
	if most == Unbounded {
		loop := n.define(stop)
		n.add(loop, production{left: prepend(loop), right: n.empty})
		return loop
	}
	rest := next
	for range most - least {
		longer := n.define(stop)
		n.add(longer, production{left: prepend(rest), right: n.empty})
		rest = longer
	}
	return rest
}

// power repeats a variable by doubling, so a large count takes few variables.
func (n *normaliser) power(v variable, count int) variable {
	switch {
	case count == 0:
		return n.empty
	case count%2 == 1:
		return n.pair(v, n.power(v, count-1))
	}
	half := n.power(v, count/2)
	return n.pair(half, half)
}

// run turns the counts of a symbol into a length, so that all its runs share their nodes.
func (n *normaliser) run(symbol Symbol, length Range) variable {
	run, ok := n.runs[symbol]
	if !ok {
		run = n.define(production{left: n.empty, right: n.empty})
		n.add(run, production{left: n.terminal(symbol, n.alone()), right: run})
		n.runs[symbol] = run
	}
	return n.define(production{left: run, right: n.empty, guard: &Alternative{Len: &length}})
}
