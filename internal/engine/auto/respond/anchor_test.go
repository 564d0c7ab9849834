package respond

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestChainedRowsComeToFollowThemselves(t *testing.T) {
	p, err := compile.Chained(t.Context(), testkit.Parse(t, `
slots: 28
symbols: [early, night, off]
cycle: repeat
staff: 20
forbid: [night early]
runs: [{without: off, min: 3, max: 6}, {of: off, min: 2, max: 5}, {of: night, min: 2, max: 4}]
cost: {early: 2, night: 3}
demand: {early: 7, night: 4}
penalty: {under: 20}
`))
	if err != nil {
		t.Fatal(err)
	}
	shared := checkedBoard(t, p)
	planning(t, p, shared)
	if !shared.Standing().Found() {
		t.Error("there is no roster")
	}
}
