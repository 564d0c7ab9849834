package instances

import (
	"errors"
	"fmt"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A reader turns the keys of an instance file into a model.
type reader struct {
	document
	dir     string
	model   *roster.Model
	symbols map[string]grammar.Symbol
	notes   []string
}

func parse(data []byte, name, dir string) (*Instance, error) {
	source, note, err := text.Decode(data)
	if err != nil {
		return nil, &Error{File: name, Cause: err.Error()}
	}
	r := &reader{document: document{file: name}, dir: dir, model: &roster.Model{Source: name}}
	if note != "" {
		r.notes = append(r.notes, name+": "+note)
	}
	root := r.root(source)
	fields := r.fields(root, "the instance", "slots", "clock", "symbols", "grammar", "only", "fixed",
		"cost", "max_weight", "soft", "staff", "demand", "penalty")
	for _, key := range []string{"slots", "symbols", "grammar"} {
		if fields[key] == nil {
			r.fail(root, "the key "+key+" is missing")
		}
	}
	// Each step needs the ones before it.
	for _, step := range []func(map[string]*yaml.Node){r.readShape, r.readGrammar, r.readStaff, r.readDemand} {
		if r.fault == nil {
			step(fields)
		}
	}
	if r.fault != nil {
		return nil, r.fault
	}
	return &Instance{r.model, r.notes}, nil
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
	const day = 24 * 60
	clock := &grammar.Clock{}
	fields := r.fields(n, "clock", "start", "minutes")
	if start := fields["start"]; start != nil {
		minute, err := grammar.ParseTime(r.scalar(start, "clock: start"))
		r.check(start, "clock: start", err)
		clock.Start = minute % day
	}
	if minutes := fields["minutes"]; minutes != nil {
		clock.Minutes = r.whole(minutes, "clock: minutes")
	}
	if clock.Minutes < 1 || clock.Minutes > day {
		r.fail(n, fmt.Sprintf("clock needs minutes, the length of a slot, from 1 to %d", day))
	}
	return clock
}

func (r *reader) readGrammar(fields map[string]*yaml.Node) {
	m := r.model
	n := fields["grammar"]
	// Only in a literal block do the grammar's lines match the file's.
	lineInFile := func(line int) int {
		if n.Style&yaml.LiteralStyle != 0 {
			return n.Line + line
		}
		return n.Line
	}
	g, err := grammar.Parse(r.scalar(n, "grammar"), m.Grammar.Symbols, m.Clock, m.Slots)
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
		g.Rules[i].Line = lineInFile(g.Rules[i].Line)
	}
	m.Grammar = g
	if soft := fields["soft"]; soft != nil {
		m.Soft = r.soft(soft)
	}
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
