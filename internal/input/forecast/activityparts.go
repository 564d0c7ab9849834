package forecast

import "slices"

// readActivityParts reads parts that each hold one activity without a name, unless they may as well be branches.
// onlyOne returns the Pick for one of them alone; it is nil if there is none.
func (q request) readActivityParts(parts []part, onlyOne func(name string) Pick) (*Forecast, error) {
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	r := q.newReader(part{})
	chosen := only(names, r.isWanted)
	if r.wanted() == nil {
		chosen = r.chooseDemand(without(names, totalWords.has))
	}
	if chosen == nil {
		return nil, fault(0, "none of %s is named like an activity", someQuoted(names)).remedy("pick with", "columns")
	}
	if r.wanted() == nil && onlyOne != nil && len(chosen) > 1 && !areActivities(chosen) {
		err := fault(0, "it is unclear whether the sheets %s are activities, or branches or versions",
			someQuoted(chosen)).remedy("pick one with", "sheet")
		err = err.readings(Reading{"each of them is an activity", withColumns(q.pick, chosen)})
		for _, name := range chosen[:min(len(chosen), maxReadings)] {
			err = err.readings(Reading{"only the sheet " + quoted(name), onlyOne(name)})
		}
		return nil, err
	}
	parts = only(parts, func(p part) bool { return slices.Contains(chosen, p.name) })
	for i := range parts {
		parts[i].isActivity = true
	}
	f, err := q.readParts(parts)
	if err != nil {
		return nil, err
	}
	f.mayBeCalls = f.mayBeCalls || r.table.mayBeCalls
	left := without(names, func(name string) bool { return slices.Contains(chosen, name) })
	if left != nil && onlyOne == nil {
		f.Partial = true
		f.notes.add("left out the rows under " + someQuoted(left))
	}
	return f, nil
}
