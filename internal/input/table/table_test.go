package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// blocksOf takes a | for the end of a line.
func blocksOf(t *testing.T, lines string) []table.Block {
	t.Helper()
	s, err := sheet.Read([]byte(strings.ReplaceAll(lines, "|", "\n")), 0)
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := table.Segment(s, table.Hints{})
	if err != nil {
		t.Fatal(err)
	}
	return blocks
}

func layoutOf(t *testing.T, lines string) *table.Layout {
	t.Helper()
	layout, err := table.Classify(blocksOf(t, lines)[0], table.Hints{})
	if err != nil {
		t.Fatal(err)
	}
	return layout
}

func TestSegment(t *testing.T) {
	numbers := func(rows []sheet.Row) []int { return list.Map(rows, func(row sheet.Row) int { return row.Number }) }
	for lines, want := range map[string]string{
		"Store,834||time,till|09:00,1|10:00,2":                     "[1] [3] [4 5] ;",
		",Mon,,Tue,|time,till,floor,till,floor|09:00,1,2,3,4":      "[] [1 2] [3] ;",
		"time,Mon,Tue|,4,5|09:00,1,2":                              "[] [1 2] [3] ;",
		"time,till|09:00,1|time,till|10:00,2":                      "[] [1] [2 4] ;",
		"till|time,Mon,Tue|09:00,1,2|floor|time,Tue,Mon|09:00,1,2": "[1] [2] [3] till;[4] [5] [6] floor;",
	} {
		got := ""
		for _, b := range blocksOf(t, lines) {
			got += fmt.Sprint(numbers(b.Title), " ", numbers(b.Header), " ", numbers(b.Body), " ", b.Name, ";")
		}
		if got != want {
			t.Errorf("%s has the titles, headers and bodies %s, not %s", lines, got, want)
		}
	}
}

func TestClassify(t *testing.T) {
	letters := map[table.Kind]string{table.Names: "n", table.Numbers: "#", table.Days: "d", table.Times: "t",
		table.Slots: "s", table.Minutes: "i", table.Weeks: "w", table.Months: "m", table.Years: "y"}
	kinds := func(fields []*table.Field) string {
		return strings.Join(list.Map(fields, func(f *table.Field) string { return letters[f.Kind] }), "")
	}
	for lines, want := range map[string]string{
		"date,task,time,n|2027-01-04,till,09:00,1":          "n dnt# [3]",
		"year,month,day,hour,minute,n|2027,1,31,9,30,1":     "n ymdti# [5]",
		"date,od,do,n|2027-01-04,9,12,1":                    "n dtt# [3]",
		"from,till,floor|09:00,2,1|10:00,3,1":               "n t## [1 2]",
		"date,DE,AR,MM|2027-01-04,9,12,1":                   "n d### [1 2 3]",
		"slot,n|0,1|1,2":                                    "n s# [1]",
		"week,time,Mon,Tue,Total|1,09:00,1,2,3":             "d wt### [2 3]",
		"time,FR,PT|09:00,1,2":                              "n t## [1 2]",
		",Mon,,Tue,|task,09:00,10:00,09:00,10:00|a,1,2,3,4": "dt n#### [1 2 3 4]",
	} {
		l := layoutOf(t, lines)
		if got := fmt.Sprint(kinds(l.Bands), " ", kinds(l.Columns), " ", l.Values); got != want {
			t.Errorf("%s has the bands, columns and values %s, not %s", lines, got, want)
		}
	}
}

func TestUnpivot(t *testing.T) {
	for lines, want := range map[string]string{
		"area,time,Mon,Tue|till,09:00,1,2|,10:00,3,4|Total,,4,6": "1 Mon till 09:00;2 Tue till 09:00;" +
			"3 Mon till 10:00;4 Tue till 10:00;",
		"time,Mon|till|09:00,1|floor|09:00,2":      "1 Mon 09:00 till;2 Mon 09:00 floor;",
		"day,09:00,10:00|Mon,1,2|Tue,closed|Note!": "1 09:00 Mon;2 10:00 Mon;",
	} {
		records, got := table.Unpivot(layoutOf(t, lines)), ""
		for _, r := range records.Records {
			labels := list.Map(records.Fields, func(f *table.Field) string { return f.Text(r) })
			got += strings.TrimSpace(records.Cell(r)+" "+strings.Join(labels, " ")) + ";"
		}
		if got != want {
			t.Errorf("%s has the records %s, not %s", lines, got, want)
		}
	}
}
