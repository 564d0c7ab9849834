package study

import (
	"io"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/page"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const pageText = `{{define "title"}}Explanation study{{end}}
{{- define "style"}}@media screen { td + td { white-space: nowrap; } }{{end}}
{{- define "body"}}<h1>Explanation study</h1>
{{range .Notes}}<p>{{.}}</p>
{{end}}<h2>Runs proved</h2>
<div class="charts">{{range .Cacti}}{{template "chart" .}}{{end}}</div>
{{with .Scatters}}<h2>Run against run</h2>
<p>A dot is one instance with one seed. Below the diagonal, the contender on the left axis needs less.
A cross at an edge is a run that has no proof on that axis.</p>
<div class="charts">{{range .}}{{template "scatter" .}}{{end}}</div>
{{end}}<h2>Spread over seeds</h2>
<p>A dot is one seed. A cross is a run without a proof, at what it had spent.</p>
<div class="charts">{{range .Strips}}{{template "strip" .}}{{end}}</div>
<h2>Lengths</h2>
<div class="charts">{{range .Lengths}}{{template "chart" .}}{{end}}</div>
{{range .Tables}}{{template "table" .}}{{end}}{{end}}`

// An effort is a measure of what a run spends.
type effort struct {
	name string
	of   func(*run) float64
}

var efforts = []effort{{"conflicts", conflictsOf}, {"seconds", secondsOf}}

func (r *Report) writeHTML(w io.Writer) error {
	return page.New(pageText).Execute(w, struct {
		Notes          []string
		Cacti, Lengths []page.Chart
		Scatters       []page.Scatter
		Strips         []page.Strip
		Tables         []text.Table
	}{r.notes(), r.cacti(), r.lengthCharts(), r.scatters(), r.strips(), r.tables()})
}

func (r *Report) lengthCharts() []page.Chart {
	literals, share := page.Axis{Label: "literals"}, page.Axis{Label: "% at most this long"}
	charts := []page.Chart{
		{Title: "Length of explanations in search", X: literals, Y: share},
		{Title: "Length of explanations on the same events", X: literals, Y: share},
		{Title: "Length of nogoods", X: literals, Y: share},
	}
	for i, c := range r.contenders {
		_, total := r.runsOf(i)
		_, same := r.sameEvents(i)
		for k, lengths := range []histogram{total.lengths, same, total.nogoods} {
			charts[k].Series = append(charts[k].Series, page.Series{Name: c.Name, Points: lengths.cumulative()})
		}
	}
	return charts
}

func (r *Report) cacti() (charts []page.Chart) {
	for _, e := range efforts {
		chart := page.Chart{
			Title: "Runs proved, by " + e.name, X: page.Axis{Label: e.name, Log: true}, Y: page.Axis{Label: "runs"},
		}
		for i, c := range r.contenders {
			runs, _ := r.runsOf(i)
			chart.Series = append(chart.Series, page.Series{Name: c.Name, Points: cactus(runs, e)})
		}
		charts = append(charts, chart)
	}
	return charts
}

// cactus returns the steps of a cactus plot: how many runs were proved within each effort.
func cactus(runs []*run, e effort) (points []page.Point) {
	var spent []float64
	for _, r := range runs {
		if r.proved() {
			spent = append(spent, e.of(r))
		}
	}
	slices.Sort(spent)
	for i, x := range spent {
		points = append(points, page.Point{X: x, Y: float64(i)}, page.Point{X: x, Y: float64(i + 1)})
	}
	return points
}

func (e effort) reading(r *run) page.Reading {
	return page.Reading{Value: e.of(r), Unfinished: !r.proved()}
}

// scatters sets each contender against the default strategy or, without that, against the first.
func (r *Report) scatters() (scatters []page.Scatter) {
	base := max(slices.IndexFunc(r.contenders, func(c Contender) bool { return c.Name == explain.Default }), 0)
	baseRuns, _ := r.runsOf(base)
	for i, c := range r.contenders {
		if i == base {
			continue
		}
		runs, _ := r.runsOf(i)
		for _, e := range efforts {
			s := page.Scatter{X: r.contenders[base].Name, Y: c.Name, Beyond: "no proof", Colour: page.Colour(i)}
			s.Title = s.Y + " against " + s.X + ": " + e.name
			for k, one := range runs {
				s.Pairs = append(s.Pairs, page.Pair{Name: one.label(), X: e.reading(baseRuns[k]), Y: e.reading(one)})
			}
			scatters = append(scatters, s)
		}
	}
	return scatters
}

func (r *Report) strips() (strips []page.Strip) {
	for _, instance := range r.instances() {
		for _, e := range efforts {
			strip := page.Strip{Title: instance + ": " + e.name}
			for i, c := range r.contenders {
				strip.Lanes = append(strip.Lanes, lane(c.Name, r.runsOn(instance, i), e))
			}
			strips = append(strips, strip)
		}
	}
	return strips
}

func lane(name string, runs []*run, e effort) page.Lane {
	l := page.Lane{Name: name}
	for _, one := range runs {
		if one.refused() {
			l.Name = name + " (too large to run)"
		} else {
			l.Readings = append(l.Readings, e.reading(one))
		}
	}
	return l
}
