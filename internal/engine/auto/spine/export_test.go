package spine

// MendEach is what Improve does to a first plan on a large spine.
func (p *Planner) MendEach(m *Member, first *Plan) *Plan { return p.mendEach(m, first) }

// Relaxed returns the first plan that one pass gives, which keeps at most one counter.
func (p *Planner) Relaxed(m *Member, w Window) *Plan {
	p.Improve(m, w)
	p.member, p.window = m, w
	return p.replan(p.trace(nil))
}
