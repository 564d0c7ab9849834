package tuning

// Default returns the values for real problems.
func Default() *Values {
	return &Values{
		Plan: Plan{
			Parts:           8,          // each has its own searches, so the smallest go together
			QuickFold:       400_000,    // folding so much delays the first roster by about 0.1 s
			LaneSize:        20_000_000, // a graph for each team then takes half a gigabyte
			GraphSize:       4_000_000,  // with priced counters, a climb on more takes most of a minute
			BundledSize:     20_000_000, // a climb on more takes minutes and a gigabyte
			NativeSize:      1_000_000,  // nodes; a larger native search is built only if no other can finish
			StageGain:       2,          // a stage pays if its pass is so many times quicker than one of the next
			UnlikeStageGain: 10,         // pools of teams that differ teach the next stage less
			PeoplePerTeam:   1.5,        // with more alike, branching on who does what repeats itself
			ReliefSize:      45_000,     // for each team; on more, a window of planning is quicker than a whole pass
			SmallMaster:     150,        // rows; strong branching on counts then pays, even if all people differ
			RivalStaff:      100,        // choices has a graph for each person, however alike they are
			RivalRows:       700,        // with a larger master, counts seldom gets past its root
			SharedLiterals:  4,          // longer nogoods seldom serve another native search
		},
		Shares: Shares{
			Turn:         2_000_000, // long beside a switch of tasks, and short beside a day's solve
			Prices:       5,         // all else gains from them
			Hurried:      6,         // likewise, but planning is slow and needs its part
			Least:        0.1,       // no search is left without any
			SmallGap:     0.01,      // of the cost; below it, a better roster is worth more than a better bound
			Probe:        3,         // for the search on choices, when it is about to close the gap
			ProbeGap:     2,         // at this gap it has half of that
			LeastProbe:   0.5,       // since it may find the optimum however poor the best roster is
			ProbeSize:    1_000_000, // on such graphs it has half again, since a node takes about a second
			Rival:        0.15,      // of what it would have as the first choice
			QuickRows:    150,       // a master with more gets less time, as its pivots slow down
			SlowRows:     300,       // and one with more than this gets no spare thread either
			Relieved:     0.02,      // for planning once all counters are folded, since blends then do far better
			Responses:    1,         // the unit of the others
			Around:       4,         // on a ward, nearly all good rosters are blends
			AroundBeside: 2,         // beside planning, which is quicker to a fair roster but then stalls
			AroundDays:   0.2,       // and on days the others are hard to beat
			HeadStart:    600e6,     // effort for each unit of share; most days are proved within it
			Patience:     1e6,       // effort without a gain that halves such a share, times the square of the staff
			NativeStaff:  6,         // the native engine has a share of 1 at this head count, and little above it
			Native:       2,         // the most that it gets
			HardProbe:    40e6,      // effort; who answers a quicker probe says little
			MostLead:     3,         // each hard probe won doubles a share, up to so many times
		},
		Climb: Climb{
			Temperature:  0.3,     // warm enough for the top to be near any start
			Cooling:      3,       // with more, the top moves too far to follow
			Near:         0.02,    // prices that leave less unproved shrink the graphs well
			Nearer:       0.002,   // better ones matter only if they could raise the bound by a unit
			PoolSlack:    0.0005,  // of the bound; pools then hand over, since colder prices are slow to adapt
			LeisureSlack: 0.002,   // of the bound; the rest is sought at leisure, unless probes wait for it
			GuideSlack:   0.1,     // of the bound; such prices help planning more than they mislead it
			Flat:         0.003,   // temperatures for each row; a climb ends once its last steps gain less
			RoughFlat:    0.03,    // the same, while a top is only on the way to the next
			Rough:        0.05,    // which it is while this share of the bound is left
			Window:       10,      // steps; over fewer, a plateau passes for the top
			Memory:       40,      // steps of L-BFGS; the prices of a week need that many to be told apart
			MostSteps:    500,     // a climb that needs more is better off at the next temperature
			MostClimbs:   80,      // enough to cool and warm over the whole range of costs
			LongestStep:  3,       // temperatures; the soft minimum bends within a few
			Trusted:      10,      // temperatures from a centre; the Ands that were cut there still count for little
			Far:          40,      // temperatures; a top further away is quicker to reach when it is warmer
			Tether:       1e-3,    // where demand leaves no slack, prices would drift for no gain
			PartSize:     100_000, // the least work that is worth handing to another thread
		},
		Fold: Fold{
			Size:        12_000_000, // for all teams while they are multiplied; what is kept is several times smaller
			CoreSize:    2_000_000,  // a sweep of best responses then takes a few milliseconds
			SmallCore:   400_000,    // up to here, a wider core costs less than another round
			FirstMargin: 0.02,       // most best rows are found within it, in a tiny graph
			Margin:      0.5,        // rows that are dearer seldom come in within the reach
			Reach:       0.25,       // a row's many cells move its value by several times as much
			Poor:        0.4,        // of the promised gain; the core has then misled the climb
			Good:        0.9,        // of the promised gain; the reach has then held it back
			Stretch:     3,          // and grows so many times, since a penalty may be a hundred scales away
			Enough:      0.04,       // of the reach; a smaller gain is not worth a round
			LeastMargin: 0.2,        // a core that is too large even so is all ties
			LeastReach:  0.03,       // a core that misleads even so near lacks too many counters
			Rounds:      40,         // most need 3 to 10
		},
		Counts: Counts{
			FirstBox:  0.003,  // the climb's prices are about that near the best
			Box:       0.3,    // most branches move the duals less
			BoxGrowth: 3,      // so a few solves reach any duals
			Looks:     12,     // candidates for strong branching, at most
			Patience:  5,      // and after the best so far
			Pivots:    15,     // for each side; later ones say little, since no columns are added
			Samples:   2,      // after which a pseudocost is believed
			TriedSize: 10_000, // on such graphs, trying one way out of a ring's part takes about a millisecond
		},
		Choices: Choices{
			Temperature:       0.05,   // the warmest at which the chances still follow the costs
			Hottest:           0.05,   // of the steepest penalty, which is about as far as a price has to go
			Coldest:           0.0005, // a node that is open even then is quicker to branch on
			Tolerance:         0.01,   // a bound that seems to pass the limit by less may be just at it
			Climbs:            12,     // at one node; enough to warm up and cool down again
			Window:            6,      // steps; a node starts nearer its top than the root does
			Restart:           10,     // conflicts at first; each costs as much as dozens of decisions
			Sure:              0.01,   // a chance so near 0 or 1 is taken for certain
			Doubt:             0.05,   // what an even chance counts beside covariance, so that ties are broken last
			Activity:          2,      // where all costs tie, only conflicts show which choices matter
			PersonActivity:    1,      // and they tend to come back to the same people
			Decay:             0.95,   // as is usual for activities
			Rise:              0.02,   // a bound that rises by more calls for one decision at a time
			PeoplePerDecision: 25,     // so many seldom get in each other's way, and can share one climb
		},
		Around: Around{
			Size:        8_000_000,         // with a graph for each person, more would take a gigabyte
			Blended:     Method{1, 1, 1},   // large neighbourhoods gain most, even if half of them give a worse roster
			Exact:       Method{0.2, 2, 5}, // so little is nearly always searched to the end, but it seldom gains
			Sweeps:      150,               // of a blend; twice as many do no better than another try
			Margin:      1,                 // mixtures give dearer rows no chance
			TiedMargin:  0.25,              // where so many rows tie that the counters did not fit
			Slack:       1,                 // above the best roster; the centre soon comes back from there
			Effort:      500e6,             // about one descent and a few conflicts
			Temperature: 0.1,               // the prices move far once most rows are fixed
			Enough:      0.5,               // rough prices do, since the search goes on climbing
			Target:      0.4,               // of the way from its bound to the best roster; a tight limit is a guide
		},
		Blend: Blend{
			Temperature: 0.07, // colder mixtures swing from row to row, and warmer ones forget the costs
			FirstBonus:  0.06, // too little to decide anything
			Rise:        10,   // in logarithms over all sweeps, at most; a quicker bonus runs away from the duals
			LeastRho:    0.25, // keeps the counts near the needs while the bonus is small
			RhoPerBonus: 1.5,  // above 1, a count is mended by those who are still in doubt
			LeastDoubt:  0.3,  // limits the pressure of a cell on the last person in doubt
			Inertia:     0.6,  // a run of days responds as one, and would overshoot
			Uptake:      0.9,  // of what ρ adds, in a sweep; mixtures are steady enough for so much
			Noise:       0.02, // of ρ; it tells like people apart
		},
		Lanes: Lanes{
			// They take turns, since none suits every grammar. With much uptake, the duals of a tight day swing.
			Settings:    []Setting{{0.15, 0.12, 0.15}, {0.25, 0.12, 0.05}, {0.15, 0.3, 0.15}, {0.12, 0.12, 0.3}},
			Rise:        3,    // from where rows wander to where they freeze
			Haste:       3,    // until there is a roster, any will do
			HastyUptake: 0.3,  // and duals that swing do no harm
			FirstSweeps: 5,    // easy days need no more
			Growth:      1.5,  // so the earlier cycles together cost about two of the last
			MostSweeps:  1000, // beyond that, another start is worth more
			Sample:      150,  // of a large staff; the duals need to move that often
		},
		Spine: Spine{
			Noise:         0.07,   // of ρ; it breaks ties
			Uptake:        0.25,   // of what ρ adds, in a sweep; sweeps are too few for less
			LeastRho:      0.7,    // rows settle at about that where prices are small
			RhoPerDual:    0.5,    // and at about half the size of the prices where they are large
			Rise:          6,      // wider than in lanes, since there are fewer cycles to try other starts
			Freezing:      0.08,   // of a cycle; a roster that stands still so long has frozen
			BelowFreezing: 2.5,    // the next cycle then starts so many times below that ρ
			AboveFreezing: 1.5,    // and ends so many times above it
			FirstSweeps:   8,      // enough for a fair roster to show
			Growth:        2.5,    // sweeps are slow, so most of them should go to the last cycle
			MostSweeps:    5000,   // beyond that, another start is worth more
			WindowArcs:    40_000, // a window's vectors then stay in the cache
			FewestSteps:   5,      // shifts in a window; fewer cannot move hours
			MostSteps:     20,     // with more, the repairs of other counters seldom succeed
			WholeRow:      0.7,    // of the windows, where only a whole row can move work within its counters
			Roaming:       0.15,   // of the early responses may give a row that follows itself another border
			PriceStep:     0.5,    // of the gap, that a step of a person's multipliers aims to close
			FirstMoves:    0.08,   // of the responses are not nudges, and take shifts to other hours and days
			MostMoves:     0.5,    // it doubles up to this after each cycle that froze
			Reach:         0.09,   // of a shift's length; a further move seldom pays
			NudgedSlots:   12,     // in a shift; with fewer, a whole response is hardly slower
			NudgedSteps:   20,     // shifts in a nudge's window, among which hours can move
			BeamWidth:     8,      // labels at each node; more take longer than another window
			BeamSteps:     100,    // over more, the labels of a beam all have one past
		},
		Prover: Prover{
			Share:     3,    // only its bounds count
			Rounding:  0.02, // of the room; rounder prices make a much shorter certificate
			Retreat:   16,   // a probe that was given up is followed by one so many times nearer
			LastTries: 12,   // with other seeds, once the optimum is known
		},
	}
}

// Tiny returns values under which problems that are small enough for brute force take the paths of large ones.
// draw picks a number below its argument.
func Tiny(draw func(int) int) *Values {
	v := Default()
	pick := func(values ...int) int { return values[draw(len(values))] }
	v.Plan.Parts = pick(1, 2, 8)
	v.Plan.QuickFold = pick(0, 0, 40)
	v.Plan.LaneSize = pick(0, v.Plan.LaneSize)
	v.Plan.StageGain, v.Plan.UnlikeStageGain = pick(0, 2), pick(0, 10)
	v.Plan.PeoplePerTeam = float64(pick(0, 100, 100))
	v.Plan.SmallMaster = 0
	v.Shares.Turn = pick(2_000, 50_000)
	v.Shares.HeadStart = 0
	v.Shares.NativeStaff = 0.5 // or it would answer first
	v.Climb.PartSize = 1
	v.Fold.Size = pick(0, 100, 1000, v.Fold.Size)
	v.Fold.CoreSize = pick(10, v.Fold.CoreSize)
	v.Choices.PeoplePerDecision = pick(1, 25)
	v.Around.Sweeps = pick(3, 20)
	v.Around.Effort = pick(20_000, 2_000_000)
	v.Spine.FewestSteps, v.Spine.MostSteps = 1, pick(1, 2)
	v.Spine.NudgedSlots, v.Spine.FirstMoves = pick(1, 12), 0.5
	return v
}
