package grammar

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken     tokenKind = iota
	nameToken              // text is the name
	arrowToken             // ->
	markToken              // text is one of | ( ) ? * +
	countToken             // text is what stands in { }
	bracketToken           // text is what stands in [ ]
)

type token struct {
	kind         tokenKind
	text         string
	line, column int
}

func (t token) is(mark string) bool { return t.kind == markToken && t.text == mark }

func (t token) fault(cause string) *Error { return &Error{t.line, t.column, cause} }

// lex returns the tokens of a grammar, and an endToken after them.
func lex(source string) ([]token, error) {
	var tokens []token
	at := token{line: 1}
	for line := range strings.Lines(source) {
		at.column = 1
		for rest := line; ; {
			trimmed := strings.TrimLeftFunc(rest, unicode.IsSpace)
			if trimmed == "" || trimmed[0] == '#' {
				break
			}
			at.column += utf8.RuneCountInString(rest[:len(rest)-len(trimmed)])
			var err error
			if at.kind, at.text, rest, err = nextToken(trimmed); err != nil {
				return nil, at.fault(err.Error())
			}
			tokens = append(tokens, at)
			at.column += utf8.RuneCountInString(trimmed[:len(trimmed)-len(rest)])
		}
		at.line++
	}
	return append(tokens, token{line: max(at.line-1, 1)}), nil
}

func nextToken(line string) (kind tokenKind, text, rest string, err error) {
	for _, arrow := range []string{"->", "→", "::="} {
		if rest, ok := strings.CutPrefix(line, arrow); ok {
			return arrowToken, arrow, rest, nil
		}
	}
	switch first, _ := utf8.DecodeRuneInString(line); {
	case strings.ContainsRune("|()?*+", first):
		return markToken, line[:1], line[1:], nil
	case first == '{':
		text, rest, err = enclosed(line, "}")
		return countToken, text, rest, err
	case first == '[':
		text, rest, err = enclosed(line, "]")
		return bracketToken, text, rest, err
	case first == '"':
		text, rest, err = quoted(line)
		return nameToken, text, rest, err
	case isNameRune(first):
		rest = strings.TrimLeftFunc(line, isNameRune)
		return nameToken, line[:len(line)-len(rest)], rest, nil
	default:
		return endToken, "", "", fmt.Errorf("unexpected %q; a name with such a character needs double quotes", first)
	}
}

func isNameRune(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

func enclosed(line, closer string) (text, rest string, err error) {
	text, rest, ok := strings.Cut(line[1:], closer)
	if !ok {
		return "", "", fmt.Errorf("%s is not closed by %s on its line", line[:1], closer)
	}
	return text, rest, nil
}

func quoted(line string) (name, rest string, err error) {
	var parts []string
	rest = line
	for strings.HasPrefix(rest, `"`) {
		name, rest, err = enclosed(rest, `"`)
		if err != nil {
			return "", "", err
		}
		parts = append(parts, name)
	}
	return strings.Join(parts, `"`), rest, nil
}

// Quote writes a name as a grammar's text needs it.
func Quote(name string) string {
	if name != "" && strings.TrimLeftFunc(name, isNameRune) == "" {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
