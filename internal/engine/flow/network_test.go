package flow_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

// A derivation is a row, with a dot in each slot that is not yet filled, and the weight of its rules.
type derivation struct {
	row    string
	weight int64
}

func overlay(a, b derivation) derivation {
	row := []byte(a.row)
	for slot := range row {
		row[slot] = max(row[slot], b.row[slot])
	}
	return derivation{string(row), a.weight + b.weight}
}

// derive returns the least weight of the rules for each row of a network.
func derive(network *flow.Network, slots int) map[string]int64 {
	derived := make([]map[string]int64, network.Nodes)
	for _, arc := range slices.Backward(network.Arcs) {
		row := bytes.Repeat([]byte("."), slots)
		for _, run := range arc.Runs {
			for slot := run.Start; slot < run.End; slot++ {
				row[slot] = 'a' + byte(run.Symbol)
			}
		}
		ways := []derivation{{string(row), arc.Weight}}
		for _, child := range arc.Children {
			var longer []derivation
			for _, way := range ways {
				for part, weight := range derived[child] {
					longer = append(longer, overlay(way, derivation{part, weight}))
				}
			}
			ways = longer
		}
		if derived[arc.Node] == nil {
			derived[arc.Node] = map[string]int64{}
		}
		for _, way := range ways {
			if least, known := derived[arc.Node][way.row]; !known || way.weight < least {
				derived[arc.Node][way.row] = way.weight
			}
		}
	}
	return derived[0]
}

func TestANetworkHasTheRowsOfItsDAG(t *testing.T) {
	testkit.EachProblem(t, 500, testkit.Size{Slots: 6}, func(c testkit.Case, p *compile.Problem) {
		team := &p.Teams[0]
		network, err := flow.Contract(t.Context(), team)
		if err != nil {
			t.Fatal(err)
		}
		derived := derive(network, c.Slots)
		for row := range testkit.AllRows(c.Model) {
			var word []byte
			var slotCosts int64
			for slot, symbol := range row {
				word = append(word, 'a'+byte(symbol))
				slotCosts = min(slotCosts+team.Weights[p.Leaf(slot, symbol)], grammar.Infinite)
			}
			got := team.Limit + 1
			if weight, known := derived[string(word)]; known {
				got = min(got, weight+slotCosts)
			}
			if want := min(team.Weigh(row, nil), team.Limit+1); got != want {
				t.Fatalf("%s weighs %d, want %d", word, got, want)
			}
		}
	})
}

func TestAShiftOfOneRunIsOneArc(t *testing.T) {
	m := testkit.Parse(t, `{slots: 10, symbols: [a, r], grammar: "S -> r+ W r+\nW -> a+ [len 4..8]"}`)
	p, err := compile.Compile(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	const shifts = 5 + 4 + 3 + 2 + 1
	network, err := flow.Contract(t.Context(), &p.Teams[0])
	if err != nil || network.Nodes != 1 || len(network.Arcs) != shifts {
		t.Errorf("got %+v, %v", network, err)
	}
}
