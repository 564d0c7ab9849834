package grammar

// The normal form has only binary productions. Each alternative is rewritten from right to left: an item
// becomes a variable for itself followed by the rest. Repetitions (repeat.go) and the edits of a soft
// grammar (soft.go) become productions too, so the compiler knows neither.

// A variable is a name of the normal form. The first stand for the symbols, the next for the empty word.
type variable int32

// A production derives its variable as left followed by right.
type production struct {
	left, right variable
	weight      int64
	guard       *Alternative // holds the restrictions, if there are any
}

func (p *production) fits(i, j int) bool { return p.guard == nil || p.guard.Fits(i, j) }

// A normalForm is a grammar of binary productions. Empty words and unit cycles remain in it,
// because with restrictions they can be closed only once the slots are known.
type normalForm struct {
	productions [][]production // of each variable
	rules       []int32        // the rule that each variable comes from, or -1
	empty       variable
	start       variable
}

// inlineBudget bounds the variables that inlining makes, which nested rules could make exponential.
const inlineBudget = 20_000

// A normaliser rewrites a grammar into its normal form.
//
// Its methods take a continuation, next, and return a variable for their subject followed by next.
// Where next reaches to the end of the row (a tail), they thread it through the subject, so that a
// regular part needs one node for each slot, not one for each span.
type normaliser struct {
	normalForm
	grammar  *Grammar
	spec     Spec
	rule     int32  // being rewritten
	regular  []bool // for each rule, whether it may be inlined into a tail
	wildcard variable
	spanned  map[*Alternative]variable
	calls    map[call]variable
	softened map[Symbol]variable
	runs     map[Symbol]variable
}

type call struct {
	rule int
	next continuation
}

type continuation struct {
	variable variable
	tail     bool
}

func (c continuation) after(v variable) continuation { return continuation{v, c.tail} }

func normalise(g *Grammar, spec Spec) *normalForm {
	n := &normaliser{
		grammar: g, spec: spec, rule: -1,
		regular:  rightLinearRules(g, spec.Soft),
		spanned:  map[*Alternative]variable{},
		calls:    map[call]variable{},
		softened: map[Symbol]variable{},
		runs:     map[Symbol]variable{},
	}
	for range g.Symbols {
		n.fresh()
	}
	n.empty = n.fresh()
	n.wildcard = n.fresh()
	for symbol := range g.Symbols {
		n.add(n.wildcard, production{left: variable(symbol), right: n.empty})
	}
	n.start = n.call(spec.Start, continuation{n.gap(n.empty), true})
	return &n.normalForm
}

func (n *normaliser) fresh() variable {
	n.productions = append(n.productions, nil)
	n.rules = append(n.rules, n.rule)
	return variable(len(n.productions) - 1)
}

func (n *normaliser) add(head variable, p production) {
	n.productions[head] = append(n.productions[head], p)
}

func (n *normaliser) define(p production) variable {
	head := n.fresh()
	n.add(head, p)
	return head
}

func (n *normaliser) pair(left, right variable) variable {
	if right == n.empty {
		return left
	}
	return n.define(production{left: left, right: right})
}

// alone is the continuation of something that is derived on a span of its own.
func (n *normaliser) alone() continuation { return continuation{n.empty, false} }

func (n *normaliser) inlines(next continuation) bool {
	return next.tail && len(n.productions) < inlineBudget
}

func (n *normaliser) call(rule int, next continuation) variable {
	if head, ok := n.calls[call{rule, next}]; ok {
		return head
	}
	if next != n.alone() && (!n.inlines(next) || !n.regular[rule]) {
		return n.pair(n.call(rule, n.alone()), next.variable)
	}
	caller := n.rule
	n.rule = int32(rule)
	head := n.fresh()
	n.calls[call{rule, next}] = head
	n.choice(head, n.grammar.Rules[rule].Alternatives, next)
	n.rule = caller
	return head
}

func (n *normaliser) choice(head variable, alternatives []Alternative, next continuation) {
	for i := range alternatives {
		a := &alternatives[i]
		p := production{right: n.empty, weight: int64(a.Weight / n.spec.Unit)}
		switch {
		case !a.Restricted() && (n.inlines(next) || next == n.alone()):
			p.left = n.sequence(a.Items, next)
		case a.Len == nil && n.inlines(next):
			rest := n.gap(n.startingAt(a.End, next.variable))
			body := n.sequence(a.Items, next.after(rest))
			p.left = n.gap(n.startingAt(a.Start, body))
		case !a.Restricted():
			p.left, p.right = n.span(a), next.variable
		case next.tail && n.spec.Soft.Distance == Edit:
			p.left = n.gap(n.pair(n.span(a), next.variable))
		default:
			p.left, p.right = n.gap(n.span(a)), next.variable
		}
		n.add(head, p)
	}
}

// span returns a variable for exactly the slots of an alternative, without its weight.
func (n *normaliser) span(a *Alternative) variable {
	if v, ok := n.spanned[a]; ok {
		return v
	}
	var v variable
	if a.Restricted() {
		body := n.sequence(a.Items, continuation{n.gap(n.empty), false})
		v = n.define(production{left: body, right: n.empty, guard: a})
	} else {
		v = n.sequence(a.Items, n.alone())
	}
	n.spanned[a] = v
	return v
}

func (n *normaliser) startingAt(boundaries Ranges, v variable) variable {
	if boundaries == nil {
		return v
	}
	return n.define(production{left: v, right: n.empty, guard: &Alternative{Start: boundaries}})
}

func (n *normaliser) sequence(items []Item, next continuation) variable {
	for i := len(items) - 1; i >= 0; i-- {
		next = next.after(n.repetition(&items[i], next))
	}
	return next.variable
}

// once is for a single occurrence of an item.
func (n *normaliser) once(item *Item, next continuation) variable {
	switch item.Kind {
	case Terminal:
		return n.terminal(item.Symbol, next)
	case Nonterminal:
		return n.call(item.Rule, next)
	}
	if next != n.alone() && !n.inlines(next) {
		return n.pair(n.once(item, n.alone()), next.variable)
	}
	head := n.fresh()
	n.choice(head, item.Group, next)
	return head
}
