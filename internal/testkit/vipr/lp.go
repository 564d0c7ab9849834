package vipr

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
)

// An lpReader reads the part of CPLEX's format that the export uses, in terms of a certificate's variables.
type lpReader struct {
	*scanner
	model   Model
	indices map[string]int
	isNamed []bool // for each variable, whether the LP has it
	ahead   string // the word that is judged next
}

var relations = map[string]Sense{"<=": AtMost, "=": Equal, ">=": AtLeast}

// readLP returns a model on the same variables, with the format's implicit lower bounds written out.
func readLP(r io.Reader, variables []Variable) (*Model, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	p := &lpReader{
		scanner: scanWords(strings.NewReader(withoutComments(string(text)))),
		indices: map[string]int{},
		isNamed: make([]bool, len(variables)),
	}
	for i, v := range variables {
		p.indices[v.Name] = i
		p.model.Variables = append(p.model.Variables, Variable{Name: v.Name})
	}
	p.readObjective()
	rows := p.readRows()
	bounds := p.readBounds()
	p.readGenerals()
	for i, isNamed := range p.isNamed {
		if !isNamed {
			p.keep(fmt.Errorf("only the certificate has the variable %s", variables[i].Name))
		}
		bounds = append(bounds, bound(i, AtLeast, new(big.Rat)))
	}
	p.model.Bounds = len(bounds)
	p.model.Constraints = slices.Concat(bounds, rows)
	return &p.model, p.err
}

func withoutComments(text string) string {
	var kept strings.Builder
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, `\`)
		kept.WriteString(code)
		kept.WriteByte('\n')
	}
	return kept.String()
}

func bound(variable int, sense Sense, right *big.Rat) Constraint {
	return Constraint{Sum: Sum{{Variable: variable, Coefficient: big.NewRat(1, 1)}}, Sense: sense, Right: right}
}

func (p *lpReader) take() string {
	word := p.ahead
	p.ahead = p.word()
	return word
}

func (p *lpReader) skip(wanted string) {
	if word := p.take(); word != wanted {
		p.unexpected(word, wanted)
	}
}

func (p *lpReader) isBefore(keyword string) bool { return p.err == nil && p.ahead != keyword }

func (p *lpReader) takeNumber() *big.Rat { return p.numberOf([]byte(p.take())) }

func (p *lpReader) takeLabel() string {
	name, ok := strings.CutSuffix(p.take(), ":")
	if !ok {
		p.unexpected(name, "a label")
	}
	return name
}

func (p *lpReader) takeVariable() int {
	name := p.take()
	index, ok := p.indices[name]
	if !ok {
		p.keep(fmt.Errorf("only the LP has the variable %s", name))
		return 0
	}
	p.isNamed[index] = true
	return index
}

func (p *lpReader) takeTerm() Term {
	isNegative := p.ahead == "-"
	if isNegative || p.ahead == "+" {
		p.take()
	}
	coefficient := big.NewRat(1, 1)
	if strings.IndexAny(p.ahead, "-0123456789") == 0 {
		coefficient = p.takeNumber()
	}
	if isNegative {
		coefficient = new(big.Rat).Neg(coefficient)
	}
	return Term{Variable: p.takeVariable(), Coefficient: coefficient}
}

func (p *lpReader) takeSum() Sum {
	terms := []Term{p.takeTerm()}
	for p.ahead == "+" || p.ahead == "-" {
		terms = append(terms, p.takeTerm())
	}
	sum, err := newSum(terms)
	p.keep(err)
	return sum
}

func (p *lpReader) readObjective() {
	p.take()
	p.skip("Minimize")
	p.takeLabel()
	p.model.Objective = p.takeSum()
}

func (p *lpReader) readRows() (rows []Constraint) {
	p.skip("Subject")
	p.skip("To")
	for p.isBefore("Bounds") {
		name := p.takeLabel()
		sum := p.takeSum()
		relation := p.take()
		sense, ok := relations[relation]
		if !ok {
			p.unexpected(relation, "a relation")
		}
		rows = append(rows, Constraint{Name: name, Sum: sum, Sense: sense, Right: p.takeNumber()})
	}
	return rows
}

func (p *lpReader) readBounds() (bounds []Constraint) {
	p.skip("Bounds")
	for p.isBefore("Generals") {
		variable := p.takeVariable()
		p.skip("<=")
		bounds = append(bounds, bound(variable, AtMost, p.takeNumber()))
	}
	return bounds
}

func (p *lpReader) readGenerals() {
	p.skip("Generals")
	for p.isBefore("End") {
		if variable := p.takeVariable(); p.err == nil {
			p.model.Variables[variable].Integer = true
		}
	}
	p.expectEnd()
}
