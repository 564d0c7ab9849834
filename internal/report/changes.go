package report

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/replan"
)

// Compare finds how a restated solution of the request differs from what was posted.
func (s *Solution) Compare(request *replan.Request, posted *rosterfile.Posted) {
	s.Model = request.Model
	s.view = nil
	s.Replanned = request.Kept > 0 || request.ChangeCost > 0
	if request.ChangeCost > 0 {
		s.History = nil // its costs have the changes in them
	}
	if s.Report != nil {
		s.Changes = s.Rota().Changes(posted.Rows, posted.Leavers...)
	}
}

// ChangeList words the changes by person. It is empty if there was no earlier roster.
func (s *Solution) ChangeList() string {
	if s.Changes == nil {
		return ""
	}
	if len(s.Changes) == 0 {
		return "Nothing changes.\n"
	}
	r := s.Rota()
	var list strings.Builder
	people, leavers := 0, 0
	for i, change := range s.Changes {
		if i == 0 || change.Person != s.Changes[i-1].Person {
			people++
			name := text.Line(change.Name)
			if change.Person >= len(r.People) {
				leavers++
				name += " (has left)"
			}
			list.WriteString("  " + name + "\n")
		}
		line := change.Was + " → " + change.Now
		if day := r.Days[change.Day].Name; day != "" {
			line = day + ": " + line
		}
		list.WriteString("    " + text.Line(line) + "\n")
	}
	return fmt.Sprintf("Changes for %d of %d:\n%s", people, len(r.People)+leavers, list.String())
}

type jsonChange struct {
	Row  *int   `json:"row,omitzero"`
	Name string `json:"name"`
	Day  string `json:"day"`
	Was  string `json:"was"`
	Now  string `json:"now"`
}

// jsonChanges keeps the leavers apart, since a program may look up the row of every change.
func (s *Solution) jsonChanges() (changes, leavers []jsonChange) {
	if s.Changes == nil {
		return nil, nil
	}
	r := s.Rota()
	changes = []jsonChange{}
	for _, c := range s.Changes {
		change := jsonChange{Name: c.Name, Day: r.Days[c.Day].Name, Was: c.Was, Now: c.Now}
		if c.Person < len(r.People) {
			change.Row = &c.Person
			changes = append(changes, change)
		} else {
			leavers = append(leavers, change)
		}
	}
	return changes, leavers
}
