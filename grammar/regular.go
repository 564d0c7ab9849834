package grammar

import "github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"

// rightLinearRules tells for each rule whether all recursion through it is in last place.
// Inlining such a rule meets the same continuation again, so it comes to an end.
func rightLinearRules(g *Grammar, soft Soft) []bool {
	calls := make([][]int32, len(g.Rules))
	embedded := make([][]int32, len(g.Rules))
	var walk func(rule int, alternatives []Alternative, last bool)
	walk = func(rule int, alternatives []Alternative, last bool) {
		for _, a := range alternatives {
			if a.Len != nil {
				continue // never inlined
			}
			followed := a.End != nil || a.Start != nil && soft.Distance == Edit
			for i, item := range a.Items {
				itemLast := last && !followed && i == len(a.Items)-1 && item.Max <= 1
				switch item.Kind {
				case Group:
					walk(rule, item.Group, itemLast)
				case Nonterminal:
					calls[rule] = append(calls[rule], int32(item.Rule))
					if !itemLast {
						embedded[rule] = append(embedded[rule], int32(item.Rule))
					}
				}
			}
		}
	}
	for rule := range g.Rules {
		walk(rule, g.Rules[rule].Alternatives, true)
	}

	component := graph.Components(calls)
	embedding := make([]bool, len(g.Rules))
	for rule, callees := range embedded {
		for _, callee := range callees {
			if component[callee] == component[rule] {
				embedding[component[rule]] = true
			}
		}
	}
	regular := make([]bool, len(g.Rules))
	for rule := range regular {
		regular[rule] = !embedding[component[rule]]
	}
	return regular
}
