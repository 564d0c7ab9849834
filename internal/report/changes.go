package report

import (
	"context"
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/replan"
)

// Compare restates a solution of the request's binding model, and finds its changes.
func (s *Solution) Compare(ctx context.Context, request *replan.Request) error {
	s.Model = request.Model
	s.view = nil
	s.Replanned = request.Kept > 0 || request.ChangeCost > 0
	if request.ChangeCost > 0 {
		s.History = nil // its costs have the changes in them
	}
	if err := request.Restate(ctx, s.Result); err != nil || s.Report == nil {
		return err
	}
	s.Changes = s.Rota().Changes(request.Earlier)
	return nil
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
	people := 0
	for i, change := range s.Changes {
		if i == 0 || change.Person != s.Changes[i-1].Person {
			people++
			list.WriteString("  " + text.Line(r.People[change.Person].Name) + "\n")
		}
		line := change.Was + " → " + change.Now
		if day := r.Days[change.Day].Name; day != "" {
			line = day + ": " + line
		}
		list.WriteString("    " + text.Line(line) + "\n")
	}
	return fmt.Sprintf("Changes for %d of %d:\n%s", people, len(r.People), list.String())
}

type jsonChange struct {
	Row  int    `json:"row"`
	Name string `json:"name"`
	Day  string `json:"day"`
	Was  string `json:"was"`
	Now  string `json:"now"`
}

func (s *Solution) jsonChanges() []jsonChange {
	if s.Changes == nil {
		return nil
	}
	r := s.Rota()
	changes := []jsonChange{}
	for _, c := range s.Changes {
		changes = append(changes, jsonChange{c.Person, r.People[c.Person].Name, r.Days[c.Day].Name, c.Was, c.Now})
	}
	return changes
}
