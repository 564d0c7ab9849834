package grammar_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

// The row is long enough for fans, and for several blocks of Ands.
func TestALongCubicRowHasEachSplitOnce(t *testing.T) {
	const slots = 80
	m := testkit.Parse(t, `{slots: 80, symbols: [a], grammar: "S -> S S | a"}`)
	d, err := grammar.Compile(t.Context(), m.Grammar, grammar.Spec{Slots: slots})
	if err != nil {
		t.Fatal(err)
	}
	splits := map[[3]int32]bool{}
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		for _, and := range d.Ands(n) {
			whole, left, right := d.Span(n), d.Span(and.Left), d.Span(and.Right)
			if left.Start != whole.Start || left.End != right.Start || right.End != whole.End {
				t.Fatalf("%v is split into %v and %v", whole, left, right)
			}
			splits[[3]int32{left.Start, left.End, right.End}] = true
		}
	}
	if want := (slots + 1) * slots * (slots - 1) / 6; len(splits) != want {
		t.Errorf("got %d splits, want %d", len(splits), want)
	}
}
