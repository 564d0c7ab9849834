package book

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Shown gives names the form that they have in cells, which cannot hold every control character.
func Shown(names []string) []string {
	cells := make([]string, len(names))
	for i, name := range names {
		cells[i] = text.Line(name)
	}
	return cells
}

// CodesFor shortens symbols to fit a narrow slot. In any letter case, no code is another symbol's code or name.
// The one at index off is not written, and so leaves its initial to the others.
func CodesFor(symbols []string, off int) []string {
	owner := map[string]int{}
	for i, symbol := range symbols {
		folded := sheet.Fold(symbol)
		if _, isShared := owner[folded]; isShared {
			i = -1
		}
		owner[folded] = i
	}
	codes := make([]string, len(symbols))
	for i, symbol := range symbols {
		if i == off {
			continue
		}
		isTaken := func(code string) bool {
			holder, isHeld := owner[sheet.Fold(code)]
			return code == "" || isHeld && holder != i
		}
		candidates := abbreviations(symbol)
		if at := slices.IndexFunc(candidates, func(code string) bool { return !isTaken(code) }); at >= 0 {
			codes[i] = candidates[at]
		}
		for number := 1; isTaken(codes[i]); number++ {
			codes[i] = candidates[0] + strconv.Itoa(number)
		}
		owner[sheet.Fold(codes[i])] = i
	}
	return codes
}

// abbreviations lists a name's initial, and then the initial with each later letter. A name that ends in a digit,
// such as a1, is likely to have siblings, and keeps it.
func abbreviations(name string) []string {
	letters := slices.DeleteFunc([]rune(name), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) })
	if len(letters) == 0 {
		return []string{"X"}
	}
	initial := strings.ToUpper(string(letters[0]))
	if last := letters[len(letters)-1]; len(letters) > 1 && unicode.IsDigit(last) {
		return []string{initial + string(last)}
	}
	codes := []string{initial}
	for _, letter := range letters[1:] {
		codes = append(codes, initial+string(letter))
	}
	return codes
}
