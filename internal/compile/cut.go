package compile

// A team's weights already rule out the leaves that it lacks. Cutting those out of its DAG saves time in each pass,
// but costs memory, and the team then shares no spine and no pool. So where there are many teams, those with the same
// skills get one cut together, and only a team that lacks much of that gets its own.

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// cutBudget is how many AND nodes may go into cuts. Later teams keep the DAG that they have.
const cutBudget = 3_000_000

// cutDAGs is for teams that have one DAG, which was made for so many leaves of the model.
func (b *builder) cutDAGs(drafts []*draft, leaves int) {
	lacksAny := func(d *draft) bool { return countLeaves(d) < leaves }
	if partial := list.Only(drafts, lacksAny); b.cutAnds+len(partial)*drafts[0].team.DAG.Size() <= cutBudget {
		for _, d := range partial {
			b.cutFor(d)
		}
		return
	}
	var sparse []*draft
	skills := func(d *draft) string { return heldSymbols(d.weights, b.problem.Symbols) }
	for _, alike := range list.Groups(drafts, skills) {
		shared := countLeaves(alike...)
		if shared < leaves {
			b.cutFor(alike...)
		}
		lacksAThird := func(d *draft) bool { return 3*countLeaves(d) <= 2*shared }
		sparse = append(sparse, list.Only(alike, lacksAThird)...)
	}
	for _, d := range sparse {
		b.cutFor(d)
	}
}

// cutFor gives some teams the part of their DAG that they can use.
func (b *builder) cutFor(drafts ...*draft) {
	if b.cutAnds >= cutBudget {
		return
	}
	whole := drafts[0].team.DAG
	cut := cmp.Or(whole.Restrict(allowed(drafts...)), whole)
	b.problem.uncut[cut] = cmp.Or(b.problem.uncut[whole], whole)
	b.cutAnds += cut.Size()
	for _, d := range drafts {
		d.team.DAG = cut
	}
}

// heldSymbols returns a text that is the same for weights that allow the same symbols.
func heldSymbols(weights []int64, symbols int) string {
	held := make([]byte, symbols)
	for leaf, weight := range weights {
		if weight < grammar.Infinite {
			held[leaf%symbols] = 1
		}
	}
	return string(held)
}

// countLeaves returns how many of the model's leaves any of the teams has.
func countLeaves(drafts ...*draft) (count int) {
	for leaf := range drafts[0].weights {
		if slices.ContainsFunc(drafts, func(d *draft) bool { return d.weights[leaf] < grammar.Infinite }) {
			count++
		}
	}
	return count
}
