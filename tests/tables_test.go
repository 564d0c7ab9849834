package tests

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// Each of these ordinary tables stands for a kind that is easy to misread.
func TestOrdinaryTablesAreReadRightOrRefusedWithTheCause(t *testing.T) {
	const withStaff = "init fortnight.csv --staff "
	for command, wanted := range map[string][]string{
		"init weekdays-column.csv --staff 4": {"slots: 168", "activities: crew\n", "In all, 30 hours"},
		"init date-parts.csv --staff 4":      {`day: "2027-01-31"`, "slots: 48", "Sun 31 Jan: 5\n  Mon 1 Feb: 6\n"},
		"init after-midnight.csv --staff 6": {`day: "2027-01-08", start: "11:00"`,
			`crew: \[(0, ){10}1, 1, 2, 2, 1, (0, ){19}1, 2, 3, 3, 2(, 0){9}\]`},
		"init call-shares.csv --staff 8 --handle 180s": {"activities: est_calls\n", "In all, 36 hours"},
		"init shift-ids.csv --staff 6": {"slots: 3 ", `Day: "07:00-19:00"`, `Night: "19:00-07:00"`,
			`Day: \[2, 2, 2\]\n  Night: \[1, 1, 1\]`},
		"init uneven-ends.csv --staff 6": {"open 09:00-18:00, activities: people\n",
			"Mon 4 Jan: 13\n  Tue 5 Jan: 23\n"},
		"init bare-ends.csv --staff 6": {"open 09:00-17:00, activities: people\n",
			"Mon 4 Jan: 13\n  Tue 5 Jan: 20\n"},
		"init day-and-hours.csv --staff 6": {"2 days from Mon, slots of 60 minutes, open 08:00-16:00",
			"In all, 32 hours"},
		"init times-forecast.csv --staff 4": {"open 09:30-13:30", "In all, 13 hours"},
		"init no-header.csv --staff 4":      {"^wcfg-lcg: .*header.*times"},
		"init week.ods --staff 4":           {`^wcfg-lcg: .*\.ods; save .* as \.xlsx or CSV`},

		withStaff + "times-away.csv": {`Ada\n +never: {work: \["33..35"\]}`, `Ben\n +never: {work: \["57..58"\]}`,
			`Cleo\n +never: {work: \["81..82"\]}`},
		withStaff + "away-dates.csv": {`Ada\n +never: {work: \["24..47"\]}`,
			`Ben\n +never: {work: \["24..47", "48..71", "72..95"\]}`},
		withStaff + "hidden-rows.xlsx": {"row 3 is hidden", "The staff of 3 can work up to 160"},
		withStaff + "error-cells.xlsx": {`row 3, "#REF!"`, "The staff of 2 can work up to 120"},
		withStaff + "sections.csv":     {`row 2, "Full time"`, "The staff of 4 can work up to 232"},

		"verify other-week.yaml other-week.csv": {"^wcfg-lcg: .*11 janvier 2027.*2027-01-04"},
	} {
		t.Run(command, func(t *testing.T) {
			run := exec.CommandContext(t.Context(), "wcfg-lcg", strings.Fields(command)...)
			run.Dir = "testdata/tables"
			var notes strings.Builder
			run.Stderr = &notes
			instance, err := run.Output()
			if refused := strings.HasPrefix(wanted[0], "^wcfg-lcg: "); refused != (exitStatus(err) == 1) {
				t.Fatalf("%v\n%s", err, &notes)
			}
			convert := exec.CommandContext(t.Context(), "wcfg-lcg", "convert", "-")
			convert.Stdin = strings.NewReader(string(instance))
			converted, _ := convert.Output() // a refused table leaves nothing to convert
			for _, want := range wanted {
				if got := notes.String() + string(converted); !regexp.MustCompile(want).MatchString(got) {
					t.Errorf("%q is not in\n%s", want, got)
				}
			}
		})
	}
}
