// Package yamltext writes names into YAML so that every reader takes them for text.
package yamltext

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// keywords are not text in YAML 1.1. Nor is off, but that is too common a symbol to quote.
var keywords = []string{"y", "n", "yes", "no", "on", "true", "false", "null"}

// IsPlain reports whether a text needs no quotes, even between brackets.
func IsPlain(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	isSpecial := func(r rune) bool { return r != '_' && r != ' ' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return unicode.IsLetter(first) && !strings.HasSuffix(text, " ") && !strings.ContainsFunc(text, isSpecial) &&
		!slices.Contains(keywords, strings.ToLower(text))
}

// Quote puts a text in quotes unless it is plain. Go's escapes are all YAML's too.
func Quote(text string) string {
	if IsPlain(text) {
		return text
	}
	return strconv.Quote(text)
}

// List puts what is written already between brackets.
func List(elements []string) string { return "[" + strings.Join(elements, ", ") + "]" }

// AnyOf writes the pattern for one of some symbols.
func AnyOf(symbols []string) string {
	if len(symbols) == 1 {
		return grammar.Quote(symbols[0])
	}
	return "(" + strings.Join(list.Map(symbols, grammar.Quote), " | ") + ")"
}
