package compile

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// maxFoldedAnds bounds the AND nodes of all teams' DAGs together after FoldAll.
const maxFoldedAnds = 4_000_000

// FoldAll is Fold for a problem that is not Hopeless. It leaves no counter, or else says whose do not fit.
func (p *Problem) FoldAll(ctx context.Context) (*Problem, error) {
	folded := *p
	folded.Teams = nil
	left := maxFoldedAnds
	names := p.Model.RowNames()
	for _, team := range p.Teams {
		if counters := len(team.Counters); counters > 0 { // a max_weight alone stays a bound on z
			legal, err := team.fold(ctx, max(left, 0), whatFits)
			name := names[team.Rows[0]]
			switch {
			case err != nil:
				return nil, err
			case !legal:
				folded.Hopeless = true
				return &folded, nil
			case len(team.Counters) > 0:
				return nil, fmt.Errorf("the totals do not fit in the DAG: %d of the %d sums of %s would take the DAGs "+
					"past their limit of %d AND nodes; leave out totals-in-dag",
					len(team.Counters), counters, name, maxFoldedAnds)
			case team.Heaviest > grammar.MaxWeight:
				return nil, fmt.Errorf("the totals do not fit in the DAG: with their penalties, "+
					"a row of %s could weigh more than a DAG holds; leave out totals-in-dag", name)
			}
			left -= team.DAG.Size()
		}
		folded.Teams = append(folded.Teams, team)
	}
	return &folded, nil
}
