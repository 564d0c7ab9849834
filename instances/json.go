package instances

import (
	"encoding/json"
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"
)

// A jsonReader builds a YAML tree from JSON, some of which YAML parsers refuse.
type jsonReader struct {
	source  string
	decoder *json.Decoder
	offset  int // the end of the last token
	line    int // the line of that token
}

// parseJSON needs valid JSON, which also bounds its depth.
func parseJSON(source string) (*yaml.Node, error) {
	r := &jsonReader{source: source, decoder: json.NewDecoder(strings.NewReader(source)), line: 1}
	r.decoder.UseNumber()
	return r.value()
}

func (r *jsonReader) value() (*yaml.Node, error) {
	token, err := r.decoder.Token()
	if err != nil {
		return nil, err
	}
	end := int(r.decoder.InputOffset())
	r.line += strings.Count(r.source[r.offset:end], "\n")
	r.offset = end
	n := &yaml.Node{Kind: yaml.ScalarNode, Line: r.line}
	switch token {
	case json.Delim('{'):
		n.Kind = yaml.MappingNode
	case json.Delim('['):
		n.Kind = yaml.SequenceNode
	case nil:
		n.Value = "null"
		return n, nil
	default:
		n.Value = fmt.Sprint(token)
		if _, isText := token.(string); isText {
			n.Tag = textTag
		}
		return n, nil
	}
	for r.decoder.More() {
		child, err := r.value()
		if err != nil {
			return nil, err
		}
		n.Content = append(n.Content, child)
	}
	_, err = r.decoder.Token() // the closing bracket
	return n, err
}
