package forecast_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const tab = "Sheet1"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// workbook holds a table of numbers, text and formulas without results, with some ranges merged.
func workbook(t *testing.T, table, merged string) *excelize.File {
	book := excelize.NewFile()
	for row, line := range strings.Split(table, "\n") {
		for column, cell := range strings.Split(line, ",") {
			name, _ := excelize.CoordinatesToCellName(column+1, row+1)
			if value, err := strconv.ParseFloat(cell, 64); err == nil {
				must(t, book.SetCellValue(tab, name, value))
			} else if formula, ok := strings.CutPrefix(cell, "="); ok {
				must(t, book.SetCellFormula(tab, name, formula))
			} else if cell != "" {
				must(t, book.SetCellStr(tab, name, cell))
			}
		}
	}
	for area := range strings.FieldsSeq(merged) {
		first, last, _ := strings.Cut(area, ":")
		must(t, book.MergeCell(tab, first, last))
	}
	return book
}

func saved(t *testing.T, book *excelize.File) string {
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.String()
}

func TestMergedCellsAndFormulas(t *testing.T) {
	for _, c := range []struct{ table, merged, want string }{
		{"time,till\n09:00,2\n10:00\n11:00", "B2:B4", "[[2 2 2]]"},
		{"task,09:00,10:00,11:00\ntill,2,,1", "B2:C2", "[[2 2 1]]"},
		{"time,till,floor\n09:00,2\n10:00\n11:00,1,3", "B2:C3", "[[2 2 1] [2 2 3]]"},
		{"Plan\ntime,till,,floor\n09:00,2,,1\n10:00,3,,1", "A1:F1 B2:C2 B3:C3 B4:C4", "[[2 3 0] [1 1 0]]"},
		{"time,Staff\n,till,floor\n09:00,2,1\n10:00,3,1", "A1:A2 B1:C1", "[[2 3 0] [1 1 0]]"},
		{"time,till\n09:00,2\n10:00,=B2+1\n11:00,=B3+1", "", "3: the cell B3 has a formula without a stored result"},
		{"time,till\n09:00,2\n=A2+1/24,3", "", "3: the cell A3 has a formula"},
		{"task,09:00,10:00,=C1+1/24\ntill,2,3,4", "", "1: the cell D1 has a formula"},
		{"task,09:00,10:00\ntill,=1,=2", "", "2: the cell B2 has a formula"},
		{"time,till,sum\n09:00,2,=B2\n10:00,3,=B3\nTotal,=B2+B3", "", "[[2 3 0]]"},
	} {
		expect(t, c.table, morning.read(saved(t, workbook(t, c.table, c.merged))), c.want)
	}
	const labelled = "branch,time,till\nNorth,09:00,2\n,10:00,3\n,11:00,4\nSouth,09:00,1\n,10:00,=1\n,11:00,1"
	expect(t, labelled, morning.read(saved(t, workbook(t, labelled, "A2:A4 A5:A7")), north...), "[[2 3 4]]")
}

func TestHeadingsOverSeveralColumns(t *testing.T) {
	for _, c := range []struct{ table, merged, want string }{
		{"time,Wed,,Mon\n,till,floor,till,floor\n00:00,3,4,1,2\n12:00,3,4,1,2", "A1:A2 B1:C1 D1:E1",
			"[[1 1 0 0 3 3] [2 2 0 0 4 4]]"},
		{"time,till,,floor\n,Mon,Wed,Mon,Wed\n00:00,1,3,2,4\n12:00,1,3,2,4", "A1:A2 B1:C1 D1:E1",
			"[[1 1 0 0 3 3] [2 2 0 0 4 4]]"},
		{"task,24.04.2024,,22.04.2024\n,00:00,12:00,00:00,12:00\ntill,3,3,1,1", "A1:A2 B1:C1 D1:E1", "[[1 1 0 0 3 3]]"},
		{",till,,floor\nday,00:00,12:00,00:00,12:00\nWed,3,3,4,4\nMon,1,1,2,2", "B1:C1 D1:E1",
			"[[1 1 0 0 3 3] [2 2 0 0 4 4]]"},
		{"Plan,by,us\ntime,till,,floor\n00:00,1,,2\n12:00,1,,2", "", "[[1 1 1 1 1 1] [2 2 2 2 2 2]]"},
	} {
		expect(t, c.table, threeDays.read(saved(t, workbook(t, c.table, c.merged))), c.want)
	}
}

func TestDateCellsAreReadByValue(t *testing.T) {
	const daysTo1904 = 1462
	formats := []string{"d", "dd", "ddd", "mm/dd", "d.m.", "yyyymmdd", "mmm", "[$-407]dddd", "d/m/yy h:mm"}
	for _, format := range formats {
		for _, from1904 := range []bool{false, true} {
			monday := 45404
			if from1904 {
				monday -= daysTo1904
			}
			table := "when,time,till\n" + strconv.Itoa(monday+2) + ",00:00,3\n2024-04-22,12:00,1\n" +
				strconv.Itoa(monday) + ",00:00,2"
			book := workbook(t, table, "")
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(t, err)
			must(t, book.SetCellStyle(tab, "A2", "A4", style))
			must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
			expect(t, format, threeDays.read(saved(t, book)), "[[2 1 0 0 3 0]]")
		}
	}
}

func TestCoverSheetIsPassedOver(t *testing.T) {
	book := workbook(t, "Forecast\nSee the next sheet", "")
	_, err := book.NewSheet("Data")
	must(t, err)
	must(t, book.SetSheetCol("Data", "A1", &[]string{"till", "2", "3", "4"}))
	expect(t, "a cover sheet", morning.read(saved(t, book)), "[[2 3 4]]")
}
