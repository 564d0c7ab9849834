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
	Rota    *rota.Rota    // nil if there is no roster
	RollOut *rota.RollOut // may be nil
	Glyphs  []rune        // for each symbol, where its name does not fit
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
	Cycle     string // how the rows follow each other
	Weeks     []week
	RolledOut []week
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

	hasLines bool // the rows are shown as the lines of rings
}

type personDay struct{ person, day int }

// Write writes the page.
func (p *Poster) Write(w io.Writer) error {
	v := view{Poster: p}
	if p.Rota != nil {
		l := p.layout()
		v.Cycle = cycleNote(p.Rota)
		v.Looks = l.looks
		v.Weeks = l.weeks()
		v.Timelines = l.timelines()
		if p.RollOut != nil {
			v.RolledOut = l.rolledWeeks(p.RollOut, p.Changes)
		}
		for _, c := range p.Changes {
			v.Changed = append(v.Changed, changeLine{
				Name: text.Line(c.Name), Day: p.Rota.Days[c.Day].Name, Was: text.Line(c.Was), Now: text.Line(c.Now),
			})
		}
	}
	return page.New(`{{define "sheet"}}`+style+`{{end}}`+markup).Execute(w, v)
}

func (p *Poster) layout() *layout {
	return newLayout(asLines(p.Rota), looksOf(p.Rota, p.Glyphs), p.Changes)
}

func newLayout(r *rota.Rota, looks []look, changes []rota.Change) *layout {
	l := &layout{Rota: r, looks: looks, changes: map[personDay]rota.Change{}, hasLines: r.Rotates()}
	l.needs = slices.DeleteFunc(l.Strictest(), func(n rota.Need) bool { return n.IsMax })
	if r.Rings != nil {
		l.wrapNeeds()
	}
	l.days = l.cutDays(0)
	if overhang := l.days[len(l.days)-1].own.end - r.Model.Slots; overhang > 0 {
		l.days = l.cutDays(overhang)
	}
	for _, c := range changes {
		l.changes[personDay{c.Person, c.Day}] = c
	}
	return l
}

func (l *layout) name(person int) string { return text.Line(l.People[person].Name) }

// was says what a person had on a day, if that has changed.
func (l *layout) was(person, day int) string { return text.Line(l.changes[personDay{person, day}].Was) }
