package simplex

// A snapshot is what Estimate needs to undo its pivots.
type snapshot[P comparable] struct {
	basis                    []*Column[P]
	inverse, values, reduced []float64
	signs                    []float64
	pivots                   int
}

func (lp *LP[P]) save() {
	s := &lp.saved
	s.pivots = lp.pivots
	s.basis = append(s.basis[:0], lp.basis...)
	s.values = append(s.values[:0], lp.values...)
	s.inverse = s.inverse[:0]
	for _, line := range lp.inverse {
		s.inverse = append(s.inverse, line...)
	}
	s.reduced = s.reduced[:0]
	s.signs = s.signs[:0]
	for _, c := range lp.columns {
		s.reduced = append(s.reduced, c.reduced)
		s.signs = append(s.signs, c.sign)
	}
	lp.effort += len(s.inverse) / 3
}

func (lp *LP[P]) restore() {
	s := &lp.saved
	lp.pivots = s.pivots
	for i, c := range lp.columns {
		if c.sign != s.signs[i] {
			lp.complement(c)
		}
		c.reduced = s.reduced[i]
		c.place = outside
	}
	copy(lp.basis, s.basis)
	copy(lp.values, s.values)
	for i, c := range lp.basis {
		c.place = i
		copy(lp.inverse[i], s.inverse[i*len(lp.rows):])
	}
}
