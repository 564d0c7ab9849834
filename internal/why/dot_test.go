package why

import (
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestDrawing(t *testing.T) {
	const instance = `
slots: 2
symbols: [a, b]
grammar: S -> (a b [weight 2]) [weight 1] | b a [weight 1] | b b [weight 2]
max_weight: 2
`
	read, err := instances.Read(strings.NewReader(instance), "drawing.yaml", ".")
	if err != nil {
		t.Fatal(err)
	}
	domains, err := solver.Propagate(t.Context(), read.Model, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	view, err := NewView(t.Context(), read.Model, domains, &Value{Row: 0, Slot: 0, Symbol: 0})
	if err != nil {
		t.Fatal(err)
	}
	var drawn strings.Builder
	if err := view.WriteDOT(&drawn); err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]int{
		`label="S 0..1`:            1, // not once more for each alternative
		`shape=point`:              3,
		`xlabel="+3"` + dotGrey:    1, // both weights of the nested alternative
		`xlabel="+1", penwidth`:    1,
		`xlabel="+2"]`:             1,
		`label="a 0\nl=0 u=-1", s`: 1, // as it was just before its pruning
	} {
		if got := strings.Count(drawn.String(), part); got != want {
			t.Errorf("%s occurs %d times, not %d, in\n%s", part, got, want, &drawn)
		}
	}
}
