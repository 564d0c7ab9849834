package staff

import (
	"fmt"
	"slices"

	"github.com/agnivade/levenshtein"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// These may also be part of a name, so they split only what is no name as it stands.
var (
	looseMarks = text.Pattern(`(?i) ?[/+&] ?| and `)
	spaces     = text.Pattern(` `)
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

// setSkills forbids the symbols with demand that a person's skills leave out.
func (e *employer) setSkills(p Person, c *Contract) error {
	if p.Skills == nil {
		return nil
	}
	g := e.m.Grammar
	known := slices.Concat(g.Symbols, list.Map(g.Sets, func(set grammar.Set) string { return set.Name }))
	found, strange := MatchSkills(p.Skills, known)
	for _, skill := range strange {
		if found == nil || isSlip(skill, known) {
			return fmt.Errorf("skills: %.40q is not an activity of the instance%s", skill, text.Suggest(skill, known))
		}
		e.note(p, "skills: %.40q is not an activity of the instance, and is passed over", skill)
	}
	var held []grammar.Symbol
	for _, name := range found {
		set, _ := e.set(name)
		held = append(held, set.Symbols...)
	}
	for _, demand := range e.m.Demand {
		if !slices.Contains(held, demand.Symbol) {
			c.Never = append(c.Never, demand.Symbol)
		}
	}
	if e.m.Demand == nil {
		e.note(p, "skills choose among the symbols with demand, and the instance has none")
	}
	return nil
}

// isSlip reports whether a skill is so near to a known name that it is likely a slip in typing.
func isSlip(skill string, known []string) bool {
	return slices.ContainsFunc(known, func(name string) bool {
		allowed := min(len(name)/2, 2)
		alike := max(len(skill)-len(name), len(name)-len(skill)) <= allowed
		return alike && levenshtein.ComputeDistance(sheet.Fold(skill), sheet.Fold(name)) <= allowed
	})
}
