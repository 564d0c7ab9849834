package testkit

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Shrink simplifies the text of an instance one step at a time, for as long as it still parses and still fails.
func Shrink(text string, fails func(*roster.Model) bool) string {
	tried := map[string]bool{text: true} // so no step is taken back
	for shrunk := true; shrunk; {
		shrunk = false
		for candidate := range simplerTexts(text) {
			if tried[candidate] {
				continue
			}
			tried[candidate] = true
			if m, err := Read(candidate); err == nil && fails(m) {
				text, shrunk = candidate, true
				break
			}
		}
	}
	return text
}

// simplerTexts yields the texts that are one step away, with the larger steps first.
func simplerTexts(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		var document yaml.Node
		if yaml.Unmarshal([]byte(text), &document) != nil || len(document.Content) == 0 {
			return
		}
		root := document.Content[0]
		for _, tree := range slices.Concat(withFewerSlots(root), simplerTrees(root)) {
			if written, err := yaml.Marshal(tree); err == nil && !yield(string(written)) {
				return
			}
		}
	}
}

// withFewerSlots drops each slot in turn, from the count and from every list that has an entry for each slot.
func withFewerSlots(root *yaml.Node) (trees []*yaml.Node) {
	at := indexOfValue(root, "slots")
	if at < 0 {
		return nil
	}
	count := root.Content[at]
	slots, _ := strconv.Atoi(count.Value)
	for slot := range slots {
		tree := withoutSlot(root, slot, slots)
		tree.Content[at] = withValue(count, strconv.Itoa(slots-1))
		trees = append(trees, tree)
	}
	return trees
}

// indexOfValue returns where a mapping has the value of a key among its children, or -1.
func indexOfValue(n *yaml.Node, key string) int {
	for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
		if n.Content[i].Value == key {
			return i + 1
		}
	}
	return -1
}

// withFewerMembers drops each member in turn from a group that lists a past for each.
func withFewerMembers(group *yaml.Node) (trees []*yaml.Node) {
	count, past := indexOfValue(group, "count"), indexOfValue(group, "past")
	if count < 0 || past < 0 {
		return nil
	}
	pasts := group.Content[past]
	for member, own := range pasts.Content {
		if own.Kind == yaml.SequenceNode {
			tree := spliced(group, past, past+1, spliced(pasts, member, member+1))
			tree.Content[count] = withValue(group.Content[count], strconv.Itoa(len(pasts.Content)-1))
			trees = append(trees, tree)
		}
	}
	return trees
}

func withoutSlot(n *yaml.Node, slot, slots int) *yaml.Node {
	isNoNumber := func(entry *yaml.Node) bool { return entry.Tag != "!!int" && entry.Tag != "!!float" }
	if n.Kind == yaml.SequenceNode && len(n.Content) == slots && !slices.ContainsFunc(n.Content, isNoNumber) {
		return spliced(n, slot, slot+1)
	}
	tree := spliced(n, 0, 0)
	for i, child := range n.Content {
		tree.Content[i] = withoutSlot(child, slot, slots)
	}
	return tree
}

// simplerTrees shares with n whatever a step leaves alone.
func simplerTrees(n *yaml.Node) (trees []*yaml.Node) {
	if n.Kind == yaml.ScalarNode {
		for _, value := range simplerValues(n.Value) {
			trees = append(trees, withValue(n, value))
		}
		return trees
	}
	trees = withFewerMembers(n)
	width := 1
	if n.Kind == yaml.MappingNode {
		width = 2
	}
	for i := 0; i < len(n.Content); i += width {
		trees = append(trees, spliced(n, i, i+width))
	}
	if n.Kind == yaml.SequenceNode {
		trees = append(trees, n.Content...) // one value often stands for a list
	}
	for i, child := range n.Content {
		for _, simpler := range simplerTrees(child) {
			trees = append(trees, spliced(n, i, i+1, simpler))
		}
	}
	return trees
}

// spliced returns a copy in which some children give way to others.
func spliced(n *yaml.Node, from, to int, others ...*yaml.Node) *yaml.Node {
	tree := *n
	tree.Content = slices.Concat(n.Content[:from], others, n.Content[to:])
	return &tree
}

func withValue(n *yaml.Node, value string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Style: n.Style, Value: value}
}

// droppable matches the parts of a grammar or a pattern.
var droppable = []*regexp.Regexp{
	regexp.MustCompile(`.*\n`),                    // a rule
	regexp.MustCompile(` \|[^|()\n]*`),            // an alternative after the first
	regexp.MustCompile(`[^|()>\n]*\|`),            // one before the last
	regexp.MustCompile(` ?\([^()]*\)[^ )\n]*`),    // a group
	regexp.MustCompile(` ?\[[^\]]*\]`),            // a condition or a weight
	regexp.MustCompile(` ?[A-Za-z]\w*[^ )\n]*`),   // an item
	regexp.MustCompile(`[?*+]|\{[0-9]*,?[0-9]*}`), // a repetition
}

var numeral = regexp.MustCompile(`[0-9]+(\.[0-9]+)?`)

func simplerValues(value string) (values []string) {
	for _, part := range droppable {
		for _, span := range part.FindAllStringIndex(value, -1) {
			values = append(values, value[:span[0]]+value[span[1]:])
		}
	}
	for _, span := range numeral.FindAllStringIndex(value, -1) {
		for _, lower := range lowerNumbers(value[span[0]:span[1]]) {
			values = append(values, value[:span[0]]+strconv.Itoa(lower)+value[span[1]:])
		}
	}
	return slices.DeleteFunc(values, func(v string) bool { return strings.TrimSpace(v) == "" })
}

// lowerNumbers counts down only from small numbers, which keeps the steps few.
func lowerNumbers(written string) []int {
	const small = 20
	number, _ := strconv.ParseFloat(written, 64)
	whole := int(number)
	lower := []int{0, 1, whole / 2, whole}
	if whole <= small {
		lower = append(lower, whole-1)
	}
	return slices.DeleteFunc(lower, func(n int) bool { return n < 0 || float64(n) >= number })
}
