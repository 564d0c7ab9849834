package smooth

import "gonum.org/v1/gonum/floats"

// A memory holds the last steps of L-BFGS, with how each changed the gradient.
type memory struct {
	steps, changes [][]float64
	curvatures     []float64
	shares         [depth]float64
}

const depth = 20

func (m *memory) forget() {
	m.steps, m.changes, m.curvatures = m.steps[:0], m.changes[:0], m.curvatures[:0]
}

// remember keeps a step and its change, if they show any curvature. Prices with a scale of 0 did not take part.
func (m *memory) remember(step, change, scales []float64) {
	for i, scale := range scales {
		if scale == 0 {
			change[i] = 0
		}
	}
	curvature := floats.Dot(step, change)
	if !(curvature > 1e-12) {
		return
	}
	if len(m.steps) == depth {
		m.steps, m.changes, m.curvatures = m.steps[1:], m.changes[1:], m.curvatures[1:]
	}
	m.steps, m.changes, m.curvatures = append(m.steps, step), append(m.changes, change), append(m.curvatures, curvature)
}

// precondition turns a gradient into a direction. scales estimates the diagonal of the inverse Hessian, up to a factor.
func (m *memory) precondition(direction, scales []float64) {
	for i := len(m.steps) - 1; i >= 0; i-- {
		m.shares[i] = floats.Dot(m.steps[i], direction) / m.curvatures[i]
		floats.AddScaled(direction, -m.shares[i], m.changes[i])
	}
	factor := 0.05 // a cautious first step
	if last := len(m.steps) - 1; last >= 0 {
		norm := 1e-12
		for i, change := range m.changes[last] {
			norm += change * change * scales[i]
		}
		factor = m.curvatures[last] / norm
	}
	floats.Mul(direction, scales)
	floats.Scale(factor, direction)
	for i := range m.steps {
		floats.AddScaled(direction, m.shares[i]-floats.Dot(m.changes[i], direction)/m.curvatures[i], m.steps[i])
	}
}
