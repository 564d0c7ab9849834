package propagator

// The order is enforced position by position. Where all earlier positions are tied, the lesser row's least value
// is a lower bound for the greater row, and the greater's greatest an upper bound for the lesser. If the two
// bounds meet, the tie extends to the next position.

import "github.com/wcfg-lcg/wcfg-lcg/lcg"

// AddLex requires that one row is lexicographically at most another. A row gives for each position
// the literals of its values, least first; exactly one of them must hold. Both have the same shape.
func AddLex(s *lcg.Solver, lesser, greater [][]lcg.Lit) {
	l := &lex{lesser: lesser, greater: greater, tied: []lcg.Lit{lcg.True}}
	h := s.AddPropagator(l, lcg.Cheap)
	for at := range lesser {
		l.width = max(l.width, int32(len(lesser[at])))
		l.tied = append(l.tied, s.NewLit(lcg.Auxiliary))
		s.Watch(l.tied[at], h, int32(at))
		for value := range lesser[at] {
			s.Watch(lesser[at][value].Not(), h, int32(at))
			s.Watch(greater[at][value].Not(), h, int32(at))
		}
	}
}

type lex struct {
	lesser, greater [][]lcg.Lit
	// tied[i] is implied by the rows being equal before position i. It keeps reasons to one position.
	tied  []lcg.Lit
	width int32
}

// The inferences of lex.
const (
	lexLowersLesser = iota
	lexRaisesGreater
	lexTies
	lexKinds
)

// tag packs an inference into one number, and untag unpacks it.
func (l *lex) tag(at int32, value, kind int) int32 {
	return (at*l.width+int32(value))*lexKinds + int32(kind)
}

func (l *lex) untag(tag int32) (at, value, kind int32) {
	place := tag / lexKinds
	return place / l.width, place % l.width, tag % lexKinds
}

func (l *lex) Propagate(s *lcg.Solver, woken []int32) bool {
	for i, at := range woken {
		repeated := i > 0 && woken[i-1] == at
		if repeated || !s.IsTrue(l.tied[at]) {
			continue
		}
		if !l.order(s, at) {
			return false
		}
	}
	return true
}

func (l *lex) order(s *lcg.Solver, at int32) bool {
	lesser, greater := l.lesser[at], l.greater[at]
	least, most := 0, len(greater)-1
	for ; least < most && s.IsFalse(lesser[least]); least++ {
		if !s.Imply(greater[least].Not(), l.tag(at, least, lexRaisesGreater)) {
			return false
		}
	}
	for ; most > 0 && s.IsFalse(greater[most]); most-- {
		if !s.Imply(lesser[most].Not(), l.tag(at, most, lexLowersLesser)) {
			return false
		}
	}
	if least != most {
		return true
	}
	return s.Imply(l.tied[at+1], l.tag(at, least, lexTies))
}

func (l *lex) Explain(_ *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	at, value, kind := l.untag(inference.Tag)
	var below, above []lcg.Lit
	switch kind {
	case lexLowersLesser:
		above = l.greater[at][value:]
	case lexRaisesGreater:
		below = l.lesser[at][:value+1]
	case lexTies:
		below, above = l.lesser[at][:value], l.greater[at][value+1:]
	}
	for _, lit := range below {
		reason = append(reason, lit.Not())
	}
	for _, lit := range above {
		reason = append(reason, lit.Not())
	}
	return append(reason, l.tied[at])
}
