package roster

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A Row holds one employee's symbol in each slot.
type Row []grammar.Symbol

// A Roster has one row for each employee, in the order of the model's groups.
type Roster []Row

// A Report is what Verify finds out about a roster.
type Report struct {
	// Broken says in words each rule that the roster breaks. The costs count only if it is empty.
	Broken      []string
	Weights     []Cost   // of each row
	Edits       [][]Edit // of each row: how it differs from the word of a soft grammar that gives its weight
	Under, Over Cost     // the penalties of demand
	Cost        Cost     // all weights and penalties

	// These are the penalties of the other rules: the sums of Charges, by kind.
	Avoid, Totals, Cover, Runs, Together Cost

	Charges    []Charge    // each of those rules that the roster pays for
	Shortfalls []Shortfall // hard and soft: those of each demand, then those of each cover
	Tallies    [][]Tally   // of each row: the model's totals, then its group's
}

// A Charge is what a roster pays for breaking a soft rule in one place.
type Charge struct {
	Kind RuleKind
	Row  int // in a ring, the one in which it begins; or NoRow
	Text string
	Cost Cost
	// Slots are those of the match, the period, the run or the stretch of cover, as far as they lie in the row.
	Slots grammar.Range
}

// NoRow is the row of a charge for cover or together.
const NoRow = -1

// A RuleKind is the key under which a soft rule is written.
type RuleKind string

// The kinds of soft rule.
const (
	AvoidRule    RuleKind = "avoid"
	TotalsRule   RuleKind = "totals"
	CoverRule    RuleKind = "cover"
	RunsRule     RuleKind = "runs"
	TogetherRule RuleKind = "together"
)

// A Shortfall is a slot with fewer rows than a demand, or the min of a cover, asks for.
type Shortfall struct {
	Of               grammar.Set
	Cover            *Cover // nil for demand
	Slot             int
	Needed, Rostered int
	Cost             Cost
}

// A Tally is what one row adds up to under a total.
type Tally struct {
	Total   *Total
	Periods grammar.Ranges // as far as they lie in the row; shared between tallies
	Sums    []Cost         // one for each period, with what the past or the next rows of a ring add to it
}

// An Edit is one difference between a row and a word of the grammar.
type Edit struct {
	Kind   EditKind
	Slot   int
	Wanted grammar.Symbol // the word's symbol, unless Kind is Extra
}

// EditKind says how a row differs from a word.
type EditKind uint8

// The kinds of edit.
const (
	Replaced EditKind = iota // the slot holds another symbol
	Extra                    // the word has nothing for the slot
	Missing                  // the row has nothing for the symbol, which belongs before the slot
)
