package instances

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// maxVisits bounds the values read, counting each again whenever an alias repeats it.
const maxVisits = 3_000_000

// A document reads values from a YAML tree. It keeps the first fault, after which it returns
// zero values, so that callers need not check each step.
type document struct {
	file   string
	fault  error
	visits int
	origin func(line int) int // nil unless the tree is a translation of the file
}

// line turns a line of the tree into one of the file.
func (d *document) line(inTree int) int {
	if d.origin == nil {
		return inTree
	}
	return d.origin(inTree)
}

func (d *document) fail(at *yaml.Node, cause string) {
	if d.fault == nil {
		d.fault = &Error{d.file, d.line(at.Line), cause}
	}
}

// check records an error as a fault in a key's value, and reports whether all is still well.
func (d *document) check(at *yaml.Node, key string, err error) bool {
	if err != nil {
		d.fail(at, key+": "+err.Error())
	}
	return d.fault == nil
}

// visit follows an alias.
func (d *document) visit(n *yaml.Node) *yaml.Node {
	const bytesPerVisit = 16
	target := cmp.Or(n.Alias, n)
	d.visits += 1 + len(target.Value)/bytesPerVisit
	if d.visits > maxVisits {
		d.fail(n, fmt.Sprintf("with any aliases expanded, the file has more than the limit of %d values", maxVisits))
	}
	return target
}

type pair struct{ key, value *yaml.Node }

// pairs returns the entries of a mapping, with those that << merges into it.
func (d *document) pairs(n *yaml.Node, key string) []pair { return d.merged(n, key, 0) }

func (d *document) merged(n *yaml.Node, key string, depth int) []pair {
	const maxDepth = 20
	if n.Kind != yaml.MappingNode {
		d.fail(n, key+" must be a mapping, such as {name: value}")
	} else if depth > maxDepth {
		d.fail(n, fmt.Sprintf("merges are nested more than %d deep", maxDepth))
	}
	var own, inherited []pair
	seen := map[string]bool{}
	for i := 0; i+1 < len(n.Content) && d.fault == nil; i += 2 {
		p := pair{d.visit(n.Content[i]), d.visit(n.Content[i+1])}
		if p.key.Tag == "!!merge" && p.value.Kind != yaml.ScalarNode {
			for _, base := range d.oneOrMore(p.value) {
				inherited = append(inherited, d.merged(base, "<<", depth+1)...)
			}
			continue
		}
		if name := d.scalar(p.key, "a key in "+key); seen[name] {
			d.fail(p.key, fmt.Sprintf("%q is given twice in %s", name, key))
		}
		seen[p.key.Value] = true
		own = append(own, p)
	}
	for _, p := range inherited {
		if !seen[p.key.Value] {
			seen[p.key.Value] = true
			own = append(own, p)
		}
	}
	return own
}

// fields returns the values of a mapping that may have only the known keys.
func (d *document) fields(n *yaml.Node, key string, known ...string) map[string]*yaml.Node {
	fields := map[string]*yaml.Node{}
	for _, p := range d.pairs(n, key) {
		if !slices.Contains(known, p.key.Value) {
			d.fail(p.key, fmt.Sprintf("unknown key %q in %s%s", p.key.Value, key, text.Suggest(p.key.Value, known)))
		}
		fields[p.key.Value] = p.value
	}
	return fields
}

// oneOrMore returns the elements of a list, or else the value itself.
func (d *document) oneOrMore(n *yaml.Node) []*yaml.Node {
	if n.Kind != yaml.SequenceNode {
		return []*yaml.Node{n}
	}
	var elements []*yaml.Node
	for i := 0; i < len(n.Content) && d.fault == nil; i++ {
		elements = append(elements, d.visit(n.Content[i]))
	}
	return elements
}

// scalar returns a value's text, whatever type YAML would give it.
func (d *document) scalar(n *yaml.Node, key string) string {
	if n.Kind != yaml.ScalarNode {
		d.fail(n, key+" must be a single value, not a list or a mapping")
	} else if n.Value == "" {
		d.fail(n, key+" is empty")
	}
	return n.Value
}

// whole reads a count, which programs may write as 12.00 or 1.2e1, and YAML also as 0xC or 0o14.
func (d *document) whole(n *yaml.Node, key string) int {
	written := d.scalar(n, key)
	digits := strings.TrimSpace(written)
	base := 10
	if exact, err := grammar.ParseWeight(digits); err == nil {
		digits = exact.String()
	} else if strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0o") {
		base = 0
	}
	value, err := strconv.ParseInt(digits, base, 32)
	switch {
	case errors.Is(err, strconv.ErrRange):
		d.fail(n, fmt.Sprintf("%s: %s is far past the limit", key, written))
	case err != nil || value < 0:
		d.fail(n, fmt.Sprintf("%s must be a whole number, 0 or more, not %q", key, written))
	}
	return int(max(value, 0))
}
