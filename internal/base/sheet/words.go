package sheet

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words is a vocabulary by which headings are recognised, whatever their case, accents and punctuation.
type Words func() *vocabulary

type vocabulary struct {
	whole      map[string]bool // a phrase is keyed without its spaces
	beginnings []string
}

const longestPhrase = 4 // words

// NewWords takes words without accents. An _ joins those of a phrase, and a last * stands for any ending.
func NewWords(list string) Words {
	return sync.OnceValue(func() *vocabulary {
		v := &vocabulary{whole: map[string]bool{}}
		for word := range strings.FieldsSeq(strings.ReplaceAll(list, "_", "")) {
			if beginning, open := strings.CutSuffix(word, "*"); open {
				v.beginnings = append(v.beginnings, beginning)
			} else {
				v.whole[word] = true
			}
		}
		return v
	})
}

func (v *vocabulary) has(words []string) bool {
	begins := func(beginning string) bool { return strings.HasPrefix(words[0], beginning) }
	return v.whole[strings.Join(words, "")] || len(words) == 1 && slices.ContainsFunc(v.beginnings, begins)
}

// longestAt returns the length of the longest entry with which some words begin, or 0.
func (v *vocabulary) longestAt(words []string) int {
	length := min(len(words), longestPhrase)
	for length > 0 && !v.has(words[:length]) {
		length--
	}
	return length
}

// Is reports whether a text is one entry.
func (w Words) Is(text string) bool {
	words := WordsOf(text)
	return len(words) > 0 && w().has(words)
}

// In reports whether an entry stands anywhere in a text.
func (w Words) In(text string) bool { return w.Find(text) != "" }

// Find returns the first entry that stands in a text, or "".
func (w Words) Find(text string) string {
	words := WordsOf(text)
	for i := range words {
		if length := w().longestAt(words[i:]); length > 0 {
			return strings.Join(words[i:i+length], " ")
		}
	}
	return ""
}

// Without returns the plain words of a text that are in no entry.
func (w Words) Without(text string) string {
	var kept []string
	for rest := WordsOf(text); len(rest) > 0; {
		length := w().longestAt(rest)
		if length == 0 {
			kept = append(kept, rest[0])
		}
		rest = rest[max(length, 1):]
	}
	return strings.Join(kept, " ")
}

// Make reports whether a text is made of entries alone.
func (w Words) Make(text string) bool { return w.In(text) && w.Without(text) == "" }

// WordsOf cuts the start of a text into plain words, also where a capital follows a small letter.
// Signs such as % and € are words too.
func WordsOf(text string) []string {
	const longest = 200 // bytes; no heading is longer
	var spaced strings.Builder
	before := ' '
	for _, r := range text[:min(len(text), longest)] {
		switch {
		case r == '%', r == '#', r == '∑':
			spaced.WriteString(" " + string(r) + " ")
		case unicode.Is(unicode.Sc, r):
			spaced.WriteString(" " + string(r))
		case !unicode.In(r, unicode.L, unicode.N, unicode.M):
			spaced.WriteByte(' ')
		case unicode.IsUpper(r) && unicode.IsLower(before):
			spaced.WriteString(" " + string(r))
		default:
			spaced.WriteRune(r)
		}
		before = r
	}
	return strings.Fields(Plain(spaced.String()))
}

var unaccented = strings.NewReplacer("ø", "o", "ł", "l", "ß", "ss", "æ", "ae")

// Plain is Fold without accents, and with any leading zeros.
func Plain(text string) string {
	text = strings.ToLower(strings.Join(strings.Fields(Trim(text)), " "))
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return text
	}
	dropAccent := func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}
	return unaccented.Replace(strings.Map(dropAccent, norm.NFKD.String(text)))
}
