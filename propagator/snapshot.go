package propagator

import (
	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A snapshot is a row with node literals as an explain.Snapshot, before some time.
type snapshot struct {
	wcfg   *WCFG
	solver *lcg.Solver
	time   int
	reads  int
}

// unused returns the literal that takes a node out of the DAG. It is lcg.False if the node has none.
func (w *WCFG) unused(n grammar.Node) lcg.Lit {
	if n < w.row.DAG.Empty() {
		return w.row.Lits[n].Not()
	}
	if named := w.literals.find(n); named != nil {
		return named.Unused
	}
	return lcg.False
}

var gone = explain.Weights{grammar.Infinite, grammar.Infinite}

func (p *snapshot) State(n grammar.Node) explain.NodeState {
	p.reads++
	l := p.wcfg.literals
	named := l.find(n)
	state := explain.NodeState{Derived: l.at(n, p.time), Given: l.atRoot(n)}
	state.Named = named != nil || n < p.wcfg.row.DAG.Empty()
	if unused := p.wcfg.unused(n); p.solver.WasTrue(unused, p.time) {
		state.Stated = gone
		state.Time = p.solver.Time(unused)
	} else if named != nil {
		state.Stated[explain.Outside] = named.Outside.MinAt(p.time)
		if named.Inside != nil {
			state.Stated[explain.Inside] = named.Inside.MinAt(p.time)
		}
	}
	return state
}

func (p *snapshot) Facts(n grammar.Node) (facts explain.Weights) {
	w := p.wcfg
	if p.solver.IsFact(w.unused(n)) {
		return gone
	}
	if n < w.row.DAG.Empty() {
		facts[explain.Inside] = w.row.Weights[n]
	}
	if named := w.literals.find(n); named != nil {
		facts[explain.Outside] = named.Outside.RootMin()
		if named.Inside != nil {
			facts[explain.Inside] = named.Inside.RootMin()
		}
	}
	return facts
}

// explainNodes is Explain for an explain.NodeStrategy.
func (w *WCFG) explainNodes(s *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	x, z := w.explainer, w.row.Z
	x.snapshot = snapshot{wcfg: w, solver: s, time: inference.Time}
	e, r := &x.nodeEvent, &x.nodeReason
	*e = explain.NodeEvent{
		Row: w.row.Index, DAG: w.row.DAG, Claim: w.claim(inference), Snapshot: &x.snapshot,
		Limit: z.MaxAt(inference.Time), RootLimit: z.RootMax(),
	}
	r.Reset(e)
	x.nodeStrategy.ExplainNodes(e, r)
	s.Spend(x.snapshot.reads)
	w.literals.wanted = append(w.literals.wanted, r.Wanted...)

	for _, literal := range r.Literals {
		reason = append(reason, w.trueLit(literal, inference.Time))
	}
	if r.Limit < e.RootLimit {
		limit, _ := z.MaxReason(r.Limit, inference.Time)
		reason = append(reason, limit)
	}
	return reason
}

func (w *WCFG) claim(inference lcg.Inference) explain.NodeLiteral {
	d := w.row.DAG
	switch tag := inference.Tag; {
	case tag == conflictTag:
		return explain.NodeLiteral{Node: d.Root(), Aspect: explain.Unused}
	case tag == boundTag:
		return explain.NodeLiteral{Node: d.Root(), Aspect: explain.Inside, Bound: inference.Bound}
	case tag < int32(d.Empty()):
		return explain.NodeLiteral{Node: grammar.Node(tag), Aspect: explain.Unused}
	}
	n, aspect := splitNodeTag(inference.Tag)
	if aspect == explain.Unused {
		return explain.NodeLiteral{Node: n, Aspect: aspect}
	}
	return explain.NodeLiteral{Node: n, Aspect: aspect, Bound: inference.Bound}
}

// trueLit returns the weakest literal that was true before a time and implies one of a reason.
func (w *WCFG) trueLit(literal explain.NodeLiteral, time int) lcg.Lit {
	named := w.literals.find(literal.Node)
	if literal.Aspect == explain.Unused || named == nil {
		return w.unused(literal.Node)
	}
	x := named.integer(literal.Aspect)
	if x == nil || x.MinAt(time) < literal.Bound {
		return named.Unused
	}
	lit, _ := x.MinReason(literal.Bound, time)
	return lit
}
