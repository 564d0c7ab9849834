package forecast

// Once the field of the activities is known, this file chooses which of its names and which values are read.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/agnivade/levenshtein"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// chooseLabels reads a line for each activity. The heading of their names may say that all are activities.
func (r *roles) chooseLabels() (err error) {
	if r.value, err = r.findValue(); err != nil {
		return err
	}
	names := list.Without(r.namesIn(r.activity), sheet.IsBlank)
	if r.wanted == nil && len(names) > maxActivities {
		return errTooLarge()
	}
	demand := list.Without(names, table.TotalWords.In)
	if r.wanted == nil && !activityHeadings.In(r.activity.Heading) {
		demand = r.chooseDemand(demand)
		err = r.checkAllAreActivities(demand)
	}
	r.calls.likely = r.calls.likely || r.t.Spread && r.titledCalls()
	r.choose(names, demand)
	return cmp.Or(err, r.checkChosen())
}

// findValue returns the heading of the demand, in a table whose activities are named elsewhere.
func (r *roles) findValue() (string, error) {
	if r.headings == nil {
		return "", nil
	}
	if r.pick.Value != "" {
		return r.pickedValue()
	}
	all := r.amountHeadings()
	demand := r.chooseDemand(all)
	switch {
	case all == nil:
		demand = list.Without(r.namesIn(r.headings), table.IsCodeHeading)
	case len(all) == 1:
		demand = all
	case len(demand) > 1 && (r.symbols != nil || !slices.ContainsFunc(demand, isVersion)):
		demand = list.Only(demand, valueWords.In)
	}
	if len(demand) == 1 {
		return demand[0], nil
	}
	err := fault(r.headerRow(), "it is unclear which column holds the demand").remedy("say so with", "value")
	return "", err.readings(list.Map(all, func(heading string) Reading {
		pick := r.pick
		pick.Value = heading
		return Reading{"the column " + quoted(heading) + " holds the demand", pick}
	})...)
}

func (r *roles) pickedValue() (string, error) {
	headings := r.namesIn(r.headings)
	if found := sheet.NewNames(headings).Find(r.pick.Value); found != nil {
		return headings[found[0]], nil
	}
	_, err := r.field(r.pick.Value)
	if err == nil {
		err = fault(r.headerRow(), "the column %s holds no demand", quoted(r.pick.Value))
	}
	return "", err
}

// chooseHeadings reads a column for each activity. One alone may have a heading, such as "required", that names none.
func (r *roles) chooseHeadings() (err error) {
	names := r.namesIn(r.headings)
	if r.wanted != nil && slices.ContainsFunc(names, r.isWanted) {
		r.choose(names, nil)
		return r.checkChosen()
	}
	demand := r.chooseDemand(r.amountHeadings())
	if r.pick.Value != "" && r.headings != nil {
		demand = []string{""}
		if demand[0], err = r.pickedValue(); err != nil {
			return err
		}
	}
	if len(demand) == 1 && r.namesNoActivity(demand[0]) {
		r.unnamed, r.value = true, demand[0]
		r.calls.likely = r.calls.likely || r.headings == nil && r.titledCalls()
		r.chosen = map[string]string{r.value: ""}
		return nil
	}
	demand = list.Without(demand, sheet.IsBlank)
	r.choose(names, demand)
	return cmp.Or(r.checkAllAreActivities(demand), r.checkChosen())
}

func (r *roles) namesNoActivity(heading string) bool {
	if r.pick.Value != "" || heading == "" {
		return true
	}
	if r.pick.Columns != nil && !r.isWanted(r.t.Name) || isCalls(heading) && r.pick.Queue == nil && r.symbols != nil {
		return false
	}
	return genericWords.Make(heading) || sheet.Fold(heading) == sheet.Fold(r.t.Name)
}

// choose gives each name its activity: its symbol or, if they are inferred, itself if it is among the demand.
func (r *roles) choose(names, demand []string) {
	r.chosen = map[string]string{}
	first, isDemand := map[string]string{}, map[string]bool{}
	for _, name := range demand {
		isDemand[name] = r.wanted == nil
	}
	for _, name := range names {
		activity := r.symbolFor(name)
		if isDemand[name] {
			activity = r.shortName(name)
			if known, seen := first[sheet.Fold(activity)]; seen {
				activity = known
			}
			first[sheet.Fold(activity)] = activity
		}
		if activity == "" {
			r.unread = append(r.unread, name)
		} else {
			r.chosen[name] = activity
		}
	}
}

func (r *roles) readsHeading(heading string) bool {
	if r.activity != r.headings {
		return heading == r.value
	}
	_, isRead := r.chosen[heading]
	return isRead
}

// checkChosen refuses a table without any activity, and one that leaves out what looks like a misspelt symbol.
func (r *roles) checkChosen() error {
	switch {
	case len(r.chosen) > maxActivities:
		return errTooLarge()
	case len(r.chosen) > 0:
		return r.checkSlips()
	case r.pick.Columns != nil:
		return lacks(r.headerRow(), r.pick.Columns[0].Heading, r.unread)
	case r.symbols != nil:
		return fault(r.headerRow(), "nothing in the table is named like a symbol (%s)", text.Some(r.symbols)).
			remedy("map each symbol to its heading with", "columns")
	}
	err := fault(r.headerRow(), "no column holds demand").remedy("name the activities with", "columns")
	return err.readings(list.Map(list.Without(r.unread, sheet.IsBlank), func(name string) Reading {
		return Reading{"the numbers under " + quoted(name) + " are people", r.pick.withColumns(name)}
	})...)
}

// checkSlips looks at the name of any row, and at that of a column if the symbol has none.
func (r *roles) checkSlips() error {
	if r.pick.Columns != nil {
		return nil
	}
	symbols := r.symbols
	if r.activity == r.headings {
		read := slices.Collect(maps.Values(r.chosen))
		symbols = list.Without(symbols, func(symbol string) bool { return slices.Contains(read, symbol) })
	}
	for _, name := range list.Without(r.unread[:min(len(r.unread), 100)], table.IsCodeHeading) {
		for _, symbol := range symbols {
			allowed := min(len(symbol), len(name)) / 4
			if len(name) < 64 && levenshtein.ComputeDistance(sheet.Fold(name), sheet.Fold(symbol)) <= allowed {
				return fault(r.headerRow(), "%s is not a symbol; did you mean %q?", quoted(name), symbol).
					remedy("correct it, or pick with", "columns")
			}
		}
	}
	return nil
}
