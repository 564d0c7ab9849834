package grammar

// The parser is recursive descent over the tokens of lex: a rule is a choice of alternatives, an alternative
// is items and then brackets, and an item is an atom with an optional repetition. A first scan collects the
// names of the rules.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// The limits of Parse. Each item and each unit of a repetition count is a step.
const (
	maxNesting = 100
	maxCount   = 100_000
	maxSteps   = 1_000_000
)

// Parse reads a grammar over the symbols, for rows of that many slots. The clock may be nil.
// A fault in the text is an [*Error].
func Parse(source string, symbols []string, clock *Clock, slots int) (*Grammar, error) {
	return Scope{Symbols: symbols, Clock: clock, Slots: slots}.Parse(source)
}

// Parse reads a grammar that may also name the sets. A fault in the text is an [*Error].
func (s Scope) Parse(source string) (*Grammar, error) {
	s.Past = 0
	p, err := s.newParser(source)
	if err != nil {
		return nil, err
	}
	if err := p.declare(); err != nil {
		return nil, err
	}
	for p.peek().kind != endToken {
		rule := &p.grammar.Rules[p.items[p.peek().text].Rule]
		p.at += 2
		alternatives, err := p.choice()
		if err != nil {
			return nil, err
		}
		if p.peek().is(")") {
			return nil, p.peek().fault("this ) closes no (")
		}
		rule.Alternatives = append(rule.Alternatives, alternatives...)
	}
	return p.grammar, nil
}

type parser struct {
	tokens  []token
	at      int
	scope   Scope
	grammar *Grammar
	items   map[string]Item // what each name stands for

	inPattern      bool
	nesting, steps int
}

func (s Scope) newParser(source string) (*parser, error) {
	tokens, err := lex(source)
	if err != nil {
		return nil, err
	}
	items, err := s.items()
	if err != nil {
		return nil, err
	}
	g := &Grammar{Symbols: s.Symbols, Sets: s.Sets}
	return &parser{tokens: tokens, scope: s, grammar: g, items: items}, nil
}

func (p *parser) peek() token { return p.tokens[p.at] }

func (p *parser) startsRule(at int) bool {
	return p.tokens[at].kind == nameToken && p.tokens[at+1].kind == arrowToken
}

// declare finds the names of all rules, so that one may be used before it is defined.
func (p *parser) declare() error {
	if !p.startsRule(0) {
		return p.peek().fault("a grammar begins with a rule, such as Day -> rest+ work+ rest+")
	}
	for at, t := range p.tokens {
		if t.kind != arrowToken {
			continue
		}
		head := p.tokens[at-1]
		if head.kind != nameToken || at > 1 && p.tokens[at-2].line == head.line {
			return t.fault("an arrow must follow the one name that begins its line")
		}
		item, known := p.items[head.text]
		if known && item.Kind == Terminal {
			return head.fault(fmt.Sprintf("%q is in symbols, so it cannot have a rule", head.text))
		}
		if known && item.Kind == Group {
			return head.fault(fmt.Sprintf("%q is in sets, so it cannot have a rule", head.text))
		}
		if !known {
			p.items[head.text] = Item{Kind: Nonterminal, Rule: len(p.grammar.Rules), Min: 1, Max: 1}
			p.grammar.Rules = append(p.grammar.Rules, Rule{Name: head.text, Line: head.line})
		}
	}
	return nil
}

func (p *parser) choice() ([]Alternative, error) {
	var alternatives []Alternative
	for {
		a, err := p.alternative()
		if err != nil {
			return nil, err
		}
		alternatives = append(alternatives, a)
		if !p.peek().is("|") {
			return alternatives, nil
		}
		p.at++
	}
}

func (p *parser) startsItem() bool {
	return p.peek().is("(") || p.peek().kind == nameToken && !p.startsRule(p.at)
}

func (p *parser) alternative() (Alternative, error) {
	var a Alternative
	if !p.startsItem() {
		return a, p.tokens[p.at-1].fault("a name or a group must follow here; the empty word is written ()")
	}
	for p.startsItem() {
		item, err := p.item()
		if err != nil {
			return a, err
		}
		if item.Kind != Group || item.Group != nil {
			a.Items = append(a.Items, item)
		}
	}
	if err := p.brackets(&a); err != nil {
		return a, err
	}
	if next := p.peek(); next.kind != endToken && !next.is("|") && !next.is(")") && !p.startsRule(p.at) {
		return a, next.fault("brackets close an alternative; to go on after them, put it in parentheses")
	}
	return a, nil
}

// brackets reads the weight and the restrictions that close an alternative.
func (p *parser) brackets(a *Alternative) error {
	var seen []string
	for ; p.peek().kind == bracketToken; p.at++ {
		for statement := range strings.SplitSeq(p.peek().text, ",") {
			statement = strings.TrimSpace(statement)
			value := strings.TrimLeftFunc(statement, unicode.IsLetter)
			key := statement[:len(statement)-len(value)]
			if slices.Contains(seen, key) {
				return p.peek().fault(key + " is given twice for one alternative")
			}
			seen = append(seen, key)
			if err := p.restrict(a, key, strings.TrimSpace(value)); err != nil {
				return p.peek().fault(err.Error())
			}
		}
	}
	return nil
}

func (p *parser) restrict(a *Alternative, key, value string) (err error) {
	switch key {
	case "weight":
		if p.inPattern {
			return errors.New("a pattern has no weight; avoid gives it a cost")
		}
		a.Weight, err = ParseWeight(value)
	case "len":
		a.Len = new(Range)
		*a.Len, err = parseLengths(value, p.scope.Clock)
	case "start":
		a.Start, err = p.scope.parseBoundaries(value, false)
	case "end":
		a.End, err = p.scope.parseBoundaries(value, true)
	default:
		err = fmt.Errorf("unknown %q in brackets%s", key, text.Suggest(key, []string{"weight", "len", "start", "end"}))
	}
	p.steps += len(a.Start) + len(a.End)
	if err == nil && p.steps > maxSteps {
		return errTooLong
	}
	return err
}

var errTooLong = fmt.Errorf("the grammar is too long: its items and counts add up to more than %d", maxSteps)

// item returns a Group without alternatives for the empty word.
func (p *parser) item() (Item, error) {
	item, err := p.atom()
	if err != nil {
		return item, err
	}
	for repeats := 0; ; repeats++ {
		counts, ok, err := parseRepetition(p.peek())
		p.steps += 1 + largestCount(counts)
		switch {
		case err != nil:
			return item, p.peek().fault(err.Error())
		case p.steps > maxSteps:
			return item, p.peek().fault(errTooLong.Error())
		case !ok:
			return item, nil
		case repeats > 0:
			return item, p.peek().fault("to repeat a repetition, put it in parentheses")
		}
		item.Min, item.Max = counts.Min, counts.Max
		p.at++
	}
}

func (p *parser) atom() (Item, error) {
	first := p.peek()
	p.at++
	if first.kind == nameToken {
		item, ok := p.items[first.text]
		if !ok {
			return item, p.undefined(first)
		}
		p.steps += len(item.Group)
		return item, nil
	}
	group := Item{Kind: Group, Min: 1, Max: 1}
	p.nesting++
	if p.nesting > maxNesting {
		return group, first.fault(fmt.Sprintf("parentheses are nested more than %d deep", maxNesting))
	}
	if !p.peek().is(")") {
		var err error
		if group.Group, err = p.choice(); err != nil {
			return group, err
		}
	}
	if !p.peek().is(")") {
		return group, first.fault("this ( is never closed")
	}
	p.at++
	p.nesting--
	return group, nil
}

func (p *parser) undefined(name token) error {
	cause := "it is not in symbols"
	if p.inPattern || len(p.grammar.Sets) > 0 {
		cause += " or sets"
	}
	if !p.inPattern {
		cause += " and has no rule"
	}
	return name.fault(fmt.Sprintf("undefined name %q: %s%s", name.text, cause, text.Suggest(name.text, p.names())))
}

func (p *parser) names() []string {
	names := slices.Clone(p.grammar.Symbols)
	for _, set := range p.grammar.Sets {
		names = append(names, set.Name)
	}
	for _, rule := range p.grammar.Rules {
		names = append(names, rule.Name)
	}
	return names
}

// largestCount returns the largest number that a repetition spells out.
func largestCount(counts Range) int {
	if counts.Max == Unbounded {
		return counts.Min
	}
	return max(counts.Min, counts.Max)
}

func parseRepetition(t token) (counts Range, ok bool, err error) {
	switch {
	case t.is("?"):
		return Range{0, 1}, true, nil
	case t.is("*"):
		return Range{0, Unbounded}, true, nil
	case t.is("+"):
		return Range{1, Unbounded}, true, nil
	case t.kind != countToken:
		return Range{}, false, nil
	}
	counts, err = parseEnds(strings.Replace(t.text, ",", "..", 1), Range{0, Unbounded}, parseCount)
	switch {
	case err != nil:
		err = errors.New("a count is written {4}, {4,} or {4,8}")
	case counts.Min > counts.Max:
		err = fmt.Errorf("the range {%d,%d} is empty", counts.Min, counts.Max)
	case largestCount(counts) > maxCount:
		err = fmt.Errorf("a repetition count may be at most %d", maxCount)
	}
	return counts, true, err
}
