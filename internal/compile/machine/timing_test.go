package machine_test

import (
	"reflect"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

// untimed hides a machine's Timing, so each of its slots is unrolled afresh.
type untimed struct{ product.Machine }

func TestSlotsThatShareALayerGiveTheSameProduct(t *testing.T) {
	m := testkit.Parse(t, `{slots: 140, clock: {day: Mon}, symbols: [day, night, off], only: {night: Wed..Sun},
  fixed: {off: 60..62}, forbid: ["night day", "(day | night){6}", "off (day+ [len ..2]) off [start Fri]",
  "night{2,} off{1,2} day [end 90..110]"], avoid: {"off night off": 3, "day day [start Sat]": 2}}`)
	var allowed []bool
	for slot := range m.Slots {
		for symbol := range grammar.Symbol(len(m.Grammar.Symbols)) {
			allowed = append(allowed, m.Allows(&m.Groups[0], slot, symbol))
		}
	}
	d, err := grammar.Compile(t.Context(), m.Grammar, grammar.Spec{Slots: m.Slots})
	if err != nil {
		t.Fatal(err)
	}
	multiply := func(wrap func(*machine.Matcher) product.Machine) *grammar.DAG {
		a := product.NewAutomaton(m.Slots, allowed, product.NewMarks(), 1)
		join := func(pattern grammar.Pattern, cost int64) {
			matcher := machine.NewMatcher(0)
			matcher.Add(pattern, cost)
			if a, err = a.With(t.Context(), wrap(matcher), 1000); err != nil {
				t.Fatal(err)
			}
		}
		for _, pattern := range m.Forbid {
			join(pattern, grammar.Infinite)
		}
		for _, avoid := range m.Avoid {
			join(avoid.Pattern, int64(avoid.Cost))
		}
		result, err := product.WithAutomaton(t.Context(), d, a, 1_000_000)
		if err != nil || result == nil {
			t.Fatal(result, err)
		}
		return result
	}
	shared := multiply(func(m *machine.Matcher) product.Machine { return m })
	afresh := multiply(func(m *machine.Matcher) product.Machine { return untimed{m} })
	if !reflect.DeepEqual(shared, afresh) {
		t.Errorf("with shared layers the product has %d AND nodes, and without them %d", shared.Size(), afresh.Size())
	}
}
