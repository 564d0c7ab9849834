package instances_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
)

const (
	noon = "slots: 6\nclock: {start: \"11:30\", minutes: 30}\n" +
		"symbols: [till, café, rest]\ngrammar: S -> rest*\n"
	cleanTable  = "time,till,café\n12:00,1,0\n12:30,2,1\n13:00,3,1\n"
	cleanDemand = "[0 1 2 3 0 0][0 0 1 1 0 0]"
)

// readTable returns the demand and the notes, or the error.
func readTable(t *testing.T, instance, pick, table string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "t"), []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	read, err := instances.Read(strings.NewReader(instance+"demand: {file: t, "+pick+"}"), "x.yaml", dir)
	if err != nil {
		return strings.TrimPrefix(err.Error(), dir+string(filepath.Separator))
	}
	out := ""
	for _, d := range read.Model.Demand {
		out += fmt.Sprint(d.Rows)
	}
	return out + strings.Join(read.Notes, "\n")
}

func workbook(t *testing.T) string {
	book := excelize.NewFile()
	style, _ := book.NewStyle(&excelize.Style{NumFmt: 18})
	for _, err := range []error{
		book.SetSheetRow("Sheet1", "B3", &[]string{"Time", "Till", "Café"}),
		book.SetSheetRow("Sheet1", "B4", &[]float64{12.0 / 24, 1, 0}),
		book.SetSheetRow("Sheet1", "B5", &[]float64{12.5 / 24, 2.0000000000000004, 1}),
		book.SetSheetRow("Sheet1", "B6", &[]float64{13.0 / 24, 3, 1}),
		book.SetCellStyle("Sheet1", "B4", "B6", style),
		book.SetSheetCol("Sheet1", "A4", &[]time.Time{monday, monday, monday}),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	out, _ := book.WriteToBuffer()
	return out.String()
}

var monday = time.Date(2024, 4, 22, 0, 0, 0, 0, time.UTC)

func TestTablesInEveryFormGiveTheSameDemand(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	wide, _ := utf16.NewEncoder().String(strings.ReplaceAll(cleanTable, ",", "\t"))
	legacy, _ := charmap.Windows1252.NewEncoder().String(cleanTable)
	withTimes := func(times ...string) string {
		return strings.NewReplacer("12:00", times[0], "12:30", times[1], "13:00", times[2]).Replace(cleanTable)
	}
	for _, c := range []struct{ table, pick, note string }{
		{table: cleanTable},
		{table: "\ufeff" + strings.ReplaceAll(cleanTable, "\n", "\r\n")},
		{table: wide},
		{table: legacy, note: "Windows-1252"},
		{table: workbook(t), pick: "where: {date: 2024-04-22}", note: "number 1"},
		{table: "Zeit; TILL ;Café\n12:00;0,5;0\n\n;;\n12:30;2;1,0\n13:00;2,25;1\n", note: "rounded up"},
		{table: "Forecast, made 09:14\nweek 17\n" + cleanTable, note: "skipped 2 rows above the header"},
		{table: strings.Replace(cleanTable, "\n", "\nhh:mm,-,-\n", 1), note: "skipped row 2"},
		{table: cleanTable + "Total,6,2\n", note: `skipped row 5, "Total"`},
		{table: cleanTable + ",6,2\n", note: "the sum of the others"},
		{table: "no,time,till,café,sum\n1,12:00,1,,1\n2,12:30,2,1,3\n3,13:00,3,1,4\n", note: `"no", "sum"`},
		{table: withTimes("12:00 PM", "12:30 p.m.", "1:00PM")},
		{table: withTimes("12:00:00", "12:30:00", "13:00:00")},
		{table: withTimes("12:00-12:30", "12:30 – 1:00 PM", "1:00-1:30 PM")},
		{table: withTimes("12:00-12:29", "12:30:00-12:59:59", "13:00 to 13:30")},
		{table: withTimes("2024-04-22 12:00", "2024-04-22T12:30:00Z", "2024-04-22T13:00:00-05:00")},
		{table: withTimes("0.5", "0.520833", "0.541667"), note: "fractions of a day"},
		{table: withTimes("1200", "1230", "1300"), note: "hours and minutes"},
		{table: "from,to,till,café\n12:00,12:30,1,0\n12:30,13:00,2,1\n13:00,13:30,3,1\n"},
		{table: ",12:00,12:30,13:00,Total\ncafé,0,1,1,2\ntill,1,2,3,6\nTotal,1,3,4,8\n", note: `"Total"`},
		{table: "task,time,people\ntill,12:00,1\ntill,12:30,2\nTill,13:00,3\ncafé,12:30,1\ncafé,13:00,1\n"},
		{table: "2 6\n0 0\n1 0\n2 1\n3 1\n0 0\n0 0\n", note: "read as till, café"},
		{table: "till,café\n0,0\n1,0\n2,1\n3,1\n0,0\n0,0\n"},
		{table: "slot,till,café\n0,0,0\n1,1,0\n2,2,1\n3,3,1\n"},
		{table: "shop,time,Kasse,Bar\nN,12:00,1,0\nS,12:00,9,9\nN,12:30,2,1\nN,13:00,3,1\n",
			pick: "where: {shop: N}, columns: {till: Kasse, café: Bar}"},
	} {
		got := readTable(t, noon, c.pick, c.table)
		notes, same := strings.CutPrefix(got, cleanDemand)
		if !same || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%.200q gives %s", c.table, got)
		}
	}
}

func TestTablesOnOtherClocks(t *testing.T) {
	const rules = "symbols: [till, rest]\ngrammar: S -> rest*\n"
	for _, c := range []struct{ instance, table, want string }{
		{noon, "time,till\n12:00,1\n13:00,2\n", "[0 1 1 2 2 0]"},
		{noon, "time,till\n12:00,1\n12:15,4\n12:30,2\n", "[0 4 2 0 0 0]"},
		{"slots: 4\nclock: {start: 22:00, minutes: 60}\n" + rules,
			"time,till\n2024-04-22 23:00,1\n2024-04-23 00:00,2\n", "[0 1 2 0]"},
		{"slots: 4\nclock: {minutes: 720}\n" + rules,
			"time,till\n2024-04-23 12:00,3\n2024-04-22 00:00,1\n", "[1 0 0 3]"},
		{"slots: 2\n" + rules, "day,till\nMon,2\nTue,3\n", "[2 3]"},
	} {
		if got := readTable(t, c.instance, "", c.table); !strings.HasPrefix(got, c.want) {
			t.Errorf("%q gives %s", c.table, got)
		}
	}
}

func TestDoubtfulTablesNameRowAndCause(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: 1 << 40})
	_ = archive.Close()
	for table, want := range map[string]string{
		cleanTable + "13:30,many,1\n":               `t:5: "many" in the column "till" is not a number`,
		cleanTable + "13:30,-1,1\n":                 `t:5: "-1" in the column "till" is negative`,
		cleanTable + "13:30,\"1,200\",1\n":          "could have thousands or decimals",
		cleanTable + "13:30,1,5,1\n":                "t:5: the row has more cells than the header",
		cleanTable + "soon,1,1\n":                   `t:5: "soon" in the column "time" is not a time`,
		cleanTable + "12:30,1,1\n":                  `t:5: "till" at 12:30 is also in row 3`,
		cleanTable + "18:00,1,1\n":                  "t:5: there is demand at 18:00, outside",
		cleanTable + "13:40,1,1\n":                  "t:5: 13:40 is off the table's steps of 30 minutes",
		"time,till\n12:10,1\n12:40,1\n":             "t:2: the period from 12:10 does not fit",
		"time,till\n12:30,1\n1:00,1\n":              "t:3: 01:00 follows 12:30; write PM",
		"time,till\n12:00-13:00,1\n12:30-13:00,1\n": "t:3: the period from 12:30 overlaps",
		"time,tills,café\n12:00,1,1\n":              `t:1: "tills" is not a symbol; did you mean "till"?`,
		"time,till,Till\n12:00,1,1\n":               `t:1: several columns are for "till"`,
		"time,x,y\n12:00,1,1\n":                     "t:1: nothing in the table is named like a symbol",
		"shop,time,till\nN,12:00,1\nS,12:00,1\n":    `pick one with where: {"shop": "N"}`,

		"time,till\n2024-04-22 12:00,1\n2024-04-23 12:00,1\n": `t:3: the table has several days`,

		"time,task,x,y\n12:00,till,1,2\n":             "t:1: it is unclear which column holds the demand",
		"time,task,n\n12:00,till,n/a\n12:30,till,1\n": `t:2: "n/a" in the column "n" is not a number`,
		"time,task,n\n12:00,till.,1\n12:30,till,1\n":  `"till." is not a symbol`,
		"12:00,1\n12:30,1\n":                          "t:1: the table needs a header",
		"2 6\n1 1\n":                                  "t:1: it announces 6 slots, but 1 lines follow",
		"till\n1\n2\n":                                "the table has no times and 2 rows",
		bomb.String():                                 "unpacks to more than the limit",
		"\xd0\xcf\x11\xe0":                            "save it as .xlsx or CSV",
		"<?xml version=\"1.0\"?>\n<office:document>":  ".fods sheet; save its table",

		"task,12:00,noon,13:00,13:30\ntill,1,2,3,4\ncafé,1,1,1,1\n": `t:1: "noon" stands among the times`,
	} {
		if got := readTable(t, noon, "", table); !strings.Contains(got, want) {
			t.Errorf("%.80q gives %s, want %s", table, got, want)
		}
	}
}
