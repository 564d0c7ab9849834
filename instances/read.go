package instances

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/benchmark"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A reader turns the keys of an instance file into a model.
type reader struct {
	document
	dir      string
	model    *roster.Model
	symbols  map[string]grammar.Symbol
	sets     map[string]grammar.Set
	patterns map[string]grammar.Pattern // by their text
	table    *demandTable               // nil unless the demand is in one
	sheet    *staffSheet                // nil unless the staff are in one
	after    After
	history  *history // nil without earlier rosters
	open     grammar.Ranges
	reach    int // the longest past: days and times reach back so many slots. It is set before any rule is read.
	stop     Stop
	name     string
	notes    []string
	noted    map[string]bool

	totalEntries [][]*yaml.Node // those of the top level, then those of each group that is written out
}

// note tells the user something about a line, unless it has been said of an earlier one.
func (r *reader) note(at *yaml.Node, remark string) {
	if !r.noted[remark] {
		r.noted[remark] = true
		r.notes = append(r.notes, fmt.Sprintf("%s:%d: %s", r.file, r.line(at.Line), remark))
	}
}

// scope is that of the rules that reach back into the past.
func (r *reader) scope() grammar.Scope {
	s := r.rowScope()
	s.Past = r.reach
	return s
}

// rowScope is that of the rules that see the row alone.
func (r *reader) rowScope() grammar.Scope {
	m := r.model
	return grammar.Scope{
		Symbols: m.Grammar.Symbols, Sets: m.Grammar.Sets, Clock: m.Clock, Slots: m.Slots,
		Ring: m.Cycle != roster.NoCycle,
	}
}

const minutesPerDay = 24 * 60

var instanceKeys = slices.Concat([]string{
	"slots", "clock", "symbols", "sets", "shifts", "grammar", "soft", "staff", "demand", "lull", "penalty", "cover",
	"stop", "name", "cycle", "together", "past", "history",
}, termKeys)

func parse(data []byte, name, dir string, after After) (*Instance, error) {
	source, note, err := text.Decode(data)
	if err != nil {
		return nil, &Error{File: name, Cause: err.Error()}
	}
	r := &reader{
		document: document{file: name}, dir: dir, after: after, model: &roster.Model{Source: name},
		sets: map[string]grammar.Set{}, patterns: map[string]grammar.Pattern{}, noted: map[string]bool{},
	}
	if note != "" {
		r.notes = append(r.notes, name+": "+note)
	}
	if benchmark.Recognise(source) {
		source, err = r.translate(source)
		if err != nil {
			return nil, err
		}
	}
	root := r.root(source)
	fields := r.fields(root, "the instance", instanceKeys...)
	for _, key := range []string{"slots", "symbols"} {
		if fields[key] == nil {
			r.fail(root, "the key "+key+" is missing")
		}
	}
	// Each step needs the ones before it.
	steps := []func(map[string]*yaml.Node){
		r.readShape, r.readCycle, r.readSets, r.openTable, r.readShifts, r.measurePasts,
		r.readGrammar, r.readDemand, r.readOpen, r.readHistory, r.readStaff, r.handOutPasts,
		r.readCover, r.readTogether, r.readStop, r.readName, r.checkTotalsWithPasts, r.noteOpenJoin,
	}
	for _, step := range steps {
		if r.fault == nil {
			step(fields)
		}
	}
	if r.fault != nil {
		return nil, r.fault
	}
	instance := &Instance{Name: r.name, Model: r.model, Notes: r.notes, Stop: r.stop, source: source}
	if r.table != nil {
		instance.Tables = []string{r.table.path}
		instance.demandInTable = true
	}
	if r.sheet != nil {
		instance.Tables = append(instance.Tables, r.sheet.path)
		instance.staff = r.sheet.contracts
	}
	if r.history != nil {
		instance.Tables = append(instance.Tables, r.history.paths...)
		instance.hasHistory = true
	}
	return instance, nil
}

func (r *reader) readName(fields map[string]*yaml.Node) {
	if n := fields["name"]; n != nil {
		r.name = strings.TrimSpace(r.scalar(n, "name"))
	}
}

func (r *reader) readShape(fields map[string]*yaml.Node) {
	m := r.model
	m.Slots = r.whole(fields["slots"], "slots")
	if err := roster.CheckSize(m.Slots, 1, 0); err != nil {
		r.fail(fields["slots"], err.Error())
	}
	if n := fields["clock"]; n != nil {
		m.Clock = r.clock(n)
	}
	m.Grammar = &grammar.Grammar{}
	r.symbols = map[string]grammar.Symbol{}
	if fields["symbols"].Kind != yaml.SequenceNode {
		r.fail(fields["symbols"], "symbols must be a list, such as [work, rest]")
	}
	for i, n := range r.oneOrMore(fields["symbols"]) {
		name := r.scalar(n, "a symbol")
		if _, twice := r.symbols[name]; twice {
			r.fail(n, fmt.Sprintf("%q is given twice in symbols", name))
		}
		r.symbols[name] = grammar.Symbol(i)
		m.Grammar.Symbols = append(m.Grammar.Symbols, name)
	}
	r.check(fields["symbols"], "symbols", roster.CheckSize(m.Slots, len(r.symbols), 0))
}

func (r *reader) clock(n *yaml.Node) *grammar.Clock {
	clock := &grammar.Clock{}
	fields := r.fields(n, "clock", "day", "start", "minutes")
	if written := fields["day"]; written != nil {
		day, err := grammar.ParseDay(r.scalar(written, "clock: day"))
		r.check(written, "clock: day", err)
		clock.Day = &day
		if len(fields) == 1 {
			clock.Minutes = minutesPerDay
		}
	}
	if start := fields["start"]; start != nil {
		minute, err := grammar.ParseTime(r.scalar(start, "clock: start"))
		r.check(start, "clock: start", err)
		clock.Start = minute % minutesPerDay
	}
	if minutes := fields["minutes"]; minutes != nil {
		clock.Minutes = r.whole(minutes, "clock: minutes")
	}
	if clock.Minutes < 1 || clock.Minutes > minutesPerDay {
		r.fail(n, fmt.Sprintf("clock needs minutes, the length of a slot, from 1 to %d", minutesPerDay))
	}
	return clock
}

func (r *reader) readGrammar(fields map[string]*yaml.Node) {
	if n := fields["grammar"]; n != nil {
		r.parseGrammar(n)
	} else {
		r.model.Grammar = r.scope().AnyRow()
	}
	if soft := fields["soft"]; soft != nil {
		r.model.Soft = r.soft(soft)
	}
}

func (r *reader) parseGrammar(n *yaml.Node) {
	// Only in a literal block do the grammar's lines match the file's.
	lineInFile := func(line int) int {
		if n.Style&yaml.LiteralStyle != 0 {
			return n.Line + line
		}
		return n.Line
	}
	g, err := r.scope().Parse(r.scalar(n, "grammar"))
	if fault, ok := errors.AsType[*grammar.Error](err); ok {
		where := "grammar: "
		if n.Style&yaml.FoldedStyle != 0 {
			where = "grammar (> joins its lines; write | to keep them): "
		} else if n.Style&yaml.LiteralStyle == 0 {
			where = fmt.Sprintf("grammar, its line %d: ", fault.Line)
		}
		r.fail(&yaml.Node{Line: lineInFile(fault.Line)}, where+fault.Cause)
	}
	if !r.check(n, "grammar", err) {
		return
	}
	for i := range g.Rules {
		g.Rules[i].Line = r.line(lineInFile(g.Rules[i].Line))
	}
	r.model.Grammar = g
}

func (r *reader) soft(n *yaml.Node) grammar.Soft {
	soft := grammar.Soft{Cost: grammar.One}
	fields := r.fields(n, "soft", "distance", "cost")
	if distance := fields["distance"]; distance != nil {
		known := map[string]grammar.Distance{"hamming": grammar.Hamming, "edit": grammar.Edit}
		soft.Distance = known[r.scalar(distance, "soft: distance")]
	}
	if soft.Distance == grammar.Exact {
		r.fail(n, "soft needs a distance, either hamming or edit")
	}
	if cost := fields["cost"]; cost != nil {
		soft.Cost = r.number(cost, "soft: cost")
	}
	return soft
}
