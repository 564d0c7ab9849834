package tests

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// need finds an outside program. Only outside CI may it be missing.
func need(t *testing.T, program string) {
	t.Helper()
	_, err := exec.LookPath(program)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	}
	if err != nil {
		t.Skipf("%s is not installed", program)
	}
}

func export(t *testing.T, m *roster.Model, format encode.Format, maxCost *roster.Cost) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := encode.Export(t.Context(), &out, m, format, maxCost); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// ask has an outside solver decide an export, and decodes its answer.
func ask(t *testing.T, program string, m *roster.Model, format encode.Format, maxCost *roster.Cost) *encode.Decoded {
	t.Helper()
	formula := export(t, m, format, maxCost)
	command := exec.CommandContext(t.Context(), program)
	command.Stdin = bytes.NewReader(formula)
	output, _ := command.CombinedOutput() // the exit status is the verdict
	decoded, err := encode.Decode(t.Context(), m, bytes.NewReader(formula), bytes.NewReader(output))
	if err != nil {
		t.Fatalf("%s on %s: %v\n%.2000s", program, format, err, output)
	}
	return decoded
}

// eachSolved checks so many days, half as many weeks, and a quarter as many rotas.
func eachSolved(t *testing.T, cases int, check func(c testkit.Case, optimum roster.Cost)) {
	t.Helper()
	t.Parallel()
	solved := func(c testkit.Case, _ *compile.Problem) { check(c, testkit.Optimum(c.Model)) }
	testkit.EachProblem(t, cases, testkit.Size{Slots: 4, Staff: 3}, solved)
	testkit.EachProblem(t, cases/2, testkit.Size{Slots: 5, Staff: 2, Weeks: true}, solved)
	testkit.EachProblem(t, cases/4, testkit.SmallRotas, solved)
}

// hasLargeWeights is true of the cases that pass clasp's 32 bits and cbc's tolerances.
func hasLargeWeights(c testkit.Case) bool {
	return slices.ContainsFunc([]string{"1000000", "000001", "591488"}, func(digits string) bool {
		return strings.Contains(c.Text, digits)
	})
}

func TestCadicalDecidesDIMACS(t *testing.T) {
	need(t, "cadical")
	eachSolved(t, testkit.Sized(60, 250), func(c testkit.Case, optimum roster.Cost) {
		var tooLow *roster.Cost
		if optimum != testkit.None {
			got := ask(t, "cadical", c.Model, encode.DIMACS, &optimum)
			if got.Roster == nil || got.Report.Cost != optimum {
				t.Fatalf("at %v: %+v", optimum, got)
			}
			tooLow = new(optimum - 1)
			if optimum == 0 {
				return
			}
		}
		if got := ask(t, "cadical", c.Model, encode.DIMACS, tooLow); got.Verdict != encode.Unsatisfiable {
			t.Fatalf("below %v: %+v", optimum, got)
		}
	})
}

func TestClaspOptimisesOPBAndWCNF(t *testing.T) {
	need(t, "clasp")
	eachSolved(t, testkit.Sized(40, 150), func(c testkit.Case, optimum roster.Cost) {
		if hasLargeWeights(c) {
			return
		}
		for _, format := range []encode.Format{encode.OPB, encode.OldWCNF} {
			got := ask(t, "clasp", c.Model, format, nil)
			refuted := got.Verdict == encode.Unsatisfiable
			if refuted != (optimum == testkit.None) || got.Roster != nil && got.Report.Cost != optimum {
				t.Fatalf("%s: %+v, want %v", format, got, optimum)
			}
			if optimum == 0 || optimum == testkit.None {
				continue
			}
			if ask(t, "clasp", c.Model, format, new(optimum-1)).Verdict != encode.Unsatisfiable {
				t.Fatalf("%s is satisfiable below %v", format, optimum)
			}
		}
	})
}

func TestCBCOptimisesLP(t *testing.T) {
	need(t, "cbc")
	dir := t.TempDir()
	model, solution := filepath.Join(dir, "model.lp"), filepath.Join(dir, "solution")
	cbc := func(m *roster.Model, maxCost *roster.Cost) roster.Cost {
		if err := os.WriteFile(model, export(t, m, encode.LP, maxCost), 0o600); err != nil {
			t.Fatal(err)
		}
		command := exec.CommandContext(t.Context(), "cbc", model, "preprocess", "off", "solve", "solution", solution)
		log, err := command.CombinedOutput()
		answer, _ := os.ReadFile(solution)
		var cost float64
		if _, scanErr := fmt.Sscanf(string(answer), "Optimal - objective value %g", &cost); scanErr == nil {
			return roster.Cost(math.Round(cost * float64(grammar.One)))
		}
		if err != nil || !bytes.Contains(answer, []byte("nfeasible")) {
			t.Fatalf("%v\n%s", err, log)
		}
		return testkit.None
	}
	eachSolved(t, testkit.Sized(40, 200), func(c testkit.Case, optimum roster.Cost) {
		if hasLargeWeights(c) {
			return
		}
		if got := cbc(c.Model, nil); got != optimum {
			t.Fatalf("got %v, want %v", got, optimum)
		}
		if optimum > 0 && optimum != testkit.None && cbc(c.Model, new(optimum-1)) != testkit.None {
			t.Fatalf("there is a solution below %v", optimum)
		}
	})
	// Longer rows have runs that are counted by differences.
	size := testkit.Size{Slots: 7, Staff: 2}
	testkit.EachProblem(t, testkit.Sized(20, 60), size, func(c testkit.Case, _ *compile.Problem) {
		if hasLargeWeights(c) {
			return
		}
		if got, want := cbc(c.Model, nil), testkit.Optimum(c.Model); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
	shifts := testkit.Parse(t, `{slots: 9, symbols: [a, r], grammar: "S -> r* a{3,4} r*", staff: 3, cost: {a: 1},
  demand: {a: [1, 1, 2, 2, 0, 0, 0, 1, 1]}}`)
	if got := cbc(shifts, nil); got != 10*grammar.One {
		t.Errorf("shifts of 4, 3 and 3 slots cost %v", got)
	}
}
