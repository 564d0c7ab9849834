package product

// A past or a ring lets an automaton begin in one of several states. A frame makes that choice part of the row: an
// extra slot before the row holds the state in which it begins, and one after it the state in which it ends.
// The automaton then has one start and one end again, and the product needs to know nothing of either.

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A Frame puts extra slots around a row. The Trail has none, or one for each of the Lead, in the same order.
type Frame struct {
	Slots, Symbols int // of the row inside
	Lead, Trail    int
	Width          int // the symbols of a framed slot; at least Symbols
}

// NoFrame returns the frame that adds nothing.
func NoFrame(slots, symbols int) Frame { return Frame{Slots: slots, Symbols: symbols, Width: symbols} }

// Length returns the slots of a framed row.
func (f Frame) Length() int { return f.Lead + f.Slots + f.Trail }

// Leaf returns the framed leaf for a slot of the row. The lead's slots are negative.
func (f Frame) Leaf(slot int, symbol grammar.Symbol) grammar.Node {
	return grammar.Node((f.Lead+slot)*f.Width) + grammar.Node(symbol)
}

// Head returns the slot, counted as by Leaf, that holds the first state of one automaton.
func (f Frame) Head(automaton int) int { return automaton - f.Lead }

// Tail returns the one that holds its last.
func (f Frame) Tail(automaton int) int { return f.Slots + automaton }

// Framed returns the framed leaf for one of the row.
func (f Frame) Framed(leaf grammar.Node) grammar.Node {
	return f.Leaf(int(leaf)/f.Symbols, grammar.Symbol(int(leaf)%f.Symbols))
}

// Spread turns a value for each leaf of the row into one for each framed leaf.
func Spread[V any](f Frame, values []V, inFrame, padding V) []V {
	spread := make([]V, 0, f.Length()*f.Width)
	for slot := -f.Lead; slot < f.Slots+f.Trail; slot++ {
		for symbol := range f.Width {
			switch {
			case slot < 0 || slot >= f.Slots:
				spread = append(spread, inFrame)
			case symbol < f.Symbols:
				spread = append(spread, values[slot*f.Symbols+symbol])
			default:
				spread = append(spread, padding)
			}
		}
	}
	return spread
}

// Gather is the inverse of Spread.
func Gather[V any](f Frame, values []V) []V {
	if f.Lead == 0 {
		return values
	}
	gathered := make([]V, 0, f.Slots*f.Symbols)
	for slot := range f.Slots {
		gathered = append(gathered, values[f.Leaf(slot, 0):][:f.Symbols]...)
	}
	return gathered
}

// Around returns a DAG with the frame. choices has, for each slot of the lead, how many symbols it and its pair allow.
// The trail goes on from the spine, which so stays one.
func (f Frame) Around(d *grammar.DAG, choices []int) *grammar.DAG {
	out := grammar.NewBuilder(f.Length(), f.Width)
	empty := grammar.Node(f.Length() * f.Width)
	toEnd := func(slot int) grammar.Span {
		return grammar.Span{Start: int32(f.Lead + slot), End: int32(f.Length()), Rule: -1}
	}
	choice := func(slot, symbols int, rest grammar.Node) grammar.Node {
		ands := make([]grammar.And, symbols)
		for symbol := range ands {
			ands[symbol] = grammar.And{Left: f.Leaf(slot, grammar.Symbol(symbol)), Right: rest}
		}
		return out.Add(toEnd(slot), ands...)
	}
	trail := empty
	for i := f.Trail - 1; i >= 0; i-- {
		trail = choice(f.Tail(i), choices[i], trail)
	}

	pieces := make([]grammar.Node, d.Nodes())
	rests := make([]grammar.Node, d.Nodes()) // with the trail
	pieces[d.Empty()], rests[d.Empty()] = empty, trail
	for leaf := range d.Empty() {
		pieces[leaf], rests[leaf] = f.Framed(leaf), f.Framed(leaf)
		if trail != empty && OnSpine(d, leaf) {
			rests[leaf] = out.Add(toEnd(f.Slots-1), grammar.And{Left: pieces[leaf], Right: trail})
		}
	}
	var ands []grammar.And
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		ands = ands[:0]
		span := shifted(d.Span(n), f.Lead)
		if !OnSpine(d, n) {
			pieces[n] = out.Add(span, renamed(ands, d.Ands(n), pieces)...)
			continue
		}
		for _, and := range d.Ands(n) {
			piece, next := Step(d, and)
			ands = append(ands, joined(pieces[piece], rests[next], and.Weight, empty))
		}
		span.End = int32(f.Length())
		rests[n] = out.Add(span, ands...)
	}
	rest := rests[d.Root()]
	for i := f.Lead - 1; i >= 0; i-- {
		rest = choice(f.Head(i), choices[i], rest)
	}
	return out.DAG()
}

func shifted(span grammar.Span, by int) grammar.Span {
	span.Start += int32(by)
	span.End += int32(by)
	return span
}

func renamed(into, ands []grammar.And, names []grammar.Node) []grammar.And {
	for _, and := range ands {
		into = append(into, grammar.And{Left: names[and.Left], Right: names[and.Right], Weight: and.Weight})
	}
	return into
}

// joined returns the And of two children, either of which may be Empty.
func joined(left, right grammar.Node, weight int64, empty grammar.Node) grammar.And {
	if left == empty {
		left, right = right, left
	}
	return grammar.And{Left: left, Right: right, Weight: weight}
}

// In returns the automaton for framed rows. It reads its start from the lead, by a list with a state for each.
// With a trail, that takes only the slot at its place, and it ends only in the state which that slot's pair holds.
func (a *Automaton) In(f Frame, place int, starts []int32) *Automaton {
	framed := *a
	framed.allowed = Spread(f, a.allowed, true, false)
	framed.frame, framed.place, framed.starts = f, place, starts
	return &framed
}

// atFrame is at for a slot outside the row, counted as by Leaf.
func (a *Automaton) atFrame(slot int, from int32, symbol grammar.Symbol) transition {
	switch head := slot == a.frame.Head(a.place); {
	case a.frame.Trail == 0:
		return a.atDigit(slot, from, symbol)
	case head && int(symbol) < len(a.starts):
		return transition{to: a.starts[symbol]}
	case head, slot == a.frame.Tail(a.place) && from != int32(symbol):
		return transition{to: nowhere}
	case slot == a.frame.Tail(a.place):
		return transition{}
	}
	return transition{to: from}
}

// statesBefore returns how many states there are at the start of a slot.
func (a *Automaton) statesBefore(slot int) int {
	slot -= a.frame.Lead
	switch {
	case slot < 0 && a.frame.Trail == 0:
		return a.numbersBefore(slot)
	case slot < 0 && slot <= a.frame.Head(a.place), slot > a.frame.Tail(a.place):
		return 1
	case slot >= len(a.layers):
		return a.Ends()
	case slot < 0:
		slot = 0
	}
	return len(a.layers[slot]) / a.classes
}
