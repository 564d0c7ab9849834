package study

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/page"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// Write writes the report as "text", "csv", "json" or "html".
func (r *Report) Write(w io.Writer, format string) error {
	switch format {
	case "text":
		var tables []string
		for _, table := range r.tables() {
			tables = append(tables, table.String())
		}
		_, err := io.WriteString(w, strings.Join(tables, "\n"))
		return err
	case "csv":
		return r.writeCSV(w)
	case "json":
		return r.writeJSON(w)
	case "html":
		return r.writeHTML(w)
	}
	return fmt.Errorf("unknown format %q", format)
}

func (r *run) allFigures() []figure {
	search := []figure{{key: "seconds", value: r.seconds}, {key: "conflicts", value: float64(r.conflicts)}}
	return append(search, r.figures()...)
}

func (r *Report) writeCSV(w io.Writer) error {
	records := [][]string{{"instance", "strategy", "seed", "status", "cost"}}
	for i, one := range r.runs {
		record := []string{one.instance, one.contender, strconv.FormatUint(one.seed, 10), string(one.status), ""}
		if one.cost != nil {
			record[len(record)-1] = one.cost.String()
		}
		for _, f := range one.allFigures() {
			record = append(record, strconv.FormatFloat(f.value, 'g', 9, 64))
			if i == 0 {
				records[0] = append(records[0], f.key)
			}
		}
		records = append(records, record)
	}
	return sheet.WriteCSV(w, records)
}

type jsonStrategy struct {
	Name       string             `json:"name"`
	Search     map[string]float64 `json:"search"`
	SameEvents map[string]float64 `json:"same_events"`
	Lengths    histogram          `json:"lengths"`
}

type jsonRun struct {
	Instance string             `json:"instance"`
	Strategy string             `json:"strategy"`
	Seed     uint64             `json:"seed"`
	Status   solver.Status      `json:"status"`
	Cost     *roster.Cost       `json:"cost"`
	Measures map[string]float64 `json:"measures"`
}

func byKey(figures []figure) map[string]float64 {
	values := map[string]float64{}
	for _, f := range figures {
		values[f.key] = f.value
	}
	return values
}

func (r *Report) writeJSON(w io.Writer) error {
	out := struct {
		Complete   bool           `json:"complete"`
		Strategies []jsonStrategy `json:"strategies"`
		Pairs      []pair         `json:"pairs"`
		Runs       []jsonRun      `json:"runs"`
	}{Complete: !r.cutShort, Pairs: r.pairs()}
	for i, name := range r.contenders {
		same, _ := r.sameEvents(i)
		_, total := r.runsOf(i)
		out.Strategies = append(out.Strategies, jsonStrategy{
			Name:       name,
			Search:     byKey(r.search(i)),
			SameEvents: byKey(same),
			Lengths:    append(histogram{}, total.lengths...),
		})
	}
	for _, one := range r.runs {
		out.Runs = append(out.Runs, jsonRun{
			Instance: one.instance,
			Strategy: one.contender,
			Seed:     one.seed,
			Status:   one.status,
			Cost:     one.cost,
			Measures: byKey(one.allFigures()),
		})
	}
	return json.NewEncoder(w).Encode(out)
}

const pageText = `{{define "title"}}Explanation study{{end}}{{define "style"}}{{end}}
{{- define "body"}}<h1>Explanation study</h1>
<div class="charts">{{range .Charts}}{{template "chart" .}}{{end}}</div>
{{range .Tables}}{{template "table" .}}{{end}}{{end}}`

func (r *Report) writeHTML(w io.Writer) error {
	literals, share := page.Axis{Label: "literals"}, page.Axis{Label: "% at most this long"}
	charts := []page.Chart{
		{Title: "Runs proved within a time", X: page.Axis{Label: "seconds", Log: true}, Y: page.Axis{Label: "runs"}},
		{Title: "Length of explanations in search", X: literals, Y: share},
		{Title: "Length of explanations on the same events", X: literals, Y: share},
		{Title: "Length of nogoods", X: literals, Y: share},
	}
	for i, name := range r.contenders {
		runs, total := r.runsOf(i)
		_, same := r.sameEvents(i)
		curves := [][]page.Point{
			cactus(runs), total.lengths.cumulative(), same.cumulative(), total.nogoods.cumulative(),
		}
		for k, points := range curves {
			charts[k].Series = append(charts[k].Series, page.Series{Name: name, Points: points})
		}
	}
	return page.New(pageText).Execute(w, struct {
		Charts []page.Chart
		Tables []text.Table
	}{charts, r.tables()})
}

// cactus returns the steps of a cactus plot: how many runs were proved within each time.
func cactus(runs []*run) (points []page.Point) {
	var times []float64
	for _, r := range runs {
		if r.proved() {
			times = append(times, secondsOf(r))
		}
	}
	slices.Sort(times)
	for i, seconds := range times {
		points = append(points, page.Point{X: seconds, Y: float64(i)}, page.Point{X: seconds, Y: float64(i + 1)})
	}
	return points
}
