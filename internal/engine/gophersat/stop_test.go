package gophersat

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// Resolution would take years to show that these pigeons do not fit into their holes.
func pigeonholes(holes int) *Formula {
	var f Formula
	var pigeons [][]lcg.Lit
	for range holes + 1 {
		places := make([]lcg.Lit, holes)
		for hole := range places {
			places[hole] = f.NewLit(lcg.Decision)
			for _, other := range pigeons {
				f.AddClause(places[hole].Not(), other[hole].Not())
			}
		}
		f.AddClause(places...)
		pigeons = append(pigeons, places)
	}
	return &f
}

func TestTheEndOfTheContextEndsTheChild(t *testing.T) {
	f := pigeonholes(25)
	ctx, stop := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer stop()
	if answer, err := f.Solve(ctx); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %+v, %v", answer, err)
	}
}
