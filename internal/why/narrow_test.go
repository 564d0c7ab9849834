package why

import (
	"reflect"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestPiecesTogetherAdmitTheSameRows(t *testing.T) {
	split := map[Key]int{}
	testkit.Each(t, 300, testkit.Size{Slots: 4, Staff: 1, Weeks: true}, func(c testkit.Case) {
		for _, s := range rowStatements(c.Model) {
			pieces := s.pieces(c.Model)
			if len(pieces) < 2 {
				continue
			}
			split[s.Key]++
			rows := func(kept ...Statement) []testkit.Legal {
				m := Keeping(c.Model, kept)
				return testkit.LegalRows(m, &m.Groups[max(s.Group, 0)])
			}
			if !reflect.DeepEqual(rows(s), rows(pieces...)) {
				t.Fatalf("%s is not\n%s", s.words(c.Model), lines(c.Model, pieces))
			}
		}
	})
	if split[Totals] == 0 || split[SameStart] == 0 {
		t.Errorf("too few statements were split: %v", split)
	}
}
