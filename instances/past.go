package instances

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) readCycle(fields map[string]*yaml.Node) {
	if n := fields["cycle"]; n != nil {
		r.model.Cycle = oneOf(r, n, "cycle", []string{"repeat", "rotate"}, []roster.Cycle{roster.Repeat, roster.Rotate})
	}
}

// measurePasts raises reach to the longest past that a group has written. Its faults are told when the group is read.
func (r *reader) measurePasts(fields map[string]*yaml.Node) {
	if n := fields["past"]; n != nil {
		r.fail(n, "past belongs to a group, as in staff: [{name: Ada, past: [night, off]}]")
	}
	if fields["staff"] == nil || r.model.Cycle != roster.NoCycle {
		return
	}
	scout := r.document
	for _, group := range scout.oneOrMore(fields["staff"]) {
		for _, p := range scout.pairs(group, "a group") {
			if p.key.Value == "past" {
				for _, past := range scout.pasts(p.value) {
					r.reach = max(r.reach, min(len(scout.oneOrMore(past)), maxPast))
				}
			}
		}
	}
}

const maxPast = 100_000

// pasts returns the lists of a list of lists, or else the one value.
func (d *document) pasts(n *yaml.Node) []*yaml.Node {
	if n.Kind == yaml.SequenceNode && slices.ContainsFunc(n.Content, isList) {
		return d.oneOrMore(n)
	}
	return []*yaml.Node{n}
}

func isList(n *yaml.Node) bool {
	return n.Kind == yaml.SequenceNode || n.Alias != nil && n.Alias.Kind == yaml.SequenceNode
}

// past reads one past for all the members of a group, or one for each.
func (r *reader) past(n *yaml.Node, members int) []roster.Row {
	pasts := r.pasts(n)
	switch {
	case len(pasts) == 1 && pasts[0] == n:
	case !list.All(pasts, isList):
		r.fail(n, "past is one list of symbols, or a list with such a list for each member, but not a mix of both")
	case len(pasts) != members:
		r.fail(n, fmt.Sprintf("past has %s, but the group's count is %d; a newcomer's is []",
			text.Count(len(pasts), "list"), members))
	}
	return list.Map(pasts, r.pastRow)
}

func (r *reader) pastRow(n *yaml.Node) (row roster.Row) {
	for _, element := range r.oneOrMore(n) {
		if _, isSet := r.sets[element.Value]; isSet {
			r.fail(element, fmt.Sprintf("past: a slot holds one symbol, and %q is a set", element.Value))
		}
		row = append(row, r.symbol(element, "past"))
	}
	if len(row) > 0 && r.model.Cycle != roster.NoCycle {
		r.fail(n, "past: a cycle has none, since what comes before each row is the end of a row")
	}
	if len(row) > maxPast {
		r.fail(n, fmt.Sprintf("past: %d slots is past the limit of %d", len(row), maxPast))
	}
	return row
}

// pastLengths returns the different lengths that the pasts of some groups have, in rising order.
func pastLengths(groups []roster.Group) (lengths []int) {
	for _, g := range groups {
		if len(g.Past) == 0 {
			lengths = append(lengths, 0)
		}
		for _, past := range g.Past {
			lengths = append(lengths, len(past))
		}
	}
	slices.Sort(lengths)
	return slices.Compact(lengths)
}
