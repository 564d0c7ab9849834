package instances

// An instance that is YAML already, or was translated to it, is given as it stands. Otherwise its tree is written
// out, with what each table or roster said in place of its name. The result is read again, to be sure of its meaning.

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// YAML returns an instance file that means the same as the one that was read, and needs no other file.
// It is for a Model that has not been changed since.
func (i *Instance) YAML() (string, error) {
	if i.source == "" {
		return "", errors.New("the instance was not read from a file")
	}
	if !i.demandInTable && i.staff == nil && !i.hasHistory && !json.Valid([]byte(i.source)) {
		return strings.TrimSuffix(i.source, "\n") + "\n", nil
	}
	var err error
	// The YAML library can misplace a comment, or the indentation of a block.
	for _, keepLayout := range []bool{true, false} {
		var written string
		written, err = i.rewrite(keepLayout)
		if err == nil {
			err = i.checkSame(written)
		}
		if err == nil {
			return written, nil
		}
	}
	return "", &Error{File: i.Model.Source, Cause: "it cannot be written as YAML: " + err.Error()}
}

func (i *Instance) rewrite(keepLayout bool) (string, error) {
	d := &document{file: i.Model.Source}
	original := d.root(i.source)
	root := &yaml.Node{Kind: yaml.MappingNode}
	entries := d.pairs(original, "the instance")
	if i.staff != nil {
		group := func(c staff.Contract) *yaml.Node { return groupNode(i.Model, c) }
		entries = withValue(entries, "staff", listNode(i.staff, group))
	}
	if i.hasHistory {
		entries = list.Without(entries, func(p pair) bool { return p.key.Value == "history" })
		written := list.First(entries, func(p pair) bool { return p.key.Value == "staff" })
		entries = withValue(entries, "staff", d.withPasts(written.value, i.Model))
	}
	if i.demandInTable {
		entries = withValue(entries, "demand", demandNode(i.Model))
	}
	if clock := i.Model.Clock; i.demandInTable && clock != nil {
		entries = withValue(entries, "clock", clockNode(clock))
	}
	for _, p := range entries {
		root.Content = append(root.Content, p.key, p.value)
	}
	if d.fault != nil {
		return "", d.fault
	}
	var out strings.Builder
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	tidier := &tidier{keepLayout: keepLayout, copies: map[*yaml.Node]*yaml.Node{}, anchors: map[string]bool{}}
	err := errors.Join(encoder.Encode(tidier.copy(root)), encoder.Close())
	return out.String(), err
}

// withPasts returns the staff as a list of groups, each with its past. They may have been a head count, or nil.
func (d *document) withPasts(staff *yaml.Node, m *roster.Model) *yaml.Node {
	if staff == nil || staff.Kind == yaml.ScalarNode {
		everyone := &yaml.Node{Kind: yaml.MappingNode}
		put(everyone, "count", numberNode(m.Staff()))
		staff = &yaml.Node{Kind: yaml.SequenceNode, Content: []*yaml.Node{everyone}}
	}
	groups := &yaml.Node{Kind: yaml.SequenceNode}
	for i, written := range d.oneOrMore(staff) {
		group := new(*written) // an alias may give two groups one node
		group.Anchor, group.Content = "", nil
		for _, p := range d.pairs(written, "a group") {
			if p.key.Value != "past" {
				group.Content = append(group.Content, p.key, p.value)
			}
		}
		put(group, "past", pastNode(m, m.Groups[i].Past))
		groups.Content = append(groups.Content, group)
	}
	return groups
}

// withValue replaces the value of a key, or adds the key in second place.
func withValue(entries []pair, key string, value *yaml.Node) []pair {
	at := slices.IndexFunc(entries, func(p pair) bool { return p.key.Value == key })
	if at < 0 {
		return slices.Insert(entries, 1, pair{textNode(key), value})
	}
	entries[at].value = value
	return entries
}

// A tidier copies a tree for the encoder. An anchored node is written where it is first met, which may be at an alias.
type tidier struct {
	keepLayout bool
	copies     map[*yaml.Node]*yaml.Node // of the nodes with anchors
	anchors    map[string]bool
}

func (t *tidier) copy(from *yaml.Node) *yaml.Node {
	if from.Alias != nil {
		from = from.Alias
	}
	if earlier := t.copies[from]; earlier != nil {
		return &yaml.Node{Kind: yaml.AliasNode, Value: earlier.Anchor, Alias: earlier}
	}
	n := new(*from)
	if n.Anchor != "" {
		for t.anchors[n.Anchor] {
			n.Anchor += "_"
		}
		t.anchors[n.Anchor] = true
		t.copies[from] = n
	}
	n.Content = list.Map(from.Content, t.copy)
	if !t.keepLayout {
		n.HeadComment, n.LineComment, n.FootComment = "", "", ""
	}
	t.restyle(n)
	return n
}

func (t *tidier) restyle(n *yaml.Node) {
	isNested := func(child *yaml.Node) bool { return child.Kind != yaml.ScalarNode }
	switch {
	case n.Kind == yaml.SequenceNode && !slices.ContainsFunc(n.Content, isNested):
		n.Style = yaml.FlowStyle
	case n.Kind != yaml.ScalarNode:
	case n.Tag == "!!merge":
		n.Tag = "" // the encoder would spell it out
	case n.Tag != textTag || yamltext.IsPlain(n.Value):
	case t.keepLayout && strings.Contains(n.Value, "\n"):
		n.Style = yaml.LiteralStyle
	default:
		n.Style = yaml.DoubleQuotedStyle
	}
}

func (i *Instance) checkSame(written string) error {
	again, err := Read(strings.NewReader(written), i.Model.Source, ".")
	if err != nil {
		return err
	}
	if !reflect.DeepEqual(withoutLines(again.Model), withoutLines(i.Model)) {
		return errors.New("the result would have another meaning")
	}
	return nil
}

func withoutLines(m *roster.Model) *roster.Model {
	bare := new(*m)
	bare.Grammar = new(*m.Grammar)
	bare.Grammar.Rules = slices.Clone(m.Grammar.Rules)
	for i := range bare.Grammar.Rules {
		bare.Grammar.Rules[i].Line = 0
	}
	return bare
}
