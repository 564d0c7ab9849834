package rosterfile

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Posted roster is one from before the staff may have changed.
type Posted struct {
	Rows    roster.Roster // of today's staff. Whoever has come since was off.
	Leavers []rota.Leaver
}

const nobody = -1

// ReadPosted reads the same files as Read, but nobody gets the row of another name.
func ReadPosted(m *roster.Model, file string, data []byte) (_ *Posted, notes []string, err error) {
	r := &reader{model: m, file: file}
	written, err := r.read(data)
	if err != nil {
		return nil, nil, err
	}
	rows, err := r.resolve(written)
	if err != nil {
		return nil, nil, err
	}
	places, err := r.placesByName(written)
	if err != nil {
		return nil, nil, err
	}
	posted := &Posted{Rows: make(roster.Roster, m.Staff())}
	var left []string
	for i, place := range places {
		if place != nobody {
			posted.Rows[place] = rows[i]
			continue
		}
		posted.Leavers = append(posted.Leavers, rota.Leaver{Name: written[i].Name, Row: rows[i]})
		left = append(left, written[i].Name)
	}
	came, err := r.addNewcomers(posted, rota.OffIn(m, rows))
	r.noteStaffChanges(came, left)
	return posted, r.notes, err
}

// placesByName returns which employee each row is, or nobody. Position counts for rows without a name, and for all
// if no name is known.
func (r *reader) placesByName(rows []writtenRow) ([]int, error) {
	places, free := r.matchNames(rows)
	noneMatches := len(free) == r.model.Staff()
	var unplaced []int
	for i, row := range rows {
		if places[i] == nobody && !row.isStruck && (noneMatches || sheet.Trim(row.Name) == "") {
			unplaced = append(unplaced, i)
		}
	}
	switch {
	case len(unplaced) == len(free) || unplaced == nil && !noneMatches:
		r.placeInOrder(rows, places, unplaced, free)
		return places, nil
	case noneMatches:
		return nil, r.wrongStaff(len(unplaced), ", and no name is in both")
	}
	first := unplaced[0]
	return nil, r.fault(rows[first].line, fmt.Sprintf("row %d has no name, and the staff has changed", first+1))
}

// matchNames returns the employee whom each row names, or nobody, and the employees whom none does.
func (r *reader) matchNames(rows []writtenRow) (places, free []int) {
	names := r.model.RowNames()
	staff := sheet.NewNames(names)
	taken := make([]bool, len(names))
	places = slices.Repeat([]int{nobody}, len(rows))
	// A leaver's name may differ from a colleague's in letter case alone, so exact spellings go first.
	for _, exactly := range []bool{true, false} {
		for i, row := range rows {
			found := staff.Find(row.Name)
			at := slices.IndexFunc(found, func(place int) bool {
				return !taken[place] && (!exactly || names[place] == row.Name)
			})
			if at >= 0 && places[i] == nobody && !row.isStruck {
				places[i] = found[at]
				taken[found[at]] = true
			}
		}
	}
	for place, isTaken := range taken {
		if !isTaken {
			free = append(free, place)
		}
	}
	return places, free
}

func (r *reader) placeInOrder(rows []writtenRow, places, unplaced, free []int) {
	names := r.model.RowNames()
	for k, i := range unplaced {
		places[i] = free[k]
		if rows[i].Name != "" {
			r.note(fmt.Sprintf("row %d, %q, is read as %q", i+1, rows[i].Name, names[free[k]]))
		}
	}
}

func (r *reader) addNewcomers(posted *Posted, off grammar.Symbol) (came []string, err error) {
	for place, name := range r.model.RowNames() {
		if posted.Rows[place] != nil {
			continue
		}
		if off == rota.NoSymbol {
			return nil, r.fault(0, fmt.Sprintf("%q has no row, and no symbol is known to mean time off; "+
				"add their row, or name that symbol off", name))
		}
		posted.Rows[place] = slices.Repeat(roster.Row{off}, r.model.Slots)
		came = append(came, name)
	}
	return came, nil
}

func (r *reader) noteStaffChanges(came, left []string) {
	if came != nil {
		r.note("new on the staff, and off in this roster: " + few(came))
	}
	if left != nil {
		r.note("no longer on the staff: " + few(left) + ". All their shifts go, on kept days too; " +
			"to keep those, leave them on the staff and mark them away")
	}
	if came != nil && left != nil {
		r.note(renamed)
	}
}
