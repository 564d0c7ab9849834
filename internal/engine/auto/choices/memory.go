package choices

import "github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"

// A Memory has how often each choice and each person has been in recent conflicts. It may be carried over to the next
// search on the same people. The zero value has nothing.
type Memory struct {
	blame map[pricing.Feature]float64
	bump  float64 // what the latest conflict has added
}

// personOf returns the feature that stands for all choices of one person.
func personOf(f pricing.Feature) pricing.Feature {
	return pricing.Feature{Kind: pricing.OfSymbol, Team: f.Team}
}

func (m *Memory) activity(f pricing.Feature) float64 {
	if m.blame == nil {
		return 0
	}
	return m.blame[f] / m.bump
}

// note lets the earlier conflicts decay, by making the later ones count for more.
func (m *Memory) note(bars []pricing.Branch, decay float64) {
	const greatestBump = 1e100
	if m.blame == nil {
		m.blame, m.bump = map[pricing.Feature]float64{}, 1
	}
	m.bump /= decay
	for _, bar := range bars {
		m.blame[bar.Feature] += m.bump
		m.blame[personOf(bar.Feature)] += m.bump / float64(len(bars))
	}
	if m.bump > greatestBump {
		for f := range m.blame {
			m.blame[f] /= m.bump
		}
		m.bump = 1
	}
}
