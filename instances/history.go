package instances

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A history is what earlier rosters say of the staff.
type history struct {
	paths []string
	pasts []roster.Row // for each person; nil for a newcomer
}

// readHistory comes before the rules, which reach back as far as it does.
func (r *reader) readHistory(fields map[string]*yaml.Node) {
	at := cmp.Or(fields["history"], &yaml.Node{})
	paths := r.historyPaths(fields["history"])
	if len(paths) == 0 || r.fault != nil {
		return
	}
	if r.model.Cycle != roster.NoCycle {
		r.fail(at, "a cycle follows no earlier roster, since what comes before each row is the end of a row; "+
			"leave out either cycle, or history and --after")
		return
	}
	staffed := r.scoutStaff(fields["staff"])
	files := list.Map(paths, func(path string) rosterfile.File {
		data, err := readInput(path, rosterfile.MaxSize)
		r.check(at, "the earlier roster", err)
		return rosterfile.File{Name: path, Data: data}
	})
	if r.fault != nil {
		return
	}
	pasts, notes, err := rosterfile.ReadPast(staffed, files)
	if fault, ok := errors.AsType[*rosterfile.Error](err); ok {
		err = (*Error)(fault)
	}
	r.fault = err
	r.notes = append(r.notes, notes...)
	r.history = &history{paths, pasts}
	for _, past := range pasts {
		r.reach = max(r.reach, len(past))
	}
}

func (r *reader) historyPaths(n *yaml.Node) []string {
	if len(r.after) == 0 {
		return list.Map(r.entries(n), func(file *yaml.Node) string { return r.path(file, "history") })
	}
	if n != nil {
		r.note(n, "history is not read, since --after takes its place")
	}
	return r.after
}

// scoutStaff returns the model with the staff's names, but not their rules. Its notes come when they are read in full.
func (r *reader) scoutStaff(n *yaml.Node) *roster.Model {
	scout := *r
	scout.model, scout.notes, scout.noted = new(*r.model), nil, map[string]bool{}
	scout.readGroups(n, func(group *yaml.Node) roster.Group {
		return scout.members(scout.fields(group, "a group", groupKeys...))
	})
	r.fault = scout.fault
	return scout.model
}

// handOutPasts gives each group the pasts of its members. A written past is for those whom no roster has.
func (r *reader) handOutPasts(fields map[string]*yaml.Node) {
	if r.history == nil {
		return
	}
	names, first := r.model.RowNames(), 0
	for i := range r.model.Groups {
		g := &r.model.Groups[i]
		pasts := slices.Clone(r.history.pasts[first : first+g.Count])
		for member, past := range pasts {
			written := g.PastOf(member)
			if past == nil {
				pasts[member] = written
			} else if len(written) > 0 && !slices.Equal(written, past) {
				r.fail(r.oneOrMore(fields["staff"])[i], fmt.Sprintf("%s has a past here, and another in the earlier "+
					"roster; leave one of them out", names[first+member]))
			}
		}
		g.Past = shared(pasts)
		first += g.Count
	}
}

// shared returns one past for all, if they are the same, and nil if that is empty.
func shared(pasts []roster.Row) []roster.Row {
	if slices.ContainsFunc(pasts, func(past roster.Row) bool { return !slices.Equal(past, pasts[0]) }) {
		return pasts
	}
	if len(pasts) == 0 || len(pasts[0]) == 0 {
		return nil
	}
	return pasts[:1]
}
