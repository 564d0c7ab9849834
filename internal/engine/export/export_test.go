package export_test

// The tests in /tests have outside solvers decide what these files mean.

import (
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/export"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func exported(t *testing.T, m *roster.Model, format export.Format, maxCost *roster.Cost) string {
	t.Helper()
	var out strings.Builder
	if _, err := export.Write(t.Context(), &out, m, format, maxCost); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func eachSmallProblem(t *testing.T, check func(testkit.Case, *compile.Problem)) {
	t.Helper()
	testkit.EachProblem(t, 100, testkit.Size{Slots: 3, Staff: 3}, check)
}

func TestNoClauseHoldsAVariableTwice(t *testing.T) {
	eachSmallProblem(t, func(c testkit.Case, p *compile.Problem) {
		for line := range strings.Lines(exported(t, c.Model, export.DIMACS, new(p.Decimal(p.Ceiling/2)))) {
			if line[0] == 'c' || line[0] == 'p' {
				continue
			}
			variables := strings.Fields(strings.ReplaceAll(line, "-", ""))
			slices.Sort(variables)
			if len(slices.Compact(variables)) < len(variables) {
				t.Fatal(line)
			}
		}
	})
}

func TestNoLPNameLooksLikeAnExponent(t *testing.T) {
	eachSmallProblem(t, func(c testkit.Case, _ *compile.Problem) {
		_, body, _ := strings.Cut(exported(t, c.Model, export.LP, nil), "Minimize\n")
		for word := range strings.FieldsSeq(body) {
			if word != "End" && strings.ContainsAny(word[:1], "eE") {
				t.Fatal(word)
			}
		}
	})
}

func TestTheOPBHeaderDescribesTheFile(t *testing.T) {
	eachSmallProblem(t, func(c testkit.Case, _ *compile.Problem) {
		header, body, _ := strings.Cut(exported(t, c.Model, export.OPB, nil), "\n")
		var constraints int
		var largest uint64
		for line := range strings.Lines(body) {
			if line[0] == '*' {
				continue
			}
			constraints += strings.Count(line, ">=")
			var sum uint64
			for word := range strings.FieldsSeq(line) {
				if number, err := strconv.ParseUint(strings.TrimLeft(word, "+-"), 10, 64); err == nil {
					sum += number
				}
			}
			largest = max(largest, sum)
		}
		want := fmt.Sprintf(" #constraint= %d * #equal= 0 intsize= %d", constraints, bits.Len64(largest))
		if !strings.HasSuffix(header, want) {
			t.Fatalf("got %q, want it to end in %q", header, want)
		}
	})
}

func TestExportsAreDeterministicAndKeepNamesInComments(t *testing.T) {
	const text = `{slots: 2, symbols: [a, "x\nboom 0"], grammar: S -> a*,
  staff: [{name: "\r\nboom;\u2028"}], cost: {a: 0.5}}`
	for _, format := range []export.Format{export.DIMACS, export.WCNF, export.OldWCNF, export.OPB, export.LP} {
		first := exported(t, testkit.Parse(t, text), format, nil)
		if exported(t, testkit.Parse(t, text), format, nil) != first {
			t.Fatalf("%s: two exports differ", format)
		}
		for line := range strings.Lines(first) {
			isComment := strings.ContainsAny(line[:1], `c*\`)
			if strings.Contains(line, "boom") && !isComment || strings.ContainsAny(line, "\r\u2028") {
				t.Errorf("%s: %q", format, line)
			}
		}
	}
}

// clasp reads only the older WCNF, so the newer is held against that.
func TestBothWCNFFormatsHoldTheSameClauses(t *testing.T) {
	body := func(format export.Format) (lines []string) {
		top := "none"
		for line := range strings.Lines(exported(t, testkit.Load(t, "brackets"), format, nil)) {
			if words := strings.Fields(line); words[0] == "p" {
				top = words[4]
			} else if words[0] == top {
				lines = append(lines, "h"+line[len(top):])
			} else if words[0] != "c" {
				lines = append(lines, line)
			}
		}
		return lines
	}
	newer, older := body(export.WCNF), body(export.OldWCNF)
	if len(newer) == 0 || strings.Join(newer, "") != strings.Join(older, "") {
		t.Errorf("%d lines against %d differ", len(newer), len(older))
	}
}

func TestAFingerprintFollowsTheMeaningAndNotTheLayout(t *testing.T) {
	const text = "slots: 2\nclock: {day: Mon}\nsymbols: [a, b]\ngrammar: S -> a b | b a\ncost: {a: 1}\n"
	original := export.Fingerprint(testkit.Parse(t, text))
	for _, c := range []struct {
		from, to string
		isSame   bool
	}{
		{"slots", "# a note\n\nslots", true}, {"a: 1", "a: 1.0", true}, {"Mon", "Tue", true},
		{"a: 1", "a: 2", false}, {"b a", "b b", false}, {"slots", "staff: 2\nslots", false},
	} {
		m := testkit.Parse(t, strings.Replace(text, c.from, c.to, 1))
		m.Source = "elsewhere.yaml"
		if (export.Fingerprint(m) == original) != c.isSame {
			t.Errorf("%+v is not so", c)
		}
	}
}

func TestAFailureToWriteAndAnUnknownFormatAreErrors(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a, b]}")
	reader, closed := io.Pipe()
	reader.Close()
	for format, w := range map[export.Format]io.Writer{
		export.DIMACS: closed, export.OPB: closed, export.LP: closed, "mps": io.Discard,
	} {
		if _, err := export.Write(t.Context(), w, m, format, nil); err == nil {
			t.Errorf("%s is written", format)
		}
	}
}
