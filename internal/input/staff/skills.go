package staff

import (
	"slices"

	"github.com/agnivade/levenshtein"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// These may also be part of a name, so they split only what is no name as it stands.
var (
	looseMarks = pattern(`(?i) ?[/+&] ?| and `)
	spaces     = pattern(` `)
)

// MatchSkills returns the known names that some skills spell, and the skills that spell none.
func MatchSkills(skills, known []string) (found, strange []string) {
	names := sheet.NewNames(known)
	isStrange := func(word string) bool { return names.Find(word) == nil }
	for _, skill := range skills {
		places := names.Find(skill)
		parts, words := looseMarks().Split(skill, -1), spaces().Split(skill, -1)
		if len(parts) == 1 && !slices.ContainsFunc(words, isStrange) {
			parts = words
		}
		switch {
		case places != nil:
			found = append(found, known[places[0]])
		case slices.Contains([]string{"all", "any", "both", "everything", "*"}, sheet.Fold(skill)):
			found = append(found, known...)
		case len(parts) > 1:
			more, stranger := MatchSkills(parts, known)
			found = append(found, more...)
			strange = append(strange, stranger...)
		case skill != "":
			strange = append(strange, skill)
		}
	}
	return found, strange
}

// IsSlip reports whether a skill is so near to a known name that it is likely a slip in typing.
func IsSlip(skill string, known []string) bool {
	return slices.ContainsFunc(known, func(name string) bool {
		allowed := min(len(name)/2, 2)
		alike := max(len(skill)-len(name), len(name)-len(skill)) <= allowed
		return alike && levenshtein.ComputeDistance(sheet.Fold(skill), sheet.Fold(name)) <= allowed
	})
}
