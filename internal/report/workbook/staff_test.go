package workbook_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/workbook"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestAnEditedWorkbookOutlastsItsStaff(t *testing.T) {
	const days = "{slots: 4, clock: {day: Mon, minutes: 720}, symbols: [till, off], staff: [{name: Kim}, {name: %s}]}"
	before := testkit.Parse(t, fmt.Sprintf(days, "Lee"))
	named := rota.New(before, spell(before, "t...", ".t.."))
	named.Name = "Bar"
	var written bytes.Buffer
	must(t, workbook.Write(&written, named, nil, nil))
	for want, edit := range map[string]map[string]string{
		"&{[[0 1 1 1] [1 1 1 1]] [{Lee [1 0 1 1]}]}": {},
		"&{[[0 1 0 1] [1 1 1 1]] [{Lee [1 0 1 1]}]}": {"A5": "", "B5": "", "C5": "", "D5": "", "C4": "00:00-12:00"},
		"&{[[0 1 1 1] [1 0 1 1]] [{Lee [1 0 1 1]}]}": {"A5": "Max"},
	} {
		file := open(t, written.Bytes())
		if title, _ := file.GetCellValue("Rota", "A1"); title != "Bar · Rota: Mon – Tue" {
			t.Errorf("the title is %q", title)
		}
		for cell, value := range edit {
			must(t, file.SetCellStr("Rota", cell, value))
		}
		must(t, file.SetSheetName("Rota", "Ours")) // so it is found by its title
		saved, err := file.WriteToBuffer()
		must(t, err)
		posted, notes, err := rosterfile.ReadPosted(testkit.Parse(t, fmt.Sprintf(days, "Max")), "f", saved.Bytes())
		if got := fmt.Sprint(posted); err != nil || got != want {
			t.Errorf("%v: got %s, %v, with the notes %q", edit, got, err, notes)
		}
	}
}
