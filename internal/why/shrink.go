package why

// Shrinking is deletion by halves, as in QuickXplain. A stretch of statements goes at once if the rest suffice.
// Otherwise its two halves are tried in turn, down to single statements, so each one that stays is needed.

import (
	"context"
	"slices"
)

// A test reports whether some statements have an effect. It returns an error if it cannot tell.
type test func([]Statement) (bool, error)

// A shrinker drops statements for as long as those that are left still have some effect.
type shrinker struct {
	ctx     context.Context
	suffice test

	all     []Statement
	dropped []bool
	unsure  bool
}

// shrink returns a subset that suffices, given that all the parts together do.
// It tries each part as a whole first.
func shrink(ctx context.Context, suffice test, parts ...[]Statement) (kept []Statement, minimal bool) {
	s := &shrinker{ctx: ctx, suffice: suffice, all: slices.Concat(parts...)}
	s.dropped = make([]bool, len(s.all))
	first := 0
	for _, part := range parts {
		s.drop(first, first+len(part), false)
		first += len(part)
	}
	return s.keptWithout(0, 0), !s.unsure
}

func (s *shrinker) keptWithout(first, end int) (kept []Statement) {
	for i, statement := range s.all {
		if !s.dropped[i] && (i < first || i >= end) {
			kept = append(kept, statement)
		}
	}
	return kept
}

// drop reports whether all of a stretch went. needed says that some of it is known to stay.
func (s *shrinker) drop(first, end int, needed bool) bool {
	if first == end {
		return true
	}
	if s.ctx.Err() != nil {
		s.unsure = true
		return false
	}
	if !needed {
		enough, err := s.suffice(s.keptWithout(first, end))
		if err != nil {
			s.unsure = true
		} else if enough {
			for i := first; i < end; i++ {
				s.dropped[i] = true
			}
			return true
		}
	}
	if middle := (first + end) / 2; middle > first {
		firstHalfWent := s.drop(first, middle, false)
		s.drop(middle, end, firstHalfWent) // if so, what is needed lies in the second half
	}
	return false
}
