package instances

// A staff sheet is turned into the list of groups that would say the same. That list is read like any other,
// and is what convert writes.

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
)

// A staffSheet is a sheet, with what the instance says about it.
type staffSheet struct {
	path     string
	maxHours *int            // in minutes, for those without their own
	under    *grammar.Weight // the cost of each hour below min hours; nil makes them hard
	groups   *yaml.Node
}

// namesSheet tells a file's name from a head count, even a wrong one.
func namesSheet(n *yaml.Node) bool {
	if n.Kind != yaml.ScalarNode {
		for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
			if slices.Contains([]string{"file", "sheet"}, n.Content[i].Value) {
				return true
			}
		}
		return false
	}
	written := strings.TrimSpace(n.Value)
	_, notWhole := strconv.ParseInt(written, 0, 64)
	return notWhole != nil && strings.Trim(written, "0123456789.,+-eE") != ""
}

func (r *reader) readSheet(n *yaml.Node) {
	fields := map[string]*yaml.Node{"file": n}
	if n.Kind == yaml.MappingNode {
		fields = r.fields(n, "staff", "file", "sheet", "max_hours", "under")
	}
	if fields["file"] == nil {
		r.fail(n, "staff: the key file is missing")
		return
	}
	s := &staffSheet{path: filepath.FromSlash(r.scalar(fields["file"], "staff: file"))}
	s.under = r.optionalNumber(fields["under"], "staff: under")
	if hours := fields["max_hours"]; hours != nil {
		s.maxHours = new(r.minutes(hours, "staff: max_hours"))
	}
	tab := ""
	if name := fields["sheet"]; name != nil {
		tab = r.scalar(name, "staff: sheet")
	}
	if !filepath.IsAbs(s.path) {
		s.path = filepath.Join(r.dir, s.path)
	}
	data, err := readTableFile(s.path)
	if !r.check(n, "staff must be a whole number, a list of groups or a file", err) {
		return
	}
	list, err := staff.Read(data, tab)
	if err != nil {
		located := &Error{File: s.path, Cause: err.Error()}
		if fault, ok := errors.AsType[*staff.Error](err); ok {
			located.Line = fault.Row
		}
		r.fault = located
		return
	}
	r.sheet = s
	r.readPeople(list)
}

// readPeople lets faults and notes name the sheet and its rows.
func (r *reader) readPeople(list *staff.List) {
	file := r.file
	defer func() { r.file = file }()
	r.file = r.sheet.path
	for _, note := range list.Notes {
		r.notes = append(r.notes, r.file+": "+note)
	}
	r.sheet.groups = &yaml.Node{Kind: yaml.SequenceNode}
	for _, p := range list.People {
		line := person{p, &yaml.Node{Line: p.Row}}
		group := r.groupNode(line)
		if r.fault != nil {
			return
		}
		setLine(group, p.Row)
		r.sheet.groups.Content = append(r.sheet.groups.Content, group)
		r.model.Groups = append(r.model.Groups, r.group(group))
		r.noteTooFewDays(line, &r.model.Groups[len(r.model.Groups)-1])
	}
	r.noteUnpaid(list.People)
}

// A person is a line of the sheet.
type person struct {
	staff.Person
	at *yaml.Node // for messages
}

func (r *reader) groupNode(p person) *yaml.Node {
	group := &yaml.Node{Kind: yaml.MappingNode}
	put(group, "name", textNode(p.Name))
	if p.Count != 1 {
		put(group, "count", numberNode(p.Count))
	}
	put(group, "tags", listNode(p.Tags))
	put(group, "never", r.neverNode(p))
	put(group, "cost", r.wageNode(p))
	if total := r.hoursNode(p); total != nil {
		put(group, "totals", &yaml.Node{Kind: yaml.SequenceNode, Content: []*yaml.Node{total}})
	}
	return group
}

const workSet = "work"

// work returns the symbols to which a column refers.
func (r *reader) work(p person, column string) []grammar.Symbol {
	if symbol, ok := r.symbols[workSet]; ok {
		return []grammar.Symbol{symbol}
	}
	set, ok := r.sets[workSet]
	if !ok {
		r.fail(p.at, column+" refers to the set work, which the instance lacks; add sets: {work: [...]} to it")
	}
	return set.Symbols
}

// unskilled returns the symbols with demand that a person's skills leave out.
func (r *reader) unskilled(p person) (names []string) {
	if p.Skills == nil {
		return nil
	}
	known := slices.Clone(r.model.Grammar.Symbols)
	for _, set := range r.model.Grammar.Sets {
		known = append(known, set.Name)
	}
	var held []grammar.Symbol
	found, strange := staff.MatchSkills(p.Skills, known)
	for _, name := range found {
		held = append(held, r.set(textNode(name), "skills").Symbols...)
	}
	for _, skill := range strange {
		remark := fmt.Sprintf("skills: %.40q is not an activity of the instance", skill)
		if found == nil || staff.IsSlip(skill, known) {
			r.fail(p.at, remark+text.Suggest(skill, known))
		}
		r.note(p.at, remark+", and is passed over")
	}
	for _, demand := range r.model.Demand {
		if !slices.Contains(held, demand.Symbol) {
			names = append(names, r.model.Grammar.Symbols[demand.Symbol])
		}
	}
	if r.model.Demand == nil {
		r.note(p.at, "skills choose among the symbols with demand, and the instance has none")
	}
	return names
}
