package compile

// The searches by prices copy a DAG into a form in which only terminals add anything: the leaves, and a constant
// beside the children of each And that has a weight or a mark.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// An Addend is what something adds to one of a list of sums.
type Addend struct {
	Sum    int32 // its place in that list
	Amount int64
}

// Plus adds two lists that are sorted by sum.
func Plus(a, b []Addend) (total []Addend) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Sum < b[0].Sum:
			total, a = append(total, a[0]), a[1:]
		case a[0].Sum > b[0].Sum:
			total, b = append(total, b[0]), b[1:]
		default:
			total = append(total, Addend{a[0].Sum, a[0].Amount + b[0].Amount})
			a, b = a[1:], b[1:]
		}
	}
	return append(append(total, a...), b...)
}

// A Constant is what an And adds apart from its children. The zero value adds nothing.
type Constant struct {
	Weight int64
	Mark   product.Mark
}

// ConstantOf is for an And of a node.
func ConstantOf(d *grammar.DAG, n grammar.Node, and grammar.And) Constant {
	return Constant{and.Weight, product.MarkOf(d.Span(n))}
}

// Terminals says what the leaves and constants of a team's DAG add to some sums. Each list is sorted by sum.
type Terminals struct {
	Sums   []*Sum
	Leaves [][]Addend
	Marks  [][]Addend // may be empty, if no sum has events

	weight int32 // the sum that is the row's weight, or -1
}

// Terminals is for a list that may have a sum more than once, but the row's weight at most once.
func (t *Team) Terminals(sums []*Sum) *Terminals {
	terminals := &Terminals{Sums: sums, Leaves: make([][]Addend, len(t.Weights)), weight: -1}
	ofEvents := map[int32][]int32{} // the places of each such sum, by its number
	for i, sum := range sums {
		amounts := sum.Leaves
		if sum.Weight {
			terminals.weight = int32(i)
			amounts = t.Weights
		}
		for at, amount := range amounts {
			if leaf := int(sum.FirstLeaf) + at; 0 < amount && amount < grammar.Infinite {
				terminals.Leaves[leaf] = append(terminals.Leaves[leaf], Addend{int32(i), amount})
			}
		}
		if len(sum.Events) > 0 {
			ofEvents[sum.number] = append(ofEvents[sum.number], int32(i))
		}
	}
	if len(ofEvents) == 0 {
		return terminals
	}
	for _, numbers := range t.marks.Lists() {
		var places []int32
		for _, number := range numbers {
			places = append(places, ofEvents[number]...)
		}
		terminals.Marks = append(terminals.Marks, counted(places))
	}
	return terminals
}

// counted returns how often each sum is listed. It reorders them.
func counted(sums []int32) (addends []Addend) {
	slices.Sort(sums)
	for i, sum := range sums {
		if i == 0 || sum != sums[i-1] {
			addends = append(addends, Addend{Sum: sum})
		}
		addends[len(addends)-1].Amount++
	}
	return addends
}

// Of returns what a constant adds.
func (t *Terminals) Of(c Constant) (addends []Addend) {
	if int(c.Mark) < len(t.Marks) {
		addends = t.Marks[c.Mark]
	}
	if t.weight >= 0 && c.Weight > 0 {
		addends = Plus(addends, []Addend{{t.weight, c.Weight}})
	}
	return addends
}

// Numbering returns a function that gives the terminal of a constant. It calls add once for each distinct one.
func (t *Terminals) Numbering(add func(weight int64, addends []Addend) int32) func(Constant) int32 {
	known := map[Constant]int32{}
	return func(c Constant) int32 {
		terminal, isKnown := known[c]
		if !isKnown {
			terminal = add(c.Weight, t.Of(c))
			known[c] = terminal
		}
		return terminal
	}
}
