package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"slices"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/page"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

//go:embed roster.html
var rosterPage string

// A pageView is what roster.html shows.
type pageView struct {
	Name, Summary string
	Symbols       []symbolLook
	Ticks         []tick
	Rows          []rowView
	Covers        []coverView
	Tables        []text.Table
	Edits         []string
	Convergence   *page.Chart
}

type symbolLook struct {
	Name, Glyph, colour string
	Style               template.CSS // never holds a user's text
}

type tick struct{ At, Label string }

type rowView struct {
	Name   string
	Runs   []runView
	Weight roster.Cost
}

type runView struct {
	Symbol              grammar.Symbol
	Width, Label, Title string
}

type coverView struct {
	Name, Box, Demand, Cover, Colour string
	Peak, Short, Spare               int
}

func (s *Solution) writeHTML(w io.Writer) error {
	p := &pageView{
		Name:        "no instance was read",
		Summary:     s.Summary() + " (" + s.effort() + ")",
		Convergence: s.convergence(),
	}
	if s.Model != nil {
		p.Name = text.Line(filepath.Base(s.Model.Source))
	}
	if s.Report != nil && len(s.Roster) > 0 {
		first, end := s.window()
		p.Symbols = s.looks()
		p.Ticks = s.ticks(first, end)
		p.Edits = s.edits()
		p.Rows = s.rowViews(p.Symbols, first, end)
		p.Covers = s.coverViews(p.Symbols, first, end)
	}
	if s.Report != nil {
		tables := []text.Table{s.costTable(), s.shortfallTable(), s.penaltyTable()}
		p.Tables = slices.DeleteFunc(tables, func(t text.Table) bool { return t.Rows == nil })
	}
	return page.New(rosterPage).Execute(w, p)
}

// looks gives colours to the symbols in demand, or to all if there is none, and greys to the others.
func (s *Solution) looks() (looks []symbolLook) {
	glyphs := s.glyphs()
	idle := s.Rota().Off
	wanted := s.Rota().Wanted()
	coloured := 0
	grey := 0
	for symbol, name := range s.Model.Grammar.Symbols {
		look := symbolLook{Name: text.Line(name), Glyph: string(glyphs[symbol]), colour: "#f6f6f6"}
		ink := "#000"
		stripes := ""
		switch {
		case grammar.Symbol(symbol) == idle:
			look.Glyph = "\u00a0"
		case wanted[symbol] || !slices.Contains(wanted, true):
			look.colour = page.Colour(coloured)
			if coloured%page.Colours == 0 {
				ink = "#fff"
			}
			if round := coloured / page.Colours; round > 0 {
				stripes = fmt.Sprintf("repeating-linear-gradient(%ddeg, #fff5 0 3px, #fff0 3px 7px), ", 45*round)
			}
			coloured++
		default:
			look.colour = []string{"#d9d9d9", "#b5b5b5", "#969696"}[grey%3]
			grey++
		}
		look.Style = template.CSS(fmt.Sprintf("background: %s%s; color: %s;", stripes, look.colour, ink))
		looks = append(looks, look)
	}
	return looks
}

// pageColumns is about how many letters fit across the timeline.
const pageColumns = 110

func percent(part, whole int) string { return fmt.Sprintf("%.3f", 100*float64(part)/float64(whole)) }

func (s *Solution) ticks(first, end int) (ticks []tick) {
	m := s.Model
	width := ((len(m.Time(end-1))+1)*(end-first) + pageColumns - 1) / pageColumns
	step, phase := tickStep(m.Clock, width)
	for slot := first; slot+width <= end; slot++ {
		if (slot+phase)%step == 0 {
			ticks = append(ticks, tick{percent(slot-first, end-first), m.Time(slot)})
		}
	}
	return ticks
}

func (s *Solution) rowViews(looks []symbolLook, first, end int) (rows []rowView) {
	idle := s.Rota().Off
	for i, name := range s.Model.RowNames() {
		row := rowView{Name: text.Line(name), Weight: s.Report.Weights[i]}
		for run := range text.Runs(end-first, func(at int) grammar.Symbol { return s.Roster[i][first+at] + 1 }) {
			symbol := run.Value - 1
			slots := run.Last - run.First + 1
			look := looks[symbol]
			hours := s.Model.Time(first+run.First) + "–" + s.Model.Time(first+run.Last+1)
			if rota.NamesDays(s.Model) {
				hours = s.Model.When(first+run.First, first+run.Last)
			}
			labels := []string{look.Name + " " + hours, look.Name, look.Glyph}
			if symbol == idle {
				labels = nil
			} else if s.Model.Clock == nil {
				labels = labels[1:]
			}
			view := runView{
				Symbol: symbol,
				Width:  percent(slots, end-first),
				Title:  look.Name + " " + s.Model.When(first+run.First, first+run.Last),
			}
			fits := func(label string) bool { return runewidth.StringWidth(label)*(end-first) <= slots*pageColumns }
			if longest := slices.IndexFunc(labels, fits); longest >= 0 {
				view.Label = labels[longest]
			}
			row.Runs = append(row.Runs, view)
		}
		rows = append(rows, row)
	}
	return rows
}

func (s *Solution) coverViews(looks []symbolLook, first, end int) (views []coverView) {
	steps := func(rows []int) string {
		path := []byte("M0 0")
		for run := range text.Runs(end-first, func(at int) int { return rows[first+at] + 1 }) {
			path = fmt.Appendf(path, "V%dH%d", 1-run.Value, run.Last+1)
		}
		return string(path)
	}
	for _, n := range s.Rota().Minimums() {
		cover := n.Rostered
		view := coverView{
			Name:   text.Line(n.Name),
			Colour: looks[n.Symbols[0]].colour,
			Demand: steps(n.Bound),
			Cover:  steps(cover),
			Peak:   slices.Max(n.Bound),
		}
		for slot, rows := range n.Bound {
			view.Short += max(rows-cover[slot], 0)
			view.Spare += max(cover[slot]-rows, 0)
		}
		top := 1.05 * float64(max(view.Peak, slices.Max(cover), 1))
		view.Box = fmt.Sprintf("0 %.2f %d %.2f", -top, end-first, top)
		views = append(views, view)
	}
	return views
}
