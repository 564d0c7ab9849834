package grammar

// A budget is work that is released along the row, so that what is on course to pass it stops early.
type budget struct{ whole, slots, released, spent int }

func newBudget(work, slots int) *budget { return &budget{whole: work, slots: slots} }

// reach returns what is released by a boundary.
func (b *budget) reach(boundary int) int {
	const advanceShare, leastAdvance, mostAdvance = 16, 1000, 100_000
	b.released = b.whole*boundary/b.slots + min(max(b.whole/advanceShare, leastAdvance), mostAdvance)
	return b.released
}

func (b *budget) spend(work int) (ok bool) {
	b.spent += work
	return b.spent <= b.released
}
