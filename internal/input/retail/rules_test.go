package retail_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/retail"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func model(t *testing.T, minutes, slots int, activities ...string) *roster.Model {
	t.Helper()
	rules := retail.NewRules(minutes, activities)
	return testkit.Parse(t, fmt.Sprintf("slots: %d\nclock: {start: '00:00', minutes: %d}\nsymbols: [%s]\n%s",
		slots, minutes, strings.Join(rules.Symbols(), ", "), rules.Grammar("$Part | $Full")))
}

// A spell is so many slots of one symbol.
type spell struct {
	symbol string
	slots  int
}

// randomShift has the form of a shift of one or two halves. It is legal if its lengths are, which it judges in minutes.
func randomShift(random *rand.Rand, minutes int) (spells []spell, isLegal bool) {
	isLegal = true
	length := 0
	add := func(symbol string, slots int, fits bool) {
		spells = append(spells, spell{symbol, slots})
		length += slots * minutes
		isLegal = isLegal && fits
	}
	work := func(symbol string) {
		slots := 1 + (40+random.IntN(150))/minutes
		add(symbol, slots, slots*minutes >= 60)
	}
	pause := func(symbol string, least int) {
		slots := (least+minutes-1)/minutes + random.IntN(8)/7
		add(symbol, slots, (slots-1)*minutes < least)
	}
	halves := 1 + random.IntN(2)
	for half := range halves {
		if half > 0 {
			pause("lunch", 60)
		}
		work("till")
		if minutes <= 30 {
			pause("break", 15)
		}
		work("floor")
	}
	if halves == 1 {
		return spells, isLegal && 3*60+15 <= length && length <= 6*60
	}
	return spells, isLegal && 7*60+30 <= length && length <= 9*60+30
}

func TestAShiftKeepsItsLengthsOnEveryClock(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, minutes := range []int{5, 10, 15, 20, 30, 60} {
		verdicts := map[bool]int{}
		for range 100 {
			spells, want := randomShift(random, minutes)
			symbols := retail.NewRules(minutes, []string{"till", "floor"}).Symbols()
			var row roster.Row
			for _, s := range spells {
				symbol := grammar.Symbol(slices.Index(symbols, s.symbol))
				row = append(row, slices.Repeat(roster.Row{symbol}, s.slots)...)
			}
			report, err := roster.Verify(t.Context(), model(t, minutes, len(row), "till", "floor"), roster.Roster{row})
			if err != nil || (report.Broken == nil) != want {
				t.Fatalf("%v in slots of %d minutes: got %+v, %v; want legal: %v", spells, minutes, report, err, want)
			}
			verdicts[want]++
		}
		if min(verdicts[true], verdicts[false]) < 10 {
			t.Errorf("slots of %d minutes: the shifts are too one-sided: %v", minutes, verdicts)
		}
	}
}

func TestActivitiesMayHaveTheNamesOfRulesAndPauses(t *testing.T) {
	m := model(t, 30, 7, "Lunch", "break", "break_", "Work")
	if got := strings.Join(m.Grammar.Symbols, " "); got != "Lunch break break_ Work break__ lunch_ rest" {
		t.Fatal(got)
	}
	if testkit.Derivation(m, 0, roster.Row{0, 0, 0, 4, 3, 3, 3}) != 0 {
		t.Error("a short shift of Lunch and Work is illegal")
	}
}
