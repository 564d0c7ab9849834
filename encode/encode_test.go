package encode_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

func ExampleEncoding_Emit() {
	ctx := context.Background()
	day, _ := instances.Load("brackets")
	encoding, _ := encode.New(ctx, day.Model, encode.Options{})
	s := lcg.New(lcg.Config{})
	formula, _ := encoding.Emit(ctx, s)
	fmt.Println(s.Solve(ctx) == lcg.Satisfiable)
	formula.Tighten(8 * grammar.One)
	fmt.Println(s.Solve(ctx) == lcg.Satisfiable)
	// Output:
	// true
	// false
}

func TestUnitPropagationIsAlgorithmOne(t *testing.T) {
	testkit.EachProblem(t, testkit.Sized(400, 1500), testkit.Size{Slots: 6}, func(c testkit.Case, p *compile.Problem) {
		encoding, err := encode.New(t.Context(), c.Model, encode.Options{Entailment: c.Random.IntN(2) == 0})
		if err != nil {
			t.Fatal(err)
		}
		s, team := lcg.New(lcg.Config{}), &p.Teams[0]
		formula, _ := encoding.Emit(t.Context(), s)
		lits, weights := formula.Lits[0], slices.Clone(team.Weights)
		for _, removed := range c.Random.Perm(len(lits)) {
			marked, _ := propagator.Filter(team.DAG, weights, team.Limit)
			if !s.Propagate(t.Context()) {
				t.Fatal("a value that had support led to a conflict")
			}
			for leaf, lit := range lits {
				if s.IsFalse(lit) == marked[leaf] {
					t.Fatalf("leaf %d is marked %v, but its literal says otherwise", leaf, marked[leaf])
				}
			}
			if lit := lits[removed]; !s.IsTrue(lit) && !s.IsFalse(lit) {
				s.Decide(lit.Not())
				weights[removed] = grammar.Infinite
			}
		}
	})
}

func TestEntailedNodesCostLessWork(t *testing.T) {
	encodingWork := func(entailment bool) int64 {
		m := testkit.Load(t, "paper/a1-m3-s1")
		encoding, err := encode.New(t.Context(), m, encode.Options{Entailment: entailment})
		if err != nil {
			t.Fatal(err)
		}
		s := lcg.New(lcg.Config{})
		formula, _ := encoding.Emit(t.Context(), s)
		s.Propagate(t.Context())
		before := s.Stats().Visits
		for _, lit := range formula.Lits[0] {
			if !s.IsTrue(lit) && !s.IsFalse(lit) {
				s.Decide(lit)
				s.Propagate(t.Context())
				s.Undo()
			}
		}
		return s.Stats().Visits - before
	}
	if with, without := encodingWork(true), encodingWork(false); with >= without {
		t.Errorf("the same decisions visit %d clauses with entailment, and %d without", with, without)
	}
}

func TestLargeFormulasAreRefused(t *testing.T) {
	_, err := encode.New(t.Context(), testkit.Load(t, "large/a5-m796-s28"), encode.Options{})
	if !errors.Is(err, encode.ErrTooLarge) || !strings.Contains(err.Error(), "796 rows") {
		t.Error(err)
	}
}

func TestFilesInUTF16AreDecoded(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a, b], grammar: S -> b}")
	saved := func(text string) io.Reader {
		encoder := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
		return transform.NewReader(strings.NewReader(strings.ReplaceAll(text, "\n", "\r\n")), encoder)
	}
	var formula strings.Builder
	if err := encode.Export(t.Context(), &formula, m, encode.DIMACS, nil); err != nil {
		t.Fatal(err)
	}
	decoded, err := encode.Decode(t.Context(), m, saved(formula.String()), saved("s SATISFIABLE\nv 1 0\n"))
	if err != nil || len(decoded.Roster) != 1 || decoded.Roster[0][0] != 1 {
		t.Errorf("got %+v, %v", decoded, err)
	}
}

func FuzzDecode(f *testing.F) {
	m := testkit.Parse(f, "{slots: 2, symbols: [a, b], grammar: S -> a b | b a, cost: {a: [1, 2]}}")
	for _, format := range []encode.Format{encode.DIMACS, encode.WCNF, encode.OldWCNF, encode.OPB} {
		var export strings.Builder
		if err := encode.Export(f.Context(), &export, m, format, nil); err != nil {
			f.Fatal(err)
		}
		f.Add(export.String(), "s SATISFIABLE\nv 1 2 -3 0\n")
		f.Add(export.String(), "SAT\n1 -2 3 4 5 0\n")
	}
	f.Fuzz(func(t *testing.T, export, output string) {
		decoded, err := encode.Decode(t.Context(), m, strings.NewReader(export), strings.NewReader(output))
		if err == nil && decoded.Roster != nil && decoded.Roster[0][0] == decoded.Roster[0][1] {
			t.Errorf("an illegal roster was decoded: %v", decoded.Roster)
		}
	})
}
