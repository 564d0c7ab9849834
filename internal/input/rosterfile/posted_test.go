package rosterfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestPostedRowsGoByName(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a, b, off], staff: [{name: Kim}, {name: Lee}]}")
	for rows, want := range map[string]string{
		"LEE,a kim,b":       "&{[[1] [0]] []}",
		"Kim,a Max,b":       "&{[[0] [2]] [{Max [1]}]}",
		"KIM,a Kim,b Lee,a": "&{[[1] [0]] [{KIM [0]}]}",
		"Lee,b":             "&{[[2] [1]] []}",
		",a ,b":             "&{[[0] [1]] []}",
		"Lee,a ,b":          "&{[[1] [0]] []}",
		"Max,a Ned,b":       "&{[[0] [1]] []}",
		"Max,a":             "no name is in both",
		"Kim,a ,b ,a":       "row 2 has no name",
	} {
		posted, _, err := rosterfile.ReadPosted(m, "f", []byte("name,0\n"+strings.ReplaceAll(rows, " ", "\n")))
		if got := fmt.Sprint(posted, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", rows, got, want)
		}
	}
}

func TestANewcomerNeedsASymbolForTimeOff(t *testing.T) {
	m := testkit.Parse(t, "{slots: 1, symbols: [a, b], staff: [{name: Kim}, {name: Lee}]}")
	_, _, err := rosterfile.ReadPosted(m, "f", []byte("name,0\nKim,a\n"))
	if err == nil || !strings.Contains(err.Error(), `"Lee" has no row`) {
		t.Errorf("got %v", err)
	}
}
