package vipr

import (
	"errors"
	"fmt"
	"io"
)

// SameModel says how the claim's model differs from that of an LP export. Variables and rows are matched by name,
// and bounds by what they say.
func (c *Claim) SameModel(lp io.Reader) error {
	exported, err := readLP(lp, c.Variables)
	if err != nil {
		return fmt.Errorf("reading the LP: %w", err)
	}
	if c.Maximize || !c.Objective.equals(exported.Objective) {
		return errors.New("the objectives differ")
	}
	for i, v := range c.Variables {
		if v.Integer != exported.Variables[i].Integer {
			return fmt.Errorf("%s is an integer in only one model", v.Name)
		}
	}
	if err := c.isWithin(exported); err != nil {
		return fmt.Errorf("the certificate's %w in the LP", err)
	}
	if err := exported.isWithin(&c.Model); err != nil {
		return fmt.Errorf("the LP's %w in the certificate", err)
	}
	return nil
}

// isWithin names a constraint that the other model lacks.
func (m *Model) isWithin(other *Model) error {
	others := map[label]*Constraint{}
	for i := range other.Constraints {
		others[other.labelOf(i)] = &other.Constraints[i]
	}
	for i, own := range m.Constraints {
		key := m.labelOf(i)
		match, ok := others[key]
		if !ok {
			return fmt.Errorf("%s %s is missing", key.kind, key.name)
		}
		if own.Sense != match.Sense || !same(own.Right, match.Right) || !own.Sum.equals(match.Sum) {
			return fmt.Errorf("%s %s differs", key.kind, key.name)
		}
	}
	return nil
}

// A label identifies a constraint in both formats.
type label struct{ kind, name string }

var boundKinds = map[Sense]string{AtMost: "upper bound on", Equal: "fixed value of", AtLeast: "lower bound on"}

func (m *Model) labelOf(index int) label {
	c := &m.Constraints[index]
	if index >= m.Bounds {
		return label{kind: "row", name: c.Name}
	}
	return label{kind: boundKinds[c.Sense], name: m.Variables[c.Sum[0].Variable].Name}
}
