package simplex

import "slices"

// AddRow appends a row that no column has yet, with a dual of 0. No rate may be negative. If all are 0, it is Loose.
func (lp *LP[P]) AddRow(r Row) {
	slack := &Column[P]{Rows: []int32{int32(len(lp.needs))}, curve: costOfMissing(r)}
	b := slack.moveOn(slack.addPause(len(r.Above.Pieces)))
	lp.needs = append(lp.needs, r.Need)
	lp.slacks = append(lp.slacks, slack)
	lp.basis = append(lp.basis, b)
	lp.values = append(lp.values, r.Need)
	lp.norms = append(lp.norms, 1)
	lp.duals = append(lp.duals, b.slope())
	for _, scratch := range []*[]float64{&lp.entering, &lp.edges, &lp.byPlace, &lp.pivotRow, &lp.byRow} {
		*scratch = append(*scratch, 0)
	}
	lp.isStale = true
}

// placeOfSlack returns -1 if the row's slack is outside the basis.
func (lp *LP[P]) placeOfSlack(row int) int {
	return slices.IndexFunc(lp.basis, func(b basic[P]) bool { return b.Column == lp.slacks[row] })
}

// Loose reports whether the row's slack is in the basis at no cost, so that the row has no effect.
func (lp *LP[P]) Loose(row int) bool {
	place := lp.placeOfSlack(row)
	return place >= 0 && lp.basis[place].slope() == 0 && lp.slacks[row].own[lp.basis[place].piece] == 0
}

// Fill gives a Loose row new entries. Aim must follow.
func (lp *LP[P]) Fill(row int, entry func(P) int) {
	lp.refactorIfDue()
	refill := func(c *Column[P]) (change float64) {
		before := len(c.Rows)
		c.Rows = slices.DeleteFunc(c.Rows, func(r int32) bool { return int(r) == row })
		for range entry(c.Payload) {
			c.Rows = append(c.Rows, int32(row))
		}
		return float64(len(c.Rows) - before)
	}
	slack := lp.placeOfSlack(row)
	clear(lp.byPlace)
	for place, b := range lp.basis {
		if !b.isSlack() {
			lp.byPlace[place] = refill(b.Column)
			lp.values[slack] -= lp.byPlace[place] * lp.values[place]
		}
	}
	lp.factors.AddToRow(slack, lp.byPlace)
	for i := range lp.resting {
		if r := &lp.resting[i]; !r.isSlack() {
			refill(r.Column)
			r.rows = r.Rows
		}
	}
	lp.effort += 60 * (len(lp.basis) + len(lp.resting))
}

// Aim gives a Loose row without pieces a new need and new rates, one of which must be 0.
func (lp *LP[P]) Aim(row int, to Row) {
	slack, place := lp.slacks[row], lp.placeOfSlack(row)
	slack.curve, slack.isAimed = costOfMissing(to), true
	slack.clamp(0, lp.reach)
	lp.basis[place] = slack.moveOn(slices.Index(slack.slopes, 0))
	lp.values[place] += to.Need - lp.needs[row]
	lp.needs[row] = to.Need
}

// SetNeed changes a row's need. It takes effect at the next Repair.
func (lp *LP[P]) SetNeed(row int, need float64) { lp.needs[row] = need }
