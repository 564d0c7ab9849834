// What yaml/v4 would refuse is hidden from it behind marks, and put back as its tree is copied. No line moves.

package instances

import (
	"encoding/json"
	"strings"

	"go.yaml.in/yaml/v3"
	yaml4 "go.yaml.in/yaml/v4"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// The marks are noncharacters, which Unicode sets aside for a program's own use.
const (
	dashMark   = "\ufdd0" // a dash that ends an entry, as in [work, -]
	escapeMark = "\ufdd1" // the \u of each half of a surrogate pair
)

var (
	surrogatePair = text.Pattern(`\\u([dD][89abAB][[:xdigit:]]{2})\\u([dD][c-fC-F][[:xdigit:]]{2})`)
	markedPair    = text.Pattern(`(` + escapeMark + `[[:xdigit:]]{4}){2}`)
)

func parseYAML12(source string) ([]*yaml.Node, error) {
	copier := treeCopier{anchors: map[*yaml4.Node]*yaml.Node{}}
	copier.marked = !strings.ContainsAny(source, dashMark+escapeMark)
	if copier.marked {
		source = strings.NewReplacer("-,", dashMark+",", "-]", dashMark+"]", "-}", dashMark+"}").Replace(source)
		source = surrogatePair().ReplaceAllString(source, escapeMark+"${1}"+escapeMark+"${2}")
	}
	parsed, err := decodeAll[yaml4.Node](yaml4.NewDecoder(strings.NewReader(source)).Decode)
	if err != nil {
		return nil, locate(err, source)
	}
	return list.Map(parsed, copier.copy), nil
}

// A treeCopier turns the nodes of yaml/v4 into those of yaml/v3, which numbers kinds and styles alike.
type treeCopier struct {
	anchors map[*yaml4.Node]*yaml.Node
	marked  bool
}

func (c treeCopier) copy(from *yaml4.Node) *yaml.Node {
	n := &yaml.Node{
		Kind: yaml.Kind(from.Kind), Style: yaml.Style(from.Style), Tag: from.Tag, Value: from.Value,
		Line: from.Line, Alias: c.anchors[from.Alias],
	}
	if from.Anchor != "" {
		c.anchors[from] = n
	}
	if c.marked {
		unmark(n)
	}
	n.Content = list.Map(from.Content, c.copy)
	return n
}

func unmark(n *yaml.Node) {
	n.Value = strings.ReplaceAll(n.Value, dashMark, "-")
	if !strings.Contains(n.Value, escapeMark) {
		return
	}
	n.Value = markedPair().ReplaceAllStringFunc(n.Value, func(pair string) string {
		pair = strings.ReplaceAll(pair, escapeMark, `\u`)
		if n.Style&yaml.DoubleQuotedStyle != 0 {
			_ = json.Unmarshal([]byte(`"`+pair+`"`), &pair) // the pattern admits only valid escapes
		}
		return pair
	})
}
