package instances_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
)

const (
	shopShape = "slots: 336\nclock: {day: 2027-01-04, minutes: 30}\nsymbols: [till, floor, off]\n" +
		"sets: {work: [till, floor]}\ndemand: {till: 1, floor: 1}\n"
	wardShape = "slots: 7\nclock: {day: Mon}\nsymbols: [early, night, off]\nsets: {work: [early, night]}\n"
	wardTimes = "shifts: {early: \"07:00-15:00\", night: {time: \"21:00-07:00\", hours: 9.5}}\n"
	sheetKey  = "staff: p.csv\n"
)

// withSheet returns the converted instance and its notes, or the error.
func withSheet(t *testing.T, instance, people string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "p.csv"), []byte(people), 0o600); err != nil {
		t.Fatal(err)
	}
	read, err := instances.Read(strings.NewReader(instance), "i.yaml", dir)
	if err != nil {
		return err.Error()
	}
	if err := read.Model.Validate(); err != nil {
		t.Fatal(err)
	}
	written, err := read.YAML()
	if err != nil {
		t.Fatal(err)
	}
	return written + strings.Join(read.Notes, "\n")
}

func TestStaffSheets(t *testing.T) {
	const shop, ward = shopShape + sheetKey, wardShape + wardTimes + sheetKey
	const usual = shopShape + "staff: {file: p.csv, max_hours: 40, under: 30}\n"
	const tenDays = "slots: 10\nclock: {day: Mon}\nsymbols: [work, off]\ncycle: repeat\n" + sheetKey
	const together = "together: [{who: A, with: senior, of: work}]"
	for _, c := range []struct{ instance, people, want string }{
		{shop, "name,tags,count\nno,keys,2\n", "- name: \"no\"\n    count: 2\n    tags: [keys]"},
		{shop, "name,skills\nA,TILL\n", "never: [floor]"},
		{shop, "name,skills\nA,till / floor\nB,all\nC,work\n", "- name: A\n  - name: B\n  - name: C\n"},
		{shop, "name,skills\nA,till;first aid\n", `p.csv:2: skills: "first aid" is not an activity`},
		{shop, "name,skills\nA,till;flor\n", `p.csv:2: skills: "flor" is not an activity of the instance; did you`},
		{shop, "name,skills,away\nA,till,Tue;Fri 13:10-18:00\n", `{floor: ["0.."], work: ["48..95", "218..227"]}`},
		{shop, "name,away\nA,Fri 13:10-18:00\n", "is widened to whole slots of 30m"},
		{shop, "name,away\nA,2027-03-01\n", `p.csv:2: away: "2027-03-01" of "A" is outside this rota`},
		{shop, "name,away,min hours\nA,Mon-Thu,35\n", `"A" must work 35h in the week from Mon 4 Jan, but can come on`},
		{shop, "name,away\nA,6 & 8 Jan\n", `p.csv:2: away: "6" is not a day`},
		{shop, "name,away\nA,3..5;9\n", `never: {work: ["3..5", "9"]}`},
		{shop, "name,wage\nA,12.5\n", "cost: {till: 6.25, floor: 6.25}"},
		{shop, "name,wage\nA,0.000001\n", "a wage of 0.000001 is rounded"},
		{shop, "name,wage\nA,12\nB,\n", `p.csv:3: there is no wage for "B", so that work costs nothing`},
		{shop + "penalty: {under: 5}", "name,wage\nA,12\n", "a wage is as high as the penalty"},
		{shop, "name,min hours,max hours\nA,20,37.5\n", `{of: work, per: week, min: "20h", max: "37h30m"}`},
		{shop, "name,min hours,max hours\nA,37.25,37.25\n", "slots of 30 minutes cannot add up to"},
		{usual, "name,max hours\nA,48\n", `max: "48h"}`},
		{usual, "name,max hours\nA,\n", `max: "40h"}`},
		{usual, "name,min hours\nA,42\n", `min: "42h", max: "42h", under: 15}`},
		{ward, "name,wage\nA,20\n", "cost: {early: 160, night: 190}"},
		{ward, "name,max hours\nA,37.5\n", "{of: {early: 8, night: 9.5}, per: week, max: 37.5}"},
		{ward, "name,away\nA,Tue 05:00-07:00;Fri\n", `never: {night: ["0..0"], work: ["4..4"]}`},
		{ward, "name,away\nA,2027-01-06\n", "p.csv:2: away: \"2027-01-06\" cannot be placed"},
		{wardShape + sheetKey, "name,wage\nA,1\n", `a slot of "early" counts as 24 hours`},
		{"slots: 2\nsymbols: [a]\n" + sheetKey, "name,away\nA,1\n", "p.csv:2: away refers to the set work"},
		{"slots: 2\nsymbols: [work, a]\n" + sheetKey, "name,away\nA,1\n", `never: {work: ["1"]}`},
		{ward + "cycle: rotate", "name,count,away,max hours\nA,4,Tue,40\n", `never: {work: ["1..1"]}`},
		{tenDays, "name,away\nA,Tue\n", `p.csv:2: away: "Tue": in a cycle, weekdays need a row of whole weeks`},
		{tenDays, "name,max hours\nA,40\n", "p.csv:2: hours hold for each week, so in a cycle they need a row of"},
		{ward + "runs: {of: night, max: 2}", "name\nA\n", "runs: {of: night, max: 2}"},
		{ward + together, "name,tags\nA,\nB,senior\n", "who: A, with: senior"},
		{ward + together, "name,tags\nA,\nB,seniors\n", `i.yaml:7: together: with: no group has the name or tag`},
		{shopShape + wardTimes, "", "i.yaml:6: shifts needs a clock with a slot for each day"},
		{wardShape + "shifts: {early: {time: 07:00-15:00, hours: 9}}", "", "hours, 9, is more than the 8h"},
	} {
		if got := withSheet(t, c.instance, c.people); !strings.Contains(got, c.want) {
			t.Errorf("%q gives\n%s\nwithout\n%s", c.people, got, c.want)
		}
	}
}

func TestOpeningHoursFollowTheDemand(t *testing.T) {
	const shape = "slots: 8\nsymbols: [a, b, off]\ndemand: {a: [0,1,0,1,0,0,1,0], b: [0,0,0,0,0,0,0,1]}\n"
	for keys, want := range map[string]string{
		"only: {a: open}":          ".a.a..aa",
		"only: {a: open}\nlull: 1": ".aaa..aa",
		"only: {a: [0, open]}":     "aa.a..aa",
		"only: {a: needed}":        ".a.a..a.",
	} {
		read, err := instances.Read(strings.NewReader(shape+keys), "i.yaml", ".")
		if err != nil {
			t.Fatal(err)
		}
		got := []byte("........")
		for slot := range got {
			if read.Model.Allows(&read.Model.Groups[0], slot, 0) {
				got[slot] = 'a'
			}
		}
		if string(got) != want {
			t.Errorf("%q allows %s, not %s", keys, got, want)
		}
	}
}
