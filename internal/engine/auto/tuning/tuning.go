// Package tuning has the values by which the engine auto chooses its searches, steers them and shares out their time.
// None bears on whether a result is right.
//
// Sizes count AND nodes, and efforts about a nanosecond. Costs and temperatures count in a problem's scale, which is
// the typical cost of one slot.
package tuning

import "context"

// Values never change during a search. Default gives the reason for each.
type Values struct {
	Plan    Plan
	Shares  Shares
	Climb   Climb
	Fold    Fold
	Counts  Counts
	Choices Choices
	Around  Around
	Blend   Blend
	Lanes   Lanes
	Spine   Spine
	Prover  Prover
}

// Plan chooses the searches.
type Plan struct {
	Parts                                                          int
	QuickFold, LaneSize, GraphSize, BundledSize, NativeSize        int
	StageGain, UnlikeStageGain                                     int
	PeoplePerTeam                                                  float64
	ReliefSize, SmallMaster, RivalStaff, RivalRows, SharedLiterals int
}

// Shares divide the effort. Each is relative to the others.
type Shares struct {
	Turn                               int
	Prices, Hurried, Least, SmallGap   float64
	Probe, ProbeGap, LeastProbe, Rival float64
	ProbeSize, QuickRows, SlowRows     int
	Relieved, Responses                float64
	Around, AroundBeside, AroundDays   float64
	HeadStart, Patience                float64
	NativeStaff, Native                float64
	HardProbe, MostLead                int
}

// Climb steers the search for prices.
type Climb struct {
	Temperature, Cooling, Near, Nearer    float64
	PoolSlack, LeisureSlack, GuideSlack   float64
	Flat, RoughFlat, Rough                float64
	Window, Memory, MostSteps, MostClimbs int
	LongestStep, Trusted, Far, Tether     float64
	PartSize                              int
}

// Fold steers how counters are built in at given prices.
type Fold struct {
	Size, CoreSize, SmallCore   int
	FirstMargin, Margin, Reach  float64
	LeastMargin, LeastReach     float64
	Poor, Good, Stretch, Enough float64
	Rounds                      int
}

// Counts steers the search on counts.
type Counts struct {
	FirstBox, Box, BoxGrowth         float64
	Looks, Patience, Pivots, Samples int
	TriedSize                        int
}

// Choices steers the search on choices.
type Choices struct {
	Temperature, Hottest, Coldest, Tolerance           float64
	Climbs, Window, Restart                            int
	Sure, Doubt, Activity, PersonActivity, Decay, Rise float64
	PeoplePerDecision                                  int
}

// Around steers the search near the best roster.
type Around struct {
	Size           int
	Blended, Exact Method

	Sweeps                    int
	Margin, TiedMargin, Slack float64

	Effort                      int
	Temperature, Enough, Target float64
}

// A Method has the share of the roster that it frees at first, by how many steps that falls when it was too large,
// and how many times its effort counts.
type Method struct{ FirstShare, Retreat, Handicap float64 }

// Blend steers the search on mixtures of rows.
type Blend struct {
	Temperature, FirstBonus, Rise      float64
	LeastRho, RhoPerBonus              float64
	LeastDoubt, Inertia, Uptake, Noise float64
}

// Lanes steers best responses on graphs.
type Lanes struct {
	Settings                        []Setting
	Rise, Haste, HastyUptake        float64
	FirstSweeps, Growth, MostSweeps float64
	Sample                          int
}

// A Setting is the ρ at which a cycle starts, the share of what ρ adds that the duals take up in a sweep,
// and its noise as a share of ρ.
type Setting struct {
	Rho, Uptake float64
	Noise       float32
}

// Spine steers planning.
type Spine struct {
	Noise, Uptake                          float32
	LeastRho, RhoPerDual, Rise             float64
	Freezing, BelowFreezing, AboveFreezing float64
	FirstSweeps, Growth, MostSweeps        float64
	WindowArcs, FewestSteps, MostSteps     int
	WholeRow, Roaming, PriceStep           float64
	FirstMoves, MostMoves, Reach           float64
	NudgedSlots, NudgedSteps               int
	BeamWidth, BeamSteps                   int
}

// Prover steers the search for a certificate.
type Prover struct {
	Share, Rounding    float64
	Retreat, LastTries int
}

type key struct{}

// With returns a context under which searches use other values, as tests do.
func With(ctx context.Context, v *Values) context.Context { return context.WithValue(ctx, key{}, v) }

// Of returns the values for a context.
func Of(ctx context.Context) *Values {
	if v, found := ctx.Value(key{}).(*Values); found {
		return v
	}
	return Default()
}
