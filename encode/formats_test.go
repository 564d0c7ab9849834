package encode_test

import (
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func exported(t *testing.T, m *roster.Model, format encode.Format, maxCost *roster.Cost) string {
	t.Helper()
	var out strings.Builder
	if err := encode.Export(t.Context(), &out, m, format, maxCost); err != nil {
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
		for line := range strings.Lines(exported(t, c.Model, encode.DIMACS, new(p.Decimal(p.Ceiling/2)))) {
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
		_, body, _ := strings.Cut(exported(t, c.Model, encode.LP, nil), "Minimize\n")
		for word := range strings.FieldsSeq(body) {
			if word != "End" && strings.ContainsAny(word[:1], "eE") {
				t.Fatal(word)
			}
		}
	})
}

func TestTheOPBHeaderDescribesTheFile(t *testing.T) {
	eachSmallProblem(t, func(c testkit.Case, _ *compile.Problem) {
		header, body, _ := strings.Cut(exported(t, c.Model, encode.OPB, nil), "\n")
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

func TestFilesInUTF16AreDecoded(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a, b], grammar: S -> b}")
	saved := func(text string) io.Reader {
		encoder := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
		return transform.NewReader(strings.NewReader(strings.ReplaceAll(text, "\n", "\r\n")), encoder)
	}
	formula := exported(t, m, encode.DIMACS, nil)
	decoded, err := encode.Decode(t.Context(), m, saved(formula), saved("s SATISFIABLE\nv 1 0\n"))
	if err != nil || len(decoded.Roster) != 1 || decoded.Roster[0][0] != 1 {
		t.Errorf("got %+v, %v", decoded, err)
	}
}
