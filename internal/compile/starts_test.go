package compile

import (
	"errors"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
)

func TestStartRulesAndCapsCountAgainstTheLimitOnAllGroups(t *testing.T) {
	for name, text := range map[string]string{
		"start rules": `{slots: 6, symbols: [a, b], grammar: "S -> a+ b*\nT -> b+ a*",
			staff: [{name: Kim, start: S}, {name: Sam, start: T}]}`,
		"caps": `{slots: 6, symbols: [a, b], grammar: "S -> (A | b)*\nA -> a [weight 1]", avoid: {a a: 1},
			staff: [{name: Kim, max_weight: 2}, {name: Sam, max_weight: 3}]}`,
	} {
		instance, err := instances.Read(strings.NewReader(text), "test.yaml", ".")
		if err != nil {
			t.Fatal(err)
		}
		compileAfter := func(spent int) (*builder, error) {
			m := instance.Model
			p := newProblem(m)
			b := newBuilder(t.Context(), p)
			b.starts.ands = spent
			return b, errors.Join(b.draftTeams(), b.compileStarts())
		}
		b, err := compileAfter(0)
		if err != nil {
			t.Fatal(err)
		}
		if first, _ := b.startSize(b.byStart()[0]); b.starts.ands <= first {
			t.Errorf("%s: %d AND nodes are counted, and the first rule alone has %d", name, b.starts.ands, first)
		}
		if _, err := compileAfter(maxAllAnds - b.starts.ands); err != nil {
			t.Errorf("%s at the limit: %v", name, err)
		}
		_, err = compileAfter(maxAllAnds - b.starts.ands + 1)
		if err == nil || !strings.Contains(err.Error(), "start rules") {
			t.Errorf("%s past the limit: %v", name, err)
		}
	}
}
