package encode

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/export"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Decoded is an outside solver's answer.
// The roster is checked; a verdict of Optimum or Unsatisfiable is the solver's word.
type Decoded struct {
	Verdict Verdict
	MaxCost *roster.Cost   // of the export
	Roster  roster.Roster  // nil unless Satisfiable or Optimum
	Report  *roster.Report // what Verify says of Roster
}

// Decode reads a SAT, MaxSAT or pseudo-Boolean solver's output on an export of the model.
// The values must satisfy every hard clause of the export.
func Decode(ctx context.Context, m *roster.Model, formula, output io.Reader) (*Decoded, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	d := &decoder{model: m, output: output}
	// A formula can be huge, so it is decoded as a stream. PowerShell's > writes UTF-16 with a byte order mark.
	scanner := lines(transform.NewReader(formula, unicode.BOMOverride(transform.Nop)))
	for scanner.Scan() {
		if err := errors.Join(ctx.Err(), d.read(scanner.Text())); err != nil {
			return nil, err
		}
		if d.answer != nil && d.result.Roster == nil {
			return &d.result, nil
		}
	}
	if err := scanner.Err(); err != nil {
		return nil, err
	}
	if d.answer == nil {
		return nil, errNoExport
	}
	return &d.result, d.verify(ctx)
}

var errNoExport = errors.New("the export is not a DIMACS, WCNF or OPB file from wcfg-lcg export, with its comments")

type decoder struct {
	result Decoded
	model  *roster.Model
	output io.Reader
	format Format
	answer *answer
	hard   string // what begins a hard clause
}

func (d *decoder) read(line string) error {
	if strings.HasPrefix(line, "c ") || strings.HasPrefix(line, "* ") {
		return d.comment(line[2:])
	}
	words := strings.Fields(line)
	switch {
	case len(words) == 0 || words[0] == "min:":
		return nil
	case d.answer == nil:
		return errNoExport
	case words[0] == "p" && d.format == OldWCNF:
		d.hard = words[len(words)-1]
		return nil
	case words[0] == "p" || d.hard != "" && words[0] != d.hard:
		return nil
	case d.hard != "":
		words = words[1:]
	}
	return d.checkClause(words)
}

func (d *decoder) checkClause(words []string) error {
	for i, word := range words {
		if d.format == OPB || d.format == Format(export.StrictOPB) {
			if i == 0 || word[0] != 'x' {
				continue
			}
			word = words[i-1][:1] + word[1:]
		}
		lit, err := strconv.Atoi(word)
		if err != nil || !d.knows(lit) && lit != 0 {
			return errNoExport
		}
		if lit != 0 && d.answer.holds(lit) {
			return nil
		}
	}
	return fmt.Errorf("its values break a clause: %w", errForeignOutput)
}

func (d *decoder) knows(lit int) bool {
	return d.answer != nil && lit != 0 && lit < len(d.answer.values) && lit > -len(d.answer.values)
}

func (d *decoder) comment(line string) error {
	scanned := func(_ int, err error) bool { return err == nil }
	var word string
	var lit, row, slot, number int
	switch {
	case scanned(fmt.Sscanf(line, export.HoldsComment, &lit, &row, &slot, &number)):
		if !d.knows(lit) || row < 0 || row >= len(d.result.Roster) || slot < 0 || slot >= d.model.Slots {
			return errNoExport
		}
		if d.answer.holds(lit) {
			d.result.Roster[row][slot] = grammar.Symbol(number)
		}
	case scanned(fmt.Sscanf(line, export.TitleComment, &d.format, &word)):
		if word != export.Fingerprint(d.model) {
			return errors.New("the export belongs to another instance, or the instance has changed since")
		}
	case scanned(fmt.Sscanf(line, export.MaxCostComment, &word)):
		limit, err := grammar.ParseWeight(word)
		d.result.MaxCost = &limit
		return err
	case scanned(fmt.Sscanf(line, export.SizeComment, &number)):
		if d.format == "" || number < 1 || number > 2*clauses.MaxClauses {
			return errNoExport
		}
		return d.begin(number)
	}
	return nil
}

func (d *decoder) begin(variables int) (err error) {
	d.answer, err = readAnswer(d.output, variables)
	if err != nil {
		return err
	}
	if d.format == WCNF {
		d.hard = "h"
	}
	d.result.Verdict = d.answer.verdict
	if d.result.Verdict == Optimum && d.format == DIMACS {
		d.result.Verdict = Satisfiable // it has no objective
	}
	if d.result.Verdict == Satisfiable || d.result.Verdict == Optimum {
		d.result.Roster = make(roster.Roster, d.model.Staff())
		for row := range d.result.Roster {
			d.result.Roster[row] = slices.Repeat(roster.Row{-1}, d.model.Slots)
		}
	}
	return nil
}

func (d *decoder) verify(ctx context.Context) error {
	report, err := roster.Verify(ctx, d.model, d.result.Roster)
	if err != nil {
		return fmt.Errorf("the export is incomplete: %w", err)
	}
	d.result.Report = report
	if report.Broken != nil {
		return fmt.Errorf("the values give no legal roster: %s", report.Broken[0])
	}
	if limit := d.result.MaxCost; limit != nil && report.Cost > *limit {
		return fmt.Errorf("the values give a roster that costs %v, above the export's limit of %v", report.Cost, *limit)
	}
	return nil
}
