package page

import (
	"slices"
	"testing"
)

func TestAScatterPutsEqualsOnTheDiagonalAndUnfinishedReadingsAtTheEdge(t *testing.T) {
	plot := Scatter{Pairs: []Pair{
		{X: Reading{Value: 10}, Y: Reading{Value: 10}},
		{X: Reading{Value: 1}, Y: Reading{Value: 1e9, Unfinished: true}},
		{X: Reading{Unfinished: true}, Y: Reading{Value: 100}},
	}}.Plot()
	want := []dot{{X: "290.0", Y: "210.0"}, {X: "90.0", Y: "14", Cross: true}, {X: "520", Y: "40.0", Cross: true}}
	if !slices.Equal(plot.Dots, want) {
		t.Errorf("got %v, want %v", plot.Dots, want)
	}
}

func TestAStripSharesOneLogAxisAmongItsLanes(t *testing.T) {
	plot := Strip{Lanes: []Lane{
		{Readings: []Reading{{Value: 0.1}}}, {}, {Readings: []Reading{{Value: 1}, {Value: 10, Unfinished: true}}},
	}}.Plot()
	want := []dot{
		{X: "25.0", Y: "27", Colour: Colour(0)},
		{X: "280.0", Y: "103", Colour: Colour(2)},
		{X: "535.0", Y: "100", Colour: Colour(2), Cross: true},
	}
	if !slices.Equal(plot.Dots, want) {
		t.Errorf("got %v, want %v", plot.Dots, want)
	}
}
