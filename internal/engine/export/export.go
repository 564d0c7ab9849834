// Package export writes a problem as a file for other solvers.
package export

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Format is a kind of file.
type Format string

// The formats, which package encode describes.
const (
	DIMACS  Format = "dimacs"
	WCNF    Format = "wcnf"
	OldWCNF Format = "wcnf-old"
	OPB     Format = "opb"
	LP      Format = "lp"
	// StrictOPB has exactly the competition's header, which clasp 3.3 refuses.
	StrictOPB Format = "opb-strict"
	// MixedLP declares only the flows integer, which makes HiGHS a little faster.
	MixedLP Format = "lp-mixed"
)

// Write writes a model. maxCost may be nil. The notes say what some solvers will refuse in the file.
func Write(
	ctx context.Context, w io.Writer, m *roster.Model, format Format, maxCost *roster.Cost,
) (notes []string, err error) {
	if !slices.Contains([]Format{DIMACS, WCNF, OldWCNF, OPB, StrictOPB, LP, MixedLP}, format) {
		return nil, fmt.Errorf("unknown format %q", format)
	}
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return nil, err
	}
	f := &file{out: bufio.NewWriterSize(w, 1<<16), problem: p, format: format, maxCost: maxCost}
	if format == LP || format == MixedLP {
		err = f.writeLP(ctx)
	} else {
		err = f.writeClauses(ctx)
	}
	if err != nil {
		return nil, err
	}
	return f.notes, f.out.Flush()
}

// A file is one call of Write. Errors in writing stay in out until that is flushed.
type file struct {
	out     *bufio.Writer
	problem *compile.Problem
	format  Format
	maxCost *roster.Cost
	notes   []string
}

// The comments that encode.Decode reads.
const (
	TitleComment   = "wcfg-lcg export %s of instance %s"
	SizeComment    = "variables %d"
	MaxCostComment = "max-cost %s"
	HoldsComment   = "literal %d row %d slot %d symbol %d"
)

// Fingerprint tells models apart by their meaning, not by their file's name or layout.
func Fingerprint(m *roster.Model) string {
	bare, g := *m, *m.Grammar
	bare.Source = ""
	if m.Clock != nil { // the first day only names the slots, and a demand table may supply it
		bare.Clock = &grammar.Clock{Start: m.Clock.Start, Minutes: m.Clock.Minutes}
	}
	bare.Grammar = &g
	g.Rules = slices.Clone(g.Rules)
	for i := range g.Rules {
		g.Rules[i].Line = 0
	}
	hash := sha256.New()
	_ = json.NewEncoder(hash).Encode(bare) // a model is plain data
	return fmt.Sprintf("%x", hash.Sum(nil)[:12])
}

// quote makes a user's name safe in a comment: ASCII, on one line, and short.
func quote(name string) string { return fmt.Sprintf("%+.40q", name) }

func (f *file) comment(line string) {
	mark := "c"
	switch f.format {
	case OPB, StrictOPB:
		mark = "*"
	case LP, MixedLP:
		mark = `\`
	}
	fmt.Fprintln(f.out, mark, line)
}

// describe writes the comments that all formats share.
func (f *file) describe() {
	m := f.problem.Model
	f.comment(fmt.Sprintf(TitleComment, f.format, Fingerprint(m)))
	if f.maxCost != nil {
		f.comment(fmt.Sprintf(MaxCostComment, f.maxCost))
	}
	for i, name := range m.RowNames() {
		f.comment(fmt.Sprintf("row %d is %s", i, quote(name)))
	}
	for i, name := range m.Grammar.Symbols {
		f.comment(fmt.Sprintf("symbol %d is %s", i, quote(name)))
	}
}
