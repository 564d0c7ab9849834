package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const (
	maxUnpacked = 32 << 20
	maxTags     = 2_000_000 // a cell takes four
)

func readWorkbook(data []byte, tab string) (s *Sheet, err error) {
	defer func() {
		if fault := recover(); fault != nil { // the library trusts some of the numbers in a file
			s, err = nil, fmt.Errorf("the workbook is damaged: %v", fault)
		}
	}()
	if err := checkUnpacked(data); err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, fmt.Errorf("this is not an .xlsx workbook: %w", err)
	}
	defer book.Close()
	tabs := book.GetSheetList()
	if tab != "" {
		found := NewNames(tabs).Find(tab)
		if found == nil {
			return nil, fmt.Errorf("the workbook has no sheet %q%s", tab, text.Suggest(tab, tabs))
		}
		return readTab(book, tabs[found[0]])
	}
	for i, name := range tabs {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		if s, err = readTab(book, name); err != nil {
			return nil, err
		}
		if len(s.Rows) > 0 {
			if len(tabs) > 1 {
				s.Notes = append(s.Notes, fmt.Sprintf("read the sheet %q, not %.40q; sheet picks another", name, slices.Delete(tabs, i, i+1)))
			}
			return s, nil
		}
	}
	return nil, errors.New("this is not an .xlsx workbook with a sheet that has cells")
}

// checkUnpacked can believe the directory, since the zip reader stops at the size that it states.
func checkUnpacked(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return fmt.Errorf("the workbook is damaged: %w", err)
	}
	var size uint64
	for _, file := range archive.File {
		if size += min(file.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MB; save the one sheet as CSV", maxUnpacked>>20)
		}
	}
	// The library would take seconds to find out what counting the tags does at once.
	for _, file := range archive.File {
		if part, err := fs.ReadFile(archive, file.Name); err == nil && bytes.Count(part, []byte("<")) > maxTags {
			return fmt.Errorf("a part of the workbook has more than the limit of %d tags; save the one sheet as CSV", maxTags)
		}
	}
	return nil
}

// readTab reads each cell twice. The stored value is exact, and only the shown one tells a time from a number.
func readTab(book *excelize.File, name string) (*Sheet, error) {
	stored, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer stored.Close()
	shown, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer shown.Close()
	properties, _ := book.GetWorkbookProps()
	from1904 := properties.Date1904 != nil && *properties.Date1904
	s, count := &Sheet{}, 0
	for number := 1; stored.Next() && shown.Next(); number++ {
		cells, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
		looks, shownErr := shown.Columns()
		if count += 1 + len(cells); count > maxCells {
			return nil, errTooManyCells
		}
		if err := errors.Join(storedErr, shownErr); err != nil {
			return nil, fmt.Errorf("row %d: %w", number, err)
		}
		for i := range min(len(cells), len(looks)) {
			cells[i] = cellText(cells[i], looks[i], from1904)
		}
		s.add(number, cells)
	}
	return s, stored.Error()
}

var (
	timeLook = regexp.MustCompile(`\d:\d|\d ?[AP]M`)
	dateLook = regexp.MustCompile(`\d[-/]\w|\d\.\d+\.\d|\pL{3}`)
)

// cellText writes times as 15:04:05 and dates as 2006-01-02, whatever their format.
func cellText(stored, shown string, from1904 bool) string {
	const secondsPerDay, earliestDate = 24 * 60 * 60, 10_000
	days, err := strconv.ParseFloat(stored, 64)
	isTime := timeLook.MatchString(shown)
	if err != nil || stored == shown || !(days >= 0 && days < 1e6) || !isTime && (days < earliestDate || !dateLook.MatchString(shown)) {
		return stored
	}
	seconds := int(math.Round(days * secondsPerDay))
	if days < earliestDate {
		return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
	}
	date, _ := excelize.ExcelDateToTime(float64(seconds/secondsPerDay), from1904) // it is not negative
	if !isTime && seconds%secondsPerDay == 0 {
		return date.Format(time.DateOnly)
	}
	return date.Add(time.Duration(seconds%secondsPerDay) * time.Second).Format(time.DateTime)
}
