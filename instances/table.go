package instances

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// isTable tells demand: {file: ...} from the inline demand for a symbol called file.
func (r *reader) isTable(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode || slices.ContainsFunc(r.pairs(n, "demand"), func(p pair) bool {
		_, isSymbol := r.symbols[p.key.Value]
		_, err := grammar.ParseWeight(p.value.Value)
		return p.key.Value == "file" && (!isSymbol || p.value.Kind == yaml.ScalarNode && err != nil)
	})
}

func (r *reader) pick(n *yaml.Node) (file *yaml.Node, pick forecast.Pick) {
	if n.Kind == yaml.ScalarNode {
		return n, pick
	}
	fields := r.fields(n, "demand", "file", "sheet", "columns", "where", "time", "activity", "value", "queue")
	pick.Queue = r.queue(fields["queue"])
	for i, field := range []*string{&pick.Sheet, &pick.Time, &pick.Activity, &pick.Value} {
		if key := []string{"sheet", "time", "activity", "value"}[i]; fields[key] != nil {
			*field = r.scalar(fields[key], "demand: "+key)
		}
	}
	if where := fields["where"]; where != nil {
		for _, p := range r.pairs(where, "demand: where") {
			value := r.scalar(p.value, "a value in where")
			pick.Where = append(pick.Where, forecast.Match{Column: p.key.Value, Value: value})
		}
	}
	var columns []pair
	if n := fields["columns"]; n != nil && n.Kind == yaml.MappingNode {
		columns = r.pairs(n, "demand: columns")
	} else if n != nil {
		columns = list.Map(r.oneOrMore(n), func(name *yaml.Node) pair { return pair{name, name} })
	}
	for _, p := range columns {
		symbol := r.model.Grammar.Symbols[r.symbol(p.key, "demand: columns")]
		if slices.ContainsFunc(pick.Columns, func(c forecast.Rename) bool { return c.Symbol == symbol }) {
			r.fail(p.key, "demand: columns names a symbol twice")
		}
		heading := r.scalar(p.value, "a heading in columns")
		pick.Columns = append(pick.Columns, forecast.Rename{Symbol: symbol, Heading: heading})
	}
	return fields["file"], pick
}

func (r *reader) queue(n *yaml.Node) *forecast.Queue {
	if n == nil {
		return nil
	}
	fields := r.fields(n, "demand: queue", "handle", "answer", "level", "shrinkage")
	value := func(key string) string {
		if fields[key] == nil {
			return ""
		}
		return r.scalar(fields[key], "demand: queue: "+key)
	}
	queue := &forecast.Queue{
		Handle: value("handle"), Answer: value("answer"), Level: value("level"), Shrinkage: value("shrinkage"),
	}
	r.check(n, "demand: queue", queue.Check())
	return queue
}

// A demandTable has been read, but not yet laid on the slots.
type demandTable struct {
	path     string
	forecast *forecast.Forecast
	start    *grammar.Day // nil unless the file gives clock.day
}

// openTable reads the demand's table, if it has one. That comes early, since the table may name the first day.
func (r *reader) openTable(fields map[string]*yaml.Node) {
	n := fields["demand"]
	if n == nil || !r.isTable(n) {
		return
	}
	file, pick := r.pick(n)
	t := &demandTable{path: r.path(file, "demand")}
	if r.fault != nil {
		return
	}
	data, err := readInput(t.path, sheet.MaxFileSize)
	if !r.check(file, "demand", err) {
		return
	}
	t.forecast, err = forecast.Read(data, pick, r.model.Grammar.Symbols)
	if err != nil {
		r.fault = t.locate(err)
		return
	}
	r.table = t
	if clock := r.model.Clock; clock != nil && clock.Day != nil {
		t.start = clock.Day
	} else {
		r.takeFirstDay()
	}
}

// takeFirstDay lets the table stand in for clock.day. If it leaves the day in doubt, days have no names.
func (r *reader) takeFirstDay() {
	m := r.model
	first, err := r.table.forecast.FirstDay(m.Slots, m.Clock)
	if err != nil || first == nil {
		return
	}
	if m.Clock == nil && r.table.forecast.ByDays() {
		m.Clock = &grammar.Clock{Minutes: minutesPerDay}
	}
	if m.Clock != nil {
		m.Clock.Day = first
	}
}

func (r *reader) placeTable() (needs []need) {
	t := r.table
	demand, err := t.forecast.Place(t.start, r.model.Slots, r.model.Clock)
	if err != nil {
		r.fault = t.locate(err)
		return nil
	}
	for _, note := range t.forecast.Notes() {
		r.notes = append(r.notes, t.path+": "+note.Word(asKey))
	}
	for i, name := range t.forecast.Activities {
		needs = append(needs, need{r.symbols[name], demand[i]})
	}
	slices.SortFunc(needs, func(a, b need) int { return int(a.symbol - b.symbol) })
	return needs
}

func (t *demandTable) locate(err error) *Error {
	if fault, ok := errors.AsType[*forecast.Error](err); ok {
		return &Error{File: t.path, Line: fault.Row, Cause: fault.Cause.Word(asKey)}
	}
	return &Error{File: t.path, Cause: err.Error()}
}

// asKey words a remedy as a key of demand.
func asKey(remedy forecast.Remedy) string {
	if remedy.Example == (forecast.Match{}) {
		return remedy.Option
	}
	return fmt.Sprintf("%s: {%.60q: %.60q}", remedy.Option, remedy.Example.Column, remedy.Example.Value)
}

// path reads the name of a file, which is relative to the instance's.
func (r *reader) path(n *yaml.Node, key string) string {
	path := filepath.FromSlash(r.scalar(n, key))
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(r.dir, path)
}

func readInput(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return text.ReadAll(file, limit)
}
