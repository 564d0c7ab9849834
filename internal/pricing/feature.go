package pricing

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A Feature is something that a row has at most once: a leaf, or one of some Ands of one OR node.
type Feature struct {
	Team       int32        // or, for a leaf, AllTeams
	Leaf       grammar.Node // or grammar.None
	First, End int32        // the Ands in the team's graph
}

// AllTeams counts a leaf over the whole staff.
const AllTeams = -1

// Counts reports whether the feature counts the rows of a team.
func (f Feature) Counts(team int) bool { return f.Team == AllTeams || int(f.Team) == team }

// A Toll prices a bound on the number of rows with a feature. The price of an upper bound is negative.
type Toll struct {
	Feature
	AtMost bool
	Count  int64
	Price  float64
}
