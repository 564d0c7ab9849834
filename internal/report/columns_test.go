package report_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestColumnsAreFoundByTheirHeadings(t *testing.T) {
	const (
		hours = "clock: {start: '09:00', minutes: 60}"
		days  = "clock: {minutes: 720}"
		right = "[[0 1 2]] "
	)
	for _, c := range []struct{ clock, file, want string }{
		{hours, "name,09:00,10:00,11:00\nKim,a,b,c", right + "[]"},
		{hours, "name,09:00,10:00,11:00,notes\nKim,a,b,c,late", right + `[f: skipped the column "notes"`},
		{hours, "name,09:00,10:00,11:00\nKim,a,b,c,late", right + "[f: skipped column 5"},
		{hours, "id,name,09:00,,10:00,11:00\n7,Kim,a,,b,c", right + `[f: skipped the column "id", which is no slot]`},
		{hours, "09:00,10:00,11:00,name\na,b,c,Kim", right + "[]"},
		{hours, "11:00:00,name,9:00 AM,10h00\nc,Kim,a,b", right + "[]"},
		{hours, "09:00,name,10:00,11:00,notes\na,Kim,b,c,", right + `[f: skipped the column "notes"`},
		{hours, "name,early,mid,late\nKim,a,b,c", right + "[f: the headings do not name the slots"},
		{days, "name,day 2 00:00,day 1 00:00,day 1 12:00\nKim,c,a,b", right + "[]"},
		{days, "00:00,12:00,00:00,name\na,b,c,Kim", right + "[]"},
		{"", "name,2,0,1\nKim,c,a,b", right + "[]"},
		{"", "name,3,1,2\nKim,c,a,b", right + "[]"},
		{hours, "name,09:00,11:00\nKim,a,c", "f:1: no column is headed 10:00"},
		{hours, "name,10:00,11:00,12:00\nKim,a,b,c", "f:1: slot 0 is headed 10:00"},
		{hours, "name,09:00,10:00,11:00,12:00\nKim,a,b,c,c", "f:1: column 5 is headed 12:00"},
		{hours, "name,09:00,10:00,10:00,11:00\nKim,a,b,a,c", "f:1: column 4 is headed 10:00"},
		{"", "name,0,1,2,3\nKim,a,b,c,c", "f:1: column 5 is headed 3"},
		{hours, "name,09:00,10:00,11:00\nKim,a,a,b,c", `f:2: "c" is in column 5`},
		{hours, "name,09:00,10:00,11:00\nKim,a,b", "f:2: row 1 is empty at 11:00"},
	} {
		m := testkit.Parse(t, "slots: 3\nsymbols: [a, b, c]\ngrammar: S -> a b c\nstaff: [{name: Kim}]\n"+c.clock)
		read, notes, err := report.ReadRoster(m, "f", []byte(c.file))
		got := fmt.Sprintf("%d %v", read, notes)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.file, got, c.want)
		}
	}
}
