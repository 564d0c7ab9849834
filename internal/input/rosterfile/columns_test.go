package rosterfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestColumnsAreFoundByTheirHeadings(t *testing.T) {
	const (
		hours = "clock: {start: '09:00', minutes: 60}"
		days  = "clock: {minutes: 720}"
		dates = "clock: {day: 2027-01-04}"
		times = "clock: {day: 2027-01-04, start: '00:00', minutes: 720}"
		named = "clock: {day: Sat}"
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
		{dates, "name,2027-01-06,2027-01-04,2027-01-05\nKim,c,a,b", right + "[]"},
		{dates, "name,1/6/2027,1/4/2027,1/5/2027\nKim,c,a,b", right + "[]"},
		{dates, "name,06.01.27,04.01.27,05.01.27\nKim,c,a,b", right + "[]"},
		{dates, "name,6-Jan,4-Jan,5-Jan\nKim,c,a,b", right + "[]"},
		{dates, "name,Wed 6 January 2027,Mon 4 January 2027,Tue 5 January 2027\nKim,c,a,b", right + "[]"},
		{dates, "name,2027-01-06 00:00:00,2027-01-04T00:00,2027/1/5\nKim,c,a,b", right + "[]"},
		{dates, "name,Wednesday,Monday,Tuesday\nKim,c,a,b", right + "[]"},
		{times, "name,1/5/27 12:00 AM,1/4/27 0:00,1/4/27 12:00 PM\nKim,c,a,b", right + "[]"},
		{named, "name,Monday,Sat,Sun\nKim,c,a,b", right + "[]"},
		{named, "name,Sat 9 Jan,Sun 10 Jan,Mon 11 Jan\nKim,a,b,c", right + "[f: the headings do not name"},
		{dates, "name,mer. 6 janvier,lun. 4 janvier,mar. 5 janvier\nKim,c,a,b", right + "[]"},
		{times, "name,4 Jan 0-12,4 Jan 12-24,5 Jan 0-12\nKim,a,b,c", right + "[]"},
		{times, "name,11 Jan 0-12,11 Jan 12-24,12 Jan 0-12\nKim,a,b,c", "f:1: slot 0 is headed 11 Jan 0-12"},
		{times, "name,20270111 00:00,x,y\nKim,a,b,c", "f:1: slot 0 is headed 20270111 00:00"},
		{times, "name,11 janvier 2027 à 00h00,x,y\nKim,a,b,c", "f:1: slot 0 is headed 11 janvier"},
		{dates, "name,Mon 4,Tue 5,Wed 6\nKim,a,b,c", right + "[]"},
		{dates, "name,Mon 1,Tue 2,Wed 3\nKim,a,b,c", right + "[f: the headings do not name"},
		{dates, "name,Mon 11,Tue 12,Wed 13\nKim,a,b,c", "f:1: slot 0 is headed Mon 11"},
		{named, "name,Sun,Mon,Tue\nKim,a,b,c", "f:1: slot 0 is headed Sun, but it is Sat"},
		{dates, "name,1/11/2027,1/12/2027,1/13/2027\nKim,a,b,c", "f:1: slot 0 is headed 1/11/2027, but it is 2027"},
		{dates, "name,4 Jan,5 Jan,6 Jan,7 Jan\nKim,a,b,c,c", "f:1: column 5 is headed 7 Jan"},
		{hours, "name,09:00,10:00,11:00\nKim,a,#UNCOMPUTED!C2,c", "f:2: the cell C2 has a formula without"},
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
		read, notes, err := rosterfile.Read(m, "f", []byte(c.file))
		got := fmt.Sprintf("%d %v", read, notes)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.file, got, c.want)
		}
	}
}
