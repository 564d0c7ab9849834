// A file's text becomes a tree by the first of three parsers that accepts it:
//
//  1. encoding/json.
//  2. yaml/v3, which defines what version 1 of the format means. It allows some things that the standard and
//     yaml/v4 do not, such as a comment with no space before it.
//  3. yaml/v4, which knows more of YAML 1.2, and alone can say where a fault is.

package instances

import (
	"encoding/json"
	"errors"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"
)

// root returns the tree of the file's one document.
func (d *document) root(source string) *yaml.Node {
	documents, err := parseDocuments(source)
	if err != nil {
		fault, ok := errors.AsType[*Error](err)
		if !ok {
			fault = &Error{Cause: err.Error()}
		}
		d.fail(&yaml.Node{Line: fault.Line}, "not valid YAML: "+fault.Cause)
		return &yaml.Node{}
	}
	if len(documents) == 0 {
		d.fail(&yaml.Node{Line: 1}, "the file is empty; an instance needs slots and symbols")
		return &yaml.Node{}
	}
	for _, next := range documents[1:] {
		if next.Content[0].Tag != "!!null" {
			d.fail(next, "a second YAML document begins here, but a file holds one instance")
		}
	}
	return documents[0].Content[0]
}

func parseDocuments(source string) ([]*yaml.Node, error) {
	if json.Valid([]byte(source)) {
		root, err := parseJSON(source)
		return []*yaml.Node{{Kind: yaml.DocumentNode, Content: []*yaml.Node{root}}}, err
	}
	source = plainDirectives(source)
	documents, err := decodeAll[yaml.Node](yaml.NewDecoder(strings.NewReader(source)).Decode)
	if err != nil {
		return parseYAML12(source)
	}
	return documents, nil
}

func decodeAll[Node any](decode func(any) error) ([]*Node, error) {
	var documents []*Node
	for {
		next := new(Node)
		err := decode(next)
		if errors.Is(err, io.EOF) {
			return documents, nil
		}
		if err != nil {
			return nil, err
		}
		documents = append(documents, next)
	}
}

// plainDirectives calls every YAML 1.x version 1.1, and turns reserved directives into comments.
// The versions' types differ, but an instance's values are read as text.
func plainDirectives(source string) string {
	var prologue strings.Builder
	rest := source
	for line := range strings.Lines(source) {
		words := strings.Fields(line)
		switch {
		case len(words) == 0, words[0][0] == '#', words[0] == "%TAG":
			prologue.WriteString(line)
		case line[0] != '%':
			return prologue.String() + rest
		case words[0] != "%YAML":
			prologue.WriteString("#" + line)
		case len(words) > 1 && strings.HasPrefix(words[1], "1."):
			prologue.WriteString(strings.Replace(line, words[1], "1.1", 1))
		default:
			prologue.WriteString(line)
		}
		rest = rest[len(line):]
	}
	return prologue.String()
}
