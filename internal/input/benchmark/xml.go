package benchmark

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// opensXML matches a declaration, a comment or a tag, but not YAML's <<.
var opensXML = text.Pattern(`^<[?!\pL]`)

// An element is a node of an XML file. One that is absent has the line of its parent, and nothing in it.
type element struct {
	name       string
	line       int
	absent     bool
	attributes []xml.Attr
	content    []byte
	children   []*element
}

func (e *element) text() string { return strings.TrimSpace(string(e.content)) }

func (e *element) all(name string) []*element {
	return list.Only(e.children, func(child *element) bool { return child.name == name })
}

// An xmlFile is read strictly, since an element that is passed over could be a rule.
type xmlFile struct {
	reading
	document element // the parent of the root
}

func readXML(source string) *xmlFile {
	f := &xmlFile{document: element{name: "the file", line: 1}}
	f.lastLine = 1 + strings.Count(strings.TrimSuffix(source, "\n"), "\n")
	decoder := xml.NewDecoder(strings.NewReader(source))
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	open := []*element{&f.document}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if err != nil {
			f.finish(err, line)
			return f
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			child := &element{name: token.Name.Local, line: line, attributes: token.Attr}
			parent.children = append(parent.children, child)
			open = append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.content = append(parent.content, token...)
		}
	}
}

func (f *xmlFile) finish(err error, line int) {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	ended := errors.Is(err, io.EOF)
	switch {
	case isSyntax && strings.HasPrefix(syntax.Msg, "unexpected EOF"), ended && f.document.children == nil:
		f.fail(f.lastLine, "the XML ends before it is complete"+cutOff)
	case isSyntax:
		f.fail(syntax.Line, "this is not well-formed XML: %.200s", syntax.Msg)
	case !ended:
		f.fail(line, "%.200v", err)
	}
}

// allow refuses the children that have other names.
func (f *xmlFile) allow(e *element, names ...string) {
	for _, child := range e.children {
		if !slices.Contains(names, child.name) && f.fault == nil {
			f.fail(child.line, "unknown element %.60q in %s%s", child.name, e.name, text.Suggest(child.name, names))
		}
	}
}

// optional returns the only child of a name.
func (f *xmlFile) optional(e *element, name string) *element {
	found := e.all(name)
	if found == nil {
		return &element{name: name, line: e.line, absent: true}
	}
	if len(found) > 1 {
		f.fail(found[1].line, "%s is also on line %d", name, found[0].line)
	}
	return found[0]
}

func (f *xmlFile) required(e *element, name string) *element {
	child := f.optional(e, name)
	if child.absent {
		f.fail(e.line, "%s has no %s", e.name, name)
	}
	return child
}

// value returns the line and the text of a required child.
func (f *xmlFile) value(e *element, name string) (line int, written string) {
	child := f.required(e, name)
	f.allow(child)
	return child.line, child.text()
}

// items returns the children of an optional list.
func (f *xmlFile) items(e *element, listName, itemName string) []*element {
	parent := f.optional(e, listName)
	f.allow(parent, itemName)
	if parent.text() != "" {
		f.fail(parent.line, "%s must hold only %s elements, not the text %.60q", listName, itemName, parent.text())
	}
	return parent.children
}

// someItems is items for a list that has from one to so many.
func (f *xmlFile) someItems(e *element, listName, itemName string, most int) []*element {
	items := f.items(e, listName, itemName)
	if line := f.required(e, listName).line; len(items) == 0 || len(items) > most {
		f.fail(line, "%s must have from 1 to %d of %s, not %d", listName, most, itemName, len(items))
		return nil
	}
	return items
}

func (f *xmlFile) attribute(e *element, name string) string {
	for _, attribute := range e.attributes {
		if attribute.Name.Local == name {
			return strings.TrimSpace(attribute.Value)
		}
	}
	f.fail(e.line, "%s has no attribute %s", e.name, name)
	return ""
}

func (f *xmlFile) flag(line int, what, written string) bool {
	isTrue := written == "true" || written == "1"
	if !isTrue && written != "false" && written != "0" {
		f.fail(line, "%s must be true, false, 1 or 0, not %.60q", what, written)
	}
	return isTrue
}

// declareByID numbers some elements by their attribute ID.
func (f *xmlFile) declareByID(kind string, elements []*element) names {
	return f.declare(kind, list.Map(elements, func(e *element) record {
		return record{e.line, []string{f.attribute(e, "ID")}}
	}))
}

// reference reads a required child whose text is an ID.
func (f *xmlFile) reference(e *element, name string, among names) int {
	line, id := f.value(e, name)
	return f.find(line, among, id)
}
