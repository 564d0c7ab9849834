package grammar

import "slices"

// A repetition x{least,most} is least required occurrences, then a chain of optional ones, or a loop if there
// is no most. In a tail, the occurrences are threaded onto what follows. Elsewhere a run of one symbol becomes
// a restriction on length, and other items are repeated by doubling.

// longRun is the count from which the required part of a run in a tail is a piece of its own. A product then need not
// copy its nodes for each state.
const longRun = 16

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
	if inline && item.Kind == Terminal && least >= longRun && n.spec.Soft.Distance != Edit {
		rest := *item
		rest.Min = 0
		if most != Unbounded {
			rest.Max = most - least
		}
		return n.pair(n.power(n.once(item, n.alone()), least), n.repetition(&rest, next))
	}
	if inline {
		prepend := func(v variable) variable { return n.once(item, next.after(v)) }
		rest := n.optional(most, least, next.variable, prepend)
		for range least {
			rest = prepend(rest)
		}
		return rest
	}
	if most == Unbounded && n.spec.Soft.Distance == Exact {
		item = withShortRuns(item)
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

// withShortRuns is for a group that is repeated without end. Where a free alternative of it is a run x{k,}, any longer
// run splits into runs of k to 2k-1, so no others need nodes.
func withShortRuns(item *Item) *Item {
	shortened := *item
	shortened.Group = slices.Clone(item.Group)
	for i, a := range item.Group {
		if a.Weight > 0 || a.Restricted() || len(a.Items) != 1 {
			continue
		}
		if run := a.Items[0]; run.Kind == Terminal && run.Min > 0 && run.Max == Unbounded {
			run.Max = 2*run.Min - 1
			shortened.Group[i].Items = []Item{run}
		}
	}
	return &shortened
}
