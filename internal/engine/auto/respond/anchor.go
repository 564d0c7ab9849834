package respond

// The cells that tie the end of a chained row to its own start cannot steer a response, since both move at once.
// So a response is paid well for keeping to one state at both, which is that in which the old row ends.

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/spine"
)

func (s *Planning) anchor(index int, w spine.Window, pay []float32) {
	p, old := s.problem, s.ledger.columns[index]
	if old == nil || !p.Teams[old.team].FollowsItself {
		return
	}
	if s.rising && s.random.Float64() < s.tuning.Roaming*(1-2*s.cycle.progress()) {
		return
	}
	reward := float32(p.Teams[old.team].Heaviest + 1)
	for _, earned := range pay[p.Leaf(w.From, 0):p.Leaf(w.To, 0)] {
		reward += max(earned, -earned)
	}
	for automaton := range p.Frame.Trail {
		head, tail := p.Border(automaton)
		state := old.row[tail]
		if head < w.From {
			state = old.row[head]
		}
		pay[p.Leaf(head, state)] += reward
		pay[p.Leaf(tail, state)] += reward
	}
}
