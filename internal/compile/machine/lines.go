package machine

import (
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// InLines makes the machine of a ring's row read all its lines end to end. It follows each, but judges only some.
// The machine must say where a step leads even if that is not legal, as those of patterns and runs do.
func InLines(m product.Machine, slots int, judged []bool) product.Machine {
	return &inLines{Machine: m, slots: slots, judged: judged}
}

type inLines struct {
	product.Machine
	slots  int
	judged []bool // for each line
}

func (m *inLines) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	step, legal = m.Machine.Step(slot%m.slots, from, symbol)
	if !m.judged[slot/m.slots] {
		step.Weight, legal = 0, true
	}
	return step, legal
}

// Timing implements product.Timed.
func (m *inLines) Timing(slot int) string {
	return strconv.FormatBool(m.judged[slot/m.slots]) + strconv.Itoa(slot%m.slots)
}
