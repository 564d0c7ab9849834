package smooth

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/dense"
)

// A memory holds the last steps of L-BFGS.
type memory struct {
	depth       int
	corrections []correction
}

// A correction is a step, with how it changed the gradient.
type correction struct {
	step, change []float64
	curvature    float64
}

func (m *memory) forget() { m.corrections = m.corrections[:0] }

// remember keeps a step and its change, if they show any curvature. Prices with a scale of 0 did not take part.
func (m *memory) remember(step, change, scales []float64) {
	for i, scale := range scales {
		if scale == 0 {
			change[i] = 0
		}
	}
	curvature := dense.Dot(step, change)
	if !(curvature > 1e-12) {
		return
	}
	if len(m.corrections) == m.depth {
		m.corrections = m.corrections[1:]
	}
	m.corrections = append(m.corrections, correction{step, change, curvature})
}

// precondition turns a gradient into a direction, by the two-loop recursion.
// scales estimates the diagonal of the inverse Hessian, up to a factor.
func (m *memory) precondition(direction, scales []float64) {
	shares := make([]float64, len(m.corrections))
	for i, c := range slices.Backward(m.corrections) {
		shares[i] = dense.Dot(c.step, direction) / c.curvature
		dense.AddScaled(direction, -shares[i], c.change)
	}
	floats.Mul(direction, scales)
	floats.Scale(m.factor(scales), direction)
	for i, c := range m.corrections {
		dense.AddScaled(direction, shares[i]-dense.Dot(c.change, direction)/c.curvature, c.step)
	}
}

// factor fits the scales to the last step.
func (m *memory) factor(scales []float64) float64 {
	const cautious = 0.05
	if len(m.corrections) == 0 {
		return cautious
	}
	last := m.corrections[len(m.corrections)-1]
	norm := 1e-12
	for i, change := range last.change {
		norm += change * change * scales[i]
	}
	return last.curvature / norm
}
