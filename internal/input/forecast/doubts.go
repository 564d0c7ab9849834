package forecast

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// checkAllAreActivities asks, if some of several measures look like versions of one need, or like no people at all.
func (r *roles) checkAllAreActivities(names []string) error {
	if r.wanted != nil || len(names) < 2 || r.calls.likely || r.repeatsWithin(r.activity) {
		return nil
	}
	numbers, plain := r.numbersBy(r.activity), list.Only(names, namesOnlyPeople)
	likely := list.Without(names, func(name string) bool { return r.isOdd(name, names, plain, numbers) })
	_, _, shareSubject := list.FirstRepeat(names, subjectOf)
	versions := list.Distinct(list.Map(names, versionWords.Find))
	isBareVersion := func(name string) bool { return len(names) == 2 && isVersion(name) && subjectOf(name) == "" }
	var choices [][]string
	switch {
	case shareSubject && len(versions) > 1:
		choices = list.Map(versions, func(version string) []string {
			return list.Only(names, func(name string) bool { return versionWords.Find(name) == version })
		})
	case shareSubject, likely == nil, slices.ContainsFunc(names, table.TotalWords.In),
		slices.ContainsFunc(names, isBareVersion) && !list.All(names, isOfPeople):
		choices = list.Map(names, func(name string) []string { return []string{name} })
	case len(likely) < len(names):
		choices = [][]string{likely}
	default:
		return nil
	}
	err := fault(r.headerRow(), "it is unclear which of %s are activities that need people", text.SomeQuoted(names))
	return err.remedy("pick with", "columns").readings(list.Map(choices, func(some []string) Reading {
		return Reading{"only " + text.SomeQuoted(some), r.pick.withColumns(list.Map(some, r.shortName)...)}
	})...).readings(Reading{"each of them is an activity", r.pick.withColumns(list.Map(names, r.shortName)...)})
}

// namesOnlyPeople is true of a heading such as "staff required", which says what is counted but not for what.
func namesOnlyPeople(name string) bool {
	return genericWords.Make(name) && peopleWords.In(name) || valueWords.Is(name)
}

// isOdd is true of a measure whose name or numbers, beside the others, may not be those of an activity.
// The plain ones name only people.
func (r *roles) isOdd(name string, names, plain []string, numbers map[string][]float64) bool {
	const handful = 12 // people
	own := peak(numbers[name])
	isShare := own > 0 && own < 1
	switch {
	case r.pick.Queue != nil:
		return isShare || isSteady(numbers[name]) && len(numbers[name]) > 2
	case slices.Contains(plain, name) || usualActivities.In(name) && !isCalls(name) || table.ShiftWords.Is(name):
		return false
	case slices.ContainsFunc(plain, needWords.In):
		return true
	}
	others := list.Without(names, func(other string) bool { return other == name })
	dwarfs := func(other string) bool {
		exceedsStaff := r.pick.Staff > 0 && own > float64(max(2*r.pick.Staff, handful))
		return exceedsStaff && own > 5*peak(numbers[other])
	}
	isCrowd := func(other string) bool { return own >= crowd && isOfPeople(other) && own > 10*peak(numbers[other]) }
	isLike := func(other string) bool { return plain == nil && own <= min(2*peak(numbers[other]), handful) }
	isTeam := own == math.Trunc(own) && !table.StartWords.Is(name) &&
		(len(names) > 2 && own <= float64(max(r.pick.Staff/2, handful)) || list.All(others, isLike))
	isUnlikely := isShare || list.All(others, dwarfs) || slices.ContainsFunc(others, isCrowd) ||
		(plain != nil || deskWords.In(name)) && !isTeam || doubtfulWords.In(deskWords.Without(name))
	return !isOfPeople(name) && (isUnlikely || name == names[len(names)-1] && sumsUp(numbers[name], others, numbers))
}

// sumsUp is true of numbers that vary, and are in every period the sum of several other measures.
func sumsUp(total []float64, others []string, numbers map[string][]float64) bool {
	rest := slices.Clone(total)
	for _, other := range others {
		for i, number := range numbers[other][:min(len(rest), len(numbers[other]))] {
			rest[i] -= number
		}
	}
	const convincing = 3 // values
	return len(others) > 1 && len(list.Distinct(total)) >= convincing && slices.Min(rest) == 0 && peak(rest) == 0
}
