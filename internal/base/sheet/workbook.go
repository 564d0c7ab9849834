package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const (
	maxUnpacked = 32 << 20
	maxTags     = 2_000_000 // a cell takes four
)

func readWorkbook(data []byte, tab string, preferred func(*Sheet) bool) (s *Sheet, err error) {
	opened, err := OpenBook(data, maxUnpacked)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	defer blameDamage(&err)
	book, archive := opened.file, opened.archive
	tabs := book.GetSheetList()
	if tab != "" {
		found := NewNames(tabs).Find(tab)
		if found == nil {
			return nil, fmt.Errorf("the workbook has no sheet %q%s", tab, text.Suggest(tab, tabs))
		}
		return readTab(book, archive, tabs[found[0]])
	}
	return firstTab(book, archive, preferred)
}

func firstTab(book *excelize.File, archive *zip.Reader, preferred func(*Sheet) bool) (first *Sheet, err error) {
	tabs := book.GetSheetList()
	for i, name := range tabs {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s, err := readTab(book, archive, name)
		if err != nil {
			return nil, err
		}
		if len(s.Rows) == 0 {
			continue
		}
		if len(tabs) > 1 {
			s.OtherTabs = slices.Concat(tabs[:i], tabs[i+1:])
			s.Notes = append(s.Notes, fmt.Sprintf("read the sheet %q, not %.40q", name, s.OtherTabs))
		}
		if preferred(s) {
			return s, nil
		}
		first = cmp.Or(first, s)
	}
	if first == nil {
		return nil, errors.New("this is not an .xlsx workbook with a sheet that has cells")
	}
	return first, nil
}

// checkUnpacked can believe the directory, since the zip reader stops at the size that it states.
func checkUnpacked(archive *zip.Reader, limit uint64) error {
	var size uint64
	for _, file := range archive.File {
		size += min(file.UncompressedSize64, limit+1)
		if size > limit {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MB; save the one sheet as CSV",
				limit>>20)
		}
	}
	// The library would take seconds to find out what counting the tags does at once.
	for _, file := range archive.File {
		if part, err := fs.ReadFile(archive, file.Name); err == nil && bytes.Count(part, []byte("<")) > maxTags {
			return fmt.Errorf("a part of the workbook has more than the limit of %d tags; save the one sheet as CSV",
				maxTags)
		}
	}
	return nil
}

func readTab(book *excelize.File, archive *zip.Reader, name string) (*Sheet, error) {
	g, err := readGrid(book, name)
	if err != nil {
		return nil, err
	}
	m, err := readMarks(archive, name)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	if err := g.spellOut(book, m); err != nil {
		return nil, err
	}
	if err := g.spreadMerged(m); err != nil {
		return nil, err
	}
	s := &Sheet{Name: name}
	for i, cells := range g.rows {
		s.add(i+1, cells, g.looks[i+1])
	}
	return s, nil
}
