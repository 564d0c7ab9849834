package sheet_test

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// withCells returns a workbook whose sheet has this XML for its rows. Style 1 shows a time.
func withCells(t *testing.T, rows string) []byte {
	book := excelize.NewFile()
	_, _ = book.NewStyle(&excelize.Style{NumFmt: 20})
	empty, _ := book.WriteToBuffer()
	parts, err := zip.NewReader(bytes.NewReader(empty.Bytes()), int64(empty.Len()))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range parts.File {
		if !strings.HasSuffix(part.Name, "sheet1.xml") {
			_ = archive.Copy(part)
		}
	}
	w, _ := archive.Create("xl/worksheets/sheet1.xml")
	_, _ = io.WriteString(w, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	_ = archive.Close()
	return out.Bytes()
}

const timeCells = `<row r="2"><c r="B2" s="1"><v>0.34375</v></c><c s="1"><v>45404.3125</v></c>` +
	`<c t="inlineStr"><is><t>a</t></is></c><c><v>0.5</v></c></row>`

func TestTimeCellsBecomeText(t *testing.T) {
	s, err := sheet.Read(withCells(t, timeCells), 0)
	want := []string{"", "08:15", "2024-04-22 07:30:00", "a", "0.5"}
	if err != nil || s.Rows[0].Number != 2 || !slices.Equal(s.Rows[0].Cells, want) {
		t.Errorf("%+v, %v", s, err)
	}
}

func TestOnlyFormulasWithoutAResultAreRefused(t *testing.T) {
	for cell, refused := range map[string]bool{
		`<c><f>1+1</f><v></v></c>`:        true,
		`<c t="str"><f>1+1</f></c>`:       true,
		`<c><f t="shared" si="0"/></c>`:   true,
		`<c><f>1-1</f><v>0</v></c>`:       false,
		`<c t="str"><f>""</f><v></v></c>`: false,
	} {
		s, err := sheet.Read(withCells(t, `<row r="3"><c><v>1</v></c>`+cell+`</row>`), 0)
		if err != nil {
			t.Fatal(err)
		}
		err = sheet.CheckComputed(s.Rows[0].Cell(1))
		if (err != nil) != refused || refused && !strings.Contains(err.Error(), "B3") {
			t.Errorf("%s: %v", cell, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(timeCells)
	f.Add("sep=;\r\n\"a;b\";c\n\n1;2")
	f.Fuzz(func(t *testing.T, text string) {
		for _, data := range [][]byte{[]byte(text), withCells(t, text)} {
			endsEmpty := func(r sheet.Row) bool { return r.Cell(len(r.Cells)-1) == "" }
			if s, err := sheet.Read(data, 0); err == nil && slices.ContainsFunc(s.Rows, endsEmpty) {
				t.Errorf("a row ends in an empty cell: %+v", s.Rows)
			}
		}
	})
}
