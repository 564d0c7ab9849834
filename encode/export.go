package encode

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Format is a kind of file for other solvers.
type Format string

// The formats.
const (
	DIMACS  Format = "dimacs"   // CNF; the cost matters only through a limit
	WCNF    Format = "wcnf"     // MaxSAT, as since 2022
	OldWCNF Format = "wcnf-old" // MaxSAT with a p line
	OPB     Format = "opb"      // pseudo-Boolean
	LP      Format = "lp"       // the integer flow model on the DAG, in CPLEX's format
)

// Export writes a model for another solver. maxCost may be nil. The same input gives the same bytes.
func Export(ctx context.Context, w io.Writer, m *roster.Model, format Format, maxCost *roster.Cost) error {
	out := bufio.NewWriterSize(w, 1<<16)
	write := exportClauses
	switch format {
	case LP:
		write = exportFlow
	case DIMACS, WCNF, OldWCNF, OPB:
	default:
		return fmt.Errorf("unknown format %q", format)
	}
	if err := write(ctx, out, m, format, maxCost); err != nil {
		return err
	}
	return out.Flush()
}

// The comments that Decode reads.
const (
	titleComment   = "wcfg-lcg export %s of instance %s"
	sizeComment    = "variables %d"
	maxCostComment = "max-cost %s"
	holdsComment   = "literal %d row %d slot %d symbol %d"
)

// fingerprint tells models apart by their meaning, not by their file's name or layout.
func fingerprint(m *roster.Model) string {
	bare, g := *m, *m.Grammar
	bare.Source, bare.Grammar, g.Rules = "", &g, slices.Clone(g.Rules)
	for i := range g.Rules {
		g.Rules[i].Line = 0
	}
	hash := sha256.New()
	_ = json.NewEncoder(hash).Encode(bare) // a model is plain data
	return fmt.Sprintf("%x", hash.Sum(nil)[:12])
}

// quote makes a user's name safe in a comment: ASCII, on one line, and short.
func quote(name string) string { return fmt.Sprintf("%+.40q", name) }

// describe writes the comments that all formats share.
func describe(comment func(string), p *compile.Problem, format Format, maxCost *roster.Cost) {
	comment(fmt.Sprintf(titleComment, format, fingerprint(p.Model)))
	if maxCost != nil {
		comment(fmt.Sprintf(maxCostComment, maxCost))
	}
	for i, name := range p.Model.RowNames() {
		comment(fmt.Sprintf("row %d is %s", i, quote(name)))
	}
	for i, name := range p.Model.Grammar.Symbols {
		comment(fmt.Sprintf("symbol %d is %s", i, quote(name)))
	}
}

// AppendClause appends a clause as a line of DIMACS, which is also a line of a DRAT proof.
func AppendClause(line []byte, lits []lcg.Lit) []byte {
	for _, lit := range lits {
		line = append(strconv.AppendInt(line, int64(lit.Signed()), 10), ' ')
	}
	return append(line, "0\n"...)
}

// A clauseWriter's errors stay in its bufio.Writer until that is flushed.
type clauseWriter struct {
	*bufio.Writer
	*Encoding
	format Format
}

func exportClauses(ctx context.Context, out *bufio.Writer, m *roster.Model, format Format, maxCost *roster.Cost) error {
	e, err := New(ctx, m, Options{MaxCost: maxCost})
	if err != nil {
		return err
	}
	w := clauseWriter{out, e, format}
	terms := e.counted.cost.terms(e.counted.one)
	if format == OPB {
		fmt.Fprintf(w, "* #variable= %d #constraint= %d\n", e.Variables, e.Clauses)
	}
	w.comments()
	hard := w.preamble(terms)
	_, err = e.Emit(ctx, &numberer{clause: func(lits []lcg.Lit) {
		if format == OPB {
			_, _ = w.Write(appendInequality(w.AvailableBuffer(), lits))
		} else {
			_, _ = w.Write(AppendClause(append(w.AvailableBuffer(), hard...), lits))
		}
	}})
	for i := 0; i < len(terms) && hard != ""; i++ {
		fmt.Fprintf(w, "%d %d 0\n", terms[i].weight, -terms[i].lit.Signed())
	}
	return err
}

func (w clauseWriter) comments() {
	mark := "c"
	if w.format == OPB {
		mark = "*"
	}
	comment := func(line string) { fmt.Fprintln(w, mark, line) }
	describe(comment, w.problem, w.format, w.options.MaxCost)
	comment(fmt.Sprintf("costs are scaled: a roster costs its objective times %v", w.problem.Unit))
	comment(fmt.Sprintf(sizeComment, w.Variables))
	comment("each literal below says that the row holds the symbol in the slot; all count from 0")
	for row, lits := range w.counted.Lits {
		for leaf, lit := range lits {
			if lit == lcg.True {
				lit = w.counted.one
			}
			if slot, symbol := w.problem.Split(grammar.Node(leaf)); lit != lcg.False {
				comment(fmt.Sprintf(holdsComment, lit.Signed(), row, slot, symbol))
			}
		}
	}
}

// preamble writes what precedes the clauses, and returns what begins a hard one in a format with soft ones.
func (w clauseWriter) preamble(terms []weighted) (hard string) {
	switch w.format {
	case WCNF:
		return "h "
	case OldWCNF:
		top := int64(1)
		for _, term := range terms {
			top += term.weight
		}
		fmt.Fprintf(w, "p wcnf %d %d %d\n", w.Variables, w.Clauses+len(terms), top)
		return fmt.Sprint(top, " ")
	case OPB:
		// Plain OPB has no negated literals: w·¬x is w - w·x.
		var constant int64
		var line []byte
		for _, term := range terms {
			if term.lit.Negative() || term.lit == w.counted.one {
				constant += term.weight
			}
			if term.lit != w.counted.one {
				line = appendProduct(line, term.weight, term.lit)
			}
		}
		fmt.Fprintf(w, "min: %s%s;\n", appendProduct(nil, constant, w.counted.one), line)
	default:
		fmt.Fprintf(w, "p cnf %d %d\n", w.Variables, w.Clauses)
	}
	return ""
}

func appendProduct(line []byte, weight int64, lit lcg.Lit) []byte {
	line = strconv.AppendInt(append(line, "+-"[lit&1]), weight, 10)
	return append(strconv.AppendInt(append(line, " x"...), int64(lit.Var()), 10), ' ')
}

func appendInequality(line []byte, lits []lcg.Lit) []byte {
	degree := int64(1)
	for _, lit := range lits {
		line = appendProduct(line, 1, lit)
		degree -= int64(lit & 1)
	}
	return append(strconv.AppendInt(append(line, ">= "...), degree, 10), " ;\n"...)
}
