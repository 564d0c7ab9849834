package why

import (
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func TestPiecesTogetherAdmitTheSameRows(t *testing.T) {
	checkPieces(t, 300, testkit.Size{Slots: 4, Staff: 1, Weeks: true})
}

func TestPiecesReachIntoAPastAndRoundARing(t *testing.T) {
	checkPieces(t, testkit.Sized(150, 2000), testkit.Size{Slots: 4, Staff: 2, Rotas: true, Listable: true})
}

func checkPieces(t *testing.T, cases int, size testkit.Size) {
	split := map[Key]int{}
	testkit.Each(t, cases, size, func(c testkit.Case) {
		rows := slices.Collect(testkit.AllRows(c.Model))
		for _, s := range rowStatements(c.Model) {
			pieces := s.pieces(c.Model)
			if len(pieces) < 2 {
				continue
			}
			split[s.Key]++
			keeping := func(kept ...Statement) *roster.Model {
				return Keeping(c.Model, slices.Concat(kept, Background(c.Model)))
			}
			whole, inPieces := keeping(s), keeping(pieces...)
			for _, row := range rows {
				r := roster.Roster{row}
				for len(r) < c.Staff() {
					r = append(r, rows[c.Random.IntN(len(rows))])
				}
				if testkit.Cost(whole, r) != testkit.Cost(inPieces, r) {
					t.Fatalf("for %v, %s is not\n%s", r, s.words(c.Model), lines(c.Model, pieces))
				}
			}
		}
	})
	if split[Totals] == 0 || split[SameStart] == 0 {
		t.Errorf("too few statements were split: %v", split)
	}
}
