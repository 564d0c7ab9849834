package audit_test

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/audit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func search(t *testing.T, p *compile.Problem, options native.Options, trace *audit.Trace, shared *board.Board) {
	t.Helper()
	if trace != nil {
		options.Strategy, options.Learnt = trace.Strategy(), trace.Learnt
	}
	m, err := native.Build(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	if trace != nil {
		trace.Follow(m)
	}
	m.Descent().Run(t.Context(), shared, math.MaxInt64)
}

func newBoard(p *compile.Problem) *board.Board { return board.New(p.Ceiling, func(board.Standing) {}) }

func traced(t *testing.T, p *compile.Problem, strategy explain.Strategy, config lcg.Config) string {
	t.Helper()
	var out strings.Builder
	trace := audit.NewTrace(p, strategy, &out, func(err error) { t.Error(err) })
	search(t, p, native.Options{Config: config}, trace, newBoard(p))
	return out.String()
}

// mute gives no reason at all.
type mute struct{}

func (mute) Explain(*explain.Event, *explain.Reason) {}

type muteNodes struct{ explain.NodeStrategy }

func (muteNodes) ExplainNodes(*explain.NodeEvent, *explain.NodeReason) {}

func TestABadReasonIsReportedAndDoesNotMisleadTheSearch(t *testing.T) {
	p := testkit.Compile(t, testkit.Load(t, "brackets"))
	for _, strategy := range []explain.Strategy{mute{}, muteNodes{explain.Nodes(explain.Options{})}} {
		var reports []error
		checked := audit.Checked(p, strategy, func(err error) { reports = append(reports, err) })
		testkit.ExpectProof(t, p, nil, 17*grammar.One/2, func(shared *board.Board) {
			search(t, p, native.Options{Strategy: checked}, nil, shared)
		})
		if reports == nil || !strings.Contains(reports[0].Error(), "\ninference: ") {
			t.Errorf("%T: got %v", strategy, errors.Join(reports...))
		}
	}
}

var (
	valueLiteral  = regexp.MustCompile(`^x\[.*,(\d+)\](!?=)(\w+)$`)
	weightLiteral = regexp.MustCompile(`^z\[.*\]([<>]=)([\d.]+)$`)
)

// holds reads a literal as docs/explanations.md says, for a row whose z is its weight.
func holds(t *testing.T, m *roster.Model, l testkit.Legal, literal string) bool {
	if found := valueLiteral.FindStringSubmatch(literal); found != nil {
		slot, _ := strconv.Atoi(found[1])
		return (m.Grammar.Symbols[l.Row[slot]] == found[3]) == (found[2] == "=")
	}
	if found := weightLiteral.FindStringSubmatch(literal); found != nil {
		bound, _ := grammar.ParseWeight(found[2])
		return l.Weight == bound || (l.Weight < bound) == (found[1] == "<=")
	}
	if literal != "false" {
		t.Fatalf("%q is no literal", literal)
	}
	return false
}

// The row has no demand and the cost no limit, so the root has no other facts that a reason could leave out.
func TestEachTracedReasonImpliesItsInferenceAsWritten(t *testing.T) {
	kinds := map[string]int{}
	testkit.EachProblem(t, 300, testkit.Size{Slots: 5}, func(c testkit.Case, p *compile.Problem) {
		var out strings.Builder
		trace := audit.NewTrace(p, explain.Minimal(explain.Options{}), &out, func(err error) { t.Error(err) })
		m, err := native.Build(t.Context(), p, native.Options{
			Config: lcg.Config{EagerReasons: true}, Strategy: trace.Strategy(), NoProbing: true,
		})
		if err != nil {
			t.Fatal(err)
		}
		trace.Follow(m)
		for _, lit := range m.Grid[0] {
			m.Solver.Solve(t.Context(), lit, m.Z[0].AtMost((p.Teams[0].Lightest+p.Teams[0].Limit)/2))
			m.Solver.Reset()
		}
		legal := testkit.LegalRows(c.Model, &c.Groups[0])
		for line := range strings.Lines(out.String()) {
			var record struct {
				Kind, Inference string
				Reason          []string
			}
			if err := json.Unmarshal([]byte(line), &record); err != nil {
				t.Fatal(err)
			}
			kinds[record.Kind]++
			for _, l := range legal {
				fails := func(literal string) bool { return !holds(t, c.Model, l, literal) }
				if fails(record.Inference) && !slices.ContainsFunc(record.Reason, fails) {
					t.Fatalf("%+v contradicts %s", l, line)
				}
			}
		}
	})
	if kinds["pruning"] < 50 || kinds["bound"] < 50 {
		t.Errorf("the traces have only %v", kinds)
	}
}

func TestATraceOfAWeekNamesItsSums(t *testing.T) {
	m := testkit.Parse(t, `
slots: 7
symbols: [early, late, off, sick]
sets: {work: [early, late]}
totals:
  - {of: work, min: 4, max: 4, under: 2, over: 3}
  - {of: work, count: runs, max: 1, over: 1}
staff: [{name: Kim}, {name: Sam}, {name: Lee}]
demand: {early: 1, late: 1}
cover: [{of: work, by: [Kim, Sam], min: 2, under: 1}]`)
	trace := traced(t, testkit.Compile(t, m), explain.Minimal(explain.Options{}), lcg.Config{})
	for _, name := range []string{"holds[Kim,3,early|late]=", "begins[Sam,", "over[Kim,0]", ",early|late,Kim|Sam]"} {
		if !strings.Contains(trace, name) {
			t.Errorf("no literal has %q", name)
		}
	}
}

func TestAFailureToWriteTheTraceIsReported(t *testing.T) {
	p := testkit.Compile(t, testkit.Load(t, "brackets"))
	reader, closed := io.Pipe()
	reader.Close()
	var fault error
	trace := audit.NewTrace(p, explain.Minimal(explain.Options{}), closed, func(err error) { fault = err })
	search(t, p, native.Options{}, trace, newBoard(p))
	if !errors.Is(fault, io.ErrClosedPipe) {
		t.Errorf("got %v", fault)
	}
}
