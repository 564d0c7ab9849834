// Package poster writes a rota as a page to post: each week at a glance, then each day's timeline.
// The page needs no script. Money reaches it only through Office, which does not print.
package poster

import (
	_ "embed"
	"io"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/page"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

var (
	//go:embed poster.html
	markup string
	//go:embed poster.css
	style string
)

// A Poster is what a page is made from.
type Poster struct {
	Name    string
	Rota    *rota.Rota // nil if there is no roster
	Glyphs  []rune     // for each symbol, where its name does not fit
	Changes []rota.Change
	Office  Office
}

// An Office is the part for the planner's eyes only.
type Office struct {
	Summary     string
	Verdict     []string
	Tables      []text.Table
	Departures  []string
	Convergence *page.Chart
}

// A view is what poster.html shows.
type view struct {
	*Poster
	Looks     []look
	Weeks     []week
	Changed   []changeLine
	Timelines []timeline
}

type changeLine struct{ Name, Day, Was, Now string }

// A layout holds what the weeks and the timelines share.
type layout struct {
	*rota.Rota
	looks   []look
	needs   []rota.Need
	days    []day
	changes map[personDay]rota.Change
}

type personDay struct{ person, day int }

// Write writes the page.
func (p *Poster) Write(w io.Writer) error {
	v := view{Poster: p}
	if p.Rota != nil {
		l := newLayout(p)
		v.Looks = l.looks
		v.Weeks = l.weeks()
		v.Timelines = l.timelines()
		for _, c := range p.Changes {
			v.Changed = append(v.Changed, changeLine{
				Name: text.Line(c.Name), Day: l.Days[c.Day].Name, Was: text.Line(c.Was), Now: text.Line(c.Now),
			})
		}
	}
	return page.New(`{{define "sheet"}}`+style+`{{end}}`+markup).Execute(w, v)
}

func newLayout(p *Poster) *layout {
	l := &layout{Rota: p.Rota, looks: looksOf(p.Rota, p.Glyphs), changes: map[personDay]rota.Change{}}
	l.needs = slices.DeleteFunc(l.Strictest(), func(n rota.Need) bool { return n.IsMax })
	l.days = l.cutDays()
	for _, c := range p.Changes {
		l.changes[personDay{c.Person, c.Day}] = c
	}
	return l
}

func (l *layout) name(person int) string { return text.Line(l.People[person].Name) }

// was says what a person had on a day, if that has changed.
func (l *layout) was(person, day int) string { return text.Line(l.changes[personDay{person, day}].Was) }
