package certificate

import (
	"bufio"
	"errors"
	"fmt"
	"math/big"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// A writer spells out one certificate. Errors in writing stay in out until that is flushed.
type writer struct {
	Claim
	*system
	combination *combination
	out         *bufio.Writer
	counting    bool // it only numbers the lines, as in the first run or once out has failed
	next        line
	branches    map[Bound]line
	fault       error
	buffer      []byte
}

func newWriter(out *bufio.Writer, claim Claim) *writer {
	s := newSystem(claim.Model)
	return &writer{
		Claim: claim, system: s, combination: newCombination(s), out: out,
		next: s.constraintLine(len(claim.Model.Constraints)), branches: map[Bound]line{},
	}
}

func (w *writer) check(holds bool) {
	if !holds && w.fault == nil {
		w.fault = errors.New("internal fault: a step of the certificate does not hold")
	}
}

type sense byte

const (
	atMost  sense = 'L'
	atLeast sense = 'G'
	equal   sense = 'E'
)

type statement struct {
	terms []flow.Term
	sense sense
	bound int64
}

var absurdity = statement{nil, atMost, -1}

type multiple struct {
	line  line
	times int64
}

// decimal spells so many units as a fraction in lowest terms. viprchk reads neither decimals nor other fractions.
func (w *writer) decimal(units int64) string {
	millionths := new(big.Int).Mul(big.NewInt(units), big.NewInt(int64(w.Model.Problem.Unit)))
	return new(big.Rat).SetFrac(millionths, big.NewInt(int64(grammar.One))).RatString()
}

// problem writes all that stands before the derivations. The variable one comes last.
func (w *writer) problem() {
	m := w.Model
	one := flow.Var(len(m.Variables))
	fmt.Fprintf(w.out, "%% %s\nVER 1.0\nVAR %d\n", w.Title, one+1)
	for _, v := range m.Variables {
		fmt.Fprintln(w.out, v.Name)
	}
	fmt.Fprintf(w.out, "one\nINT %d\n", one+1)
	for v := range one + 1 {
		fmt.Fprintln(w.out, v)
	}
	w.objective(one)
	w.constraints(one)
	w.relationAndSolution(one)
}

func (w *writer) objective(one flow.Var) {
	terms := w.Model.Objective
	if w.Model.Constant != 0 {
		terms = append([]flow.Term{{Coefficient: w.Model.Constant, Var: one}}, terms...)
	}
	fmt.Fprintf(w.out, "OBJ min\n%d\n", len(terms))
	for _, term := range terms {
		fmt.Fprintln(w.out, term.Var, w.decimal(term.Coefficient))
	}
}

func (w *writer) constraints(one flow.Var) {
	m := w.Model
	fmt.Fprintln(w.out, "CON", w.next, w.unitLine())
	for i, v := range m.Variables {
		fmt.Fprintf(w.out, "%s_min G 0 1 %d 1\n%[1]s_max L %[3]d 1 %[2]d 1\n", v.Name, i, v.Upper)
	}
	fmt.Fprintf(w.out, "one_min G 0 1 %d 1\nunit E 1 1 %[1]d 1\n", one)
	for _, c := range m.Constraints {
		s := statement{c.Terms, equal, c.Bound}
		if c.Relation == flow.AtMost {
			s.sense = atMost
		}
		fmt.Fprintf(w.out, "%s %s\n", c.Name, appendStatement(nil, s))
	}
}

func (w *writer) relationAndSolution(one flow.Var) {
	switch {
	case w.Infeasible:
		fmt.Fprint(w.out, "RTP infeas\nSOL 0\n")
		return
	case w.Roster == nil:
		fmt.Fprintf(w.out, "RTP range %s inf\nSOL 0\n", w.decimal(w.Bound))
		return
	}
	values := w.Model.Values(w.Roster)
	cost := w.Model.Constant + flow.Sum(w.Model.Objective, values)
	solution := []flow.Term{{Coefficient: 1, Var: one}}
	for v, value := range values {
		if value != 0 {
			solution = append(solution, flow.Term{Coefficient: value, Var: flow.Var(v)})
		}
	}
	fmt.Fprintf(w.out, "RTP range %s %s\n", w.decimal(w.Bound), w.decimal(cost))
	fmt.Fprintf(w.out, "SOL 1\nroster%s\n", appendTerms(nil, solution))
}

func appendNumbers(text []byte, numbers ...int64) []byte {
	for _, number := range numbers {
		text = strconv.AppendInt(append(text, ' '), number, 10)
	}
	return text
}

func appendTerms(text []byte, terms []flow.Term) []byte {
	text = appendNumbers(text, int64(len(terms)))
	for _, term := range terms {
		text = appendNumbers(text, int64(term.Var), term.Coefficient)
	}
	return text
}

func appendStatement(text []byte, s statement) []byte {
	return appendTerms(appendNumbers(append(text, byte(s.sense)), s.bound), s.terms)
}

// state writes a derivation, whose reason appends its own text.
func (w *writer) state(s statement, reason func(text []byte) []byte) line {
	if !w.counting {
		text := strconv.AppendInt(append(w.buffer[:0], 'd'), int64(w.next), 10)
		text = appendStatement(append(text, ' '), s)
		text = reason(append(text, " { "...))
		text = append(text, " } -1\n"...)
		w.buffer = text
		_, err := w.out.Write(w.buffer)
		w.counting = err != nil // the rest would be lost
	}
	w.next++
	return w.next - 1
}

func (w *writer) assume(s statement) line {
	return w.state(s, func(text []byte) []byte { return append(text, "asm"...) })
}

func (w *writer) derive(s statement, multiples ...multiple) line {
	return w.state(s, func(text []byte) []byte {
		text = appendNumbers(append(text, "lin"...), int64(len(multiples)))
		for _, m := range multiples {
			text = appendNumbers(text, int64(m.line), m.times)
		}
		return text
	})
}

func (w *writer) combined(s statement, c *combination) line {
	return w.state(s, func(text []byte) []byte {
		var count int64
		c.multiples(func(line, *big.Int) { count++ })
		text = appendNumbers(append(text, "lin"...), count)
		c.multiples(func(l line, times *big.Int) {
			if times.IsInt64() {
				text = appendNumbers(text, int64(l), times.Int64())
			} else {
				text = times.Append(append(appendNumbers(text, int64(l)), ' '), 10)
			}
		})
		return text
	})
}

// divide rounds the quotient's bound.
func (w *writer) divide(s statement, from line, divisor int64) line {
	return w.state(s, func(text []byte) []byte {
		return fmt.Appendf(text, "rnd 1 %d %s", from, big.NewRat(1, divisor).RatString())
	})
}

func (w *writer) unsplit(s statement, first, branch, second, opposite line) line {
	return w.state(s, func(text []byte) []byte {
		return fmt.Appendf(text, "uns %d %d %d %d", first, branch, second, opposite)
	})
}
