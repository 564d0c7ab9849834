package instances_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// besideRosters saves a week that begins on Monday 1 February, beside some files that it may name.
func besideRosters(t *testing.T, keys string) (path string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{
		"feb.yaml": "slots: 7\nclock: {day: 2027-02-01}\nsymbols: [day, off]\nsets: {work: [day]}\n" +
			"shifts: {day: 09:00-17:00}\nforbid: [\"(day [start Sun]) day\"]\n" + keys,
		"jan.csv": "name,2027-01-30,2027-01-31\nAda,off,day\ncarer 1,day,off\ncarer 2,day,off\n" +
			"employee 1,off,off\nemployee 2,day,day\n",
		"older.csv":  "name,2027-01-29\nAda,day\n",
		"people.csv": "name,max hours\nAda,40\nBen,20\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, "feb.yaml")
}

func pastsOf(m *roster.Model) string {
	return fmt.Sprint(list.Map(m.Groups, func(g roster.Group) []roster.Row { return g.Past }))
}

func TestAHistoryFillsThePastAndConverts(t *testing.T) {
	for keys, want := range map[string]string{
		"history: jan.csv":           "[[[1 1]]]",
		"history: jan.csv\nstaff: 3": "[[[1 1] [0 0] []]]",
		"history: jan.csv\nstaff: [{name: Ben}, {name: carer, count: 2}]":               "[[] [[0 1]]]",
		"history: jan.csv\nstaff: [{name: carer, count: 3, past: [day, off]}]":          "[[[0 1]]]",
		"history: jan.csv\nstaff: [{name: Ada}, {name: Ben, past: [day]}]":              "[[[1 0]] [[0]]]",
		"history: jan.csv\nstaff: [&one {cost: {day: 1}}, *one, {<<: *one, name: Ada}]": "[[[1 1]] [[0 0]] [[1 0]]]",
		"history: [older.csv, jan.csv]\nstaff: {file: people.csv, from: Wed}":           "[[[0 1 0]] []]",
	} {
		instance, err := instances.Load(besideRosters(t, keys))
		if err != nil {
			t.Fatalf("%s: %v", keys, err)
		}
		if got := pastsOf(instance.Model); got != want {
			t.Errorf("%s: the pasts are %s, not %s", keys, got, want)
		}
		converted, err := instance.YAML()
		if err != nil {
			t.Fatalf("%s: %v", keys, err)
		}
		again, err := instances.Read(strings.NewReader(converted), "converted", t.TempDir())
		if err != nil || pastsOf(again.Model) != want || !reflect.DeepEqual(again.Model.Terms, instance.Model.Terms) {
			t.Errorf("%s: %v in\n%s", keys, err, converted)
		}
	}
}

func TestAfterTakesThePlaceOfHistory(t *testing.T) {
	path := besideRosters(t, "history: gone.csv\nstaff: [{name: Ada}]")
	january := filepath.Join(filepath.Dir(path), "jan.csv")
	instance, err := instances.After{january}.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	if pastsOf(instance.Model) != "[[[1 0]]]" || fmt.Sprint(instance.Tables) != "["+january+"]" ||
		!strings.Contains(instance.Notes[0], "history is not read") {
		t.Errorf("%s from %v, with the notes %q", pastsOf(instance.Model), instance.Tables, instance.Notes)
	}
}

func TestAnUnclearHistoryIsRefused(t *testing.T) {
	for keys, want := range map[string]string{
		"history: gone.csv":                                   "feb.yaml:7: the earlier roster: open ",
		"history: {file: jan.csv}":                            "feb.yaml:7: history must be a single value",
		"history: jan.csv\ncycle: repeat":                     "feb.yaml:7: a cycle follows no earlier roster",
		"history: jan.csv\nstaff: [{name: Ada, past: [off]}]": "feb.yaml:8: Ada has a past here, and another",
		"history: older.csv\nstaff: [{name: Ada}]":            "older.csv: there is a gap after it",
	} {
		_, err := instances.Load(besideRosters(t, keys))
		if _, ok := errors.AsType[*instances.Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", keys, err, want)
		}
	}
}

func TestAShiftThatOnlyTheGrammarBoundsIsNoted(t *testing.T) {
	const desk = "{slots: 8, clock: {day: 2027-02-01, minutes: 360}, symbols: [desk, off], " +
		"grammar: 'S -> (desk? off)*', %s}"
	earlier := filepath.Join(t.TempDir(), "jan.csv")
	if err := os.WriteFile(earlier, []byte("name,2027-01-31 18:00\nemployee 1,desk\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for keys, want := range map[string]bool{
		`forbid: [desk off desk]`:           true,
		`forbid: ["desk (desk [start 0])"]`: false,
		`runs: [{of: desk, max: 1}]`:        false,
		`only: {desk: 1..}`:                 false,
	} {
		instance, err := instances.After{earlier}.Read(strings.NewReader(fmt.Sprintf(desk, keys)), "feb", ".")
		if err != nil {
			t.Fatal(err)
		}
		if strings.Contains(fmt.Sprint(instance.Notes), `forbid "desk (desk [start 0])"`) != want {
			t.Errorf("%s: the notes are %q", keys, instance.Notes)
		}
	}
}
