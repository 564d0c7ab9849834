package study

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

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
		for _, note := range r.notes() {
			tables = append(tables, text.Line(note)+"\n")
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

// figuresOf returns the measures of the i-th run.
func (r *Report) figuresOf(i int) []figure {
	one := r.runs[i]
	figures := slices.Concat(
		[]figure{{key: "seconds", value: one.seconds}, {key: "conflicts", value: float64(one.conflicts)}},
		one.figures(r.contenders[i%len(r.contenders)]),
		[]figure{{key: "dag_ands", value: one.ands}, {key: "linear_totals", value: one.linearTotals}},
	)
	if one.refused() {
		return blank(figures)
	}
	return figures
}

func (r *Report) writeCSV(w io.Writer) error {
	records := [][]string{{"instance", "strategy", "seed", "status", "cost"}}
	for i, one := range r.runs {
		record := []string{one.instance, one.contender, strconv.FormatUint(one.seed, 10), string(one.status), ""}
		if one.cost != nil {
			record[len(record)-1] = one.cost.String()
		}
		for _, f := range r.figuresOf(i) {
			value := ""
			if !isAbsent(f.value) {
				value = strconv.FormatFloat(f.value, 'g', 9, 64)
			}
			record = append(record, value)
			if i == 0 {
				records[0] = append(records[0], f.key)
			}
		}
		records = append(records, append(record, one.refusal))
	}
	records[0] = append(records[0], "note")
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
	Note     string             `json:"note,omitempty"`
}

func byKey(figures []figure) map[string]float64 {
	values := map[string]float64{}
	for _, f := range figures {
		if !isAbsent(f.value) {
			values[f.key] = f.value
		}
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
	for i, c := range r.contenders {
		same, _ := r.sameEvents(i)
		_, total := r.runsOf(i)
		out.Strategies = append(out.Strategies, jsonStrategy{
			Name:       c.Name,
			Search:     byKey(r.search(i)),
			SameEvents: byKey(same),
			Lengths:    append(histogram{}, total.lengths...),
		})
	}
	for i, one := range r.runs {
		out.Runs = append(out.Runs, jsonRun{
			Instance: one.instance,
			Strategy: one.contender,
			Seed:     one.seed,
			Status:   one.status,
			Cost:     one.cost,
			Measures: byKey(r.figuresOf(i)),
			Note:     one.refusal,
		})
	}
	return json.NewEncoder(w).Encode(out)
}
