package encode

import (
	"context"
	"io"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/export"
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
	_, err := export.Write(ctx, w, m, export.Format(format), maxCost)
	return err
}

// AppendClause appends a clause as a line of DIMACS, which is also a line of a DRAT proof.
func AppendClause(line []byte, lits []lcg.Lit) []byte { return export.AppendClause(line, lits) }
