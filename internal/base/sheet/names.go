package sheet

import (
	"cmp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Names finds known names in cells, which spreadsheets and typists do not keep to the letter.
type Names struct{ exact, folded map[string][]int }

// NewNames indexes a list of names.
func NewNames(names []string) Names {
	n := Names{map[string][]int{}, map[string][]int{}}
	for i, name := range names {
		n.exact[name] = append(n.exact[name], i)
		n.folded[Fold(name)] = append(n.folded[Fold(name)], i)
	}
	return n
}

// Find returns the places of the names that the cell spells exactly, or else of those that fold to the same.
func (n Names) Find(cell string) []int {
	if found := n.exact[cell]; found != nil {
		return found
	}
	return n.folded[Fold(cell)]
}

// Fold returns the form in which two names are equal if only case, spacing, the shape of an apostrophe
// or leading zeros tell them apart.
func Fold(name string) string {
	folded := strings.ToLower(norm.NFKC.String(strings.Join(strings.Fields(Trim(name)), " ")))
	folded = strings.ReplaceAll(folded, "’", "'")
	if strings.HasPrefix(folded, "0") && strings.Trim(folded, "0123456789") == "" {
		return cmp.Or(strings.TrimLeft(folded, "0"), "0")
	}
	return folded
}
