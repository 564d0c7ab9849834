package book

// Some sheets show shifts that are not the roster's own cells: the past, and a cycle over dates. They are never read
// as the roster, so an edit there would be lost. A seal lets the reader refuse it.

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// The tabs of the sheets that are sealed.
const (
	PastTab    = "Before"
	RollOutTab = "Rolled out"
)

// A Seal has a digest for each row of a sheet's tables.
type Seal struct {
	Part
	digests []string
}

// NewSeal seals the rows below a sheet's titles.
func NewSeal(p Part, rows [][]string) Seal {
	seal := Seal{Part: p}
	var d digester
	for _, row := range rows {
		if digest := d.next(row); digest != "" {
			seal.digests = append(seal.digests, digest)
		}
	}
	return seal
}

// A digester goes down a sheet. A row's digest takes in the header above it, so rows may be sorted within a table.
type digester struct{ header string }

// next returns "" for a row that is empty, or above the first header.
func (d *digester) next(row []string) string {
	var cells []string
	for _, cell := range row {
		cell = sheet.Fold(unescaped(cell))
		if number, err := strconv.ParseFloat(cell, 64); err == nil { // a spreadsheet spells these anew
			cell = strconv.FormatFloat(number, 'f', 2, 64)
		}
		cells = append(cells, cell)
	}
	line := strings.TrimRight(strings.Join(cells, "\t"), "\t")
	if slices.Contains(cells, sheet.Fold(NameHeading)) {
		d.header = line
	}
	if line == "" || d.header == "" {
		return ""
	}
	return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(d.header+"\n"+line))), 36)
}

func (r *reader) checkSeals() error {
	for _, seal := range r.seals {
		at := r.find(seal.Part)
		if at < 0 {
			continue
		}
		cells, err := r.book.Read(r.unread[at])
		if err != nil {
			return err
		}
		if change := seal.firstChange(cells.Rows); change != "" {
			return fmt.Errorf("the sheet %q %s, but %s. Then undo the edit on %[1]q, or delete that sheet",
				r.unread[at], change, seal.remedy())
		}
	}
	return nil
}

// firstChange returns "" if the rows are as they were sealed.
func (s Seal) firstChange(rows []sheet.Row) string {
	unseen := map[string]int{}
	for _, digest := range s.digests {
		unseen[digest]++
	}
	seen := 0
	var d digester
	for _, row := range rows {
		digest := d.next(row.Cells)
		if digest == "" {
			continue
		}
		if unseen[digest] == 0 {
			return fmt.Sprintf("was changed in row %d", row.Number)
		}
		unseen[digest]--
		seen++
	}
	if seen < len(s.digests) {
		return "has lost a row"
	}
	return ""
}

func (s Seal) remedy() string {
	if s.Tab == PastTab {
		return "it only shows the past; make the change in the rota before, or in the instance"
	}
	return "it only repeats the rota's own sheets; make the change on those, where it holds in every period"
}
