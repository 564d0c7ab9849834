package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"

	"github.com/xuri/excelize/v2"
)

// A Book is an open workbook, for a reader that picks several of its sheets.
type Book struct {
	file    *excelize.File
	archive *zip.Reader
}

// IsWorkbook reports whether data begins as an .xlsx file does.
func IsWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// OpenBook opens a workbook that unpacks to at most limit bytes. The caller must close it.
func OpenBook(data []byte, limit uint64) (b *Book, err error) {
	defer blameDamage(&err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	if err := cmp.Or(checkKind(archive), checkUnpacked(archive, limit)); err != nil {
		return nil, err
	}
	limits := excelize.Options{UnzipSizeLimit: int64(limit), UnzipXMLSizeLimit: int64(limit)}
	file, err := excelize.OpenReader(bytes.NewReader(data), limits)
	if err != nil {
		return nil, fmt.Errorf("this is not an .xlsx workbook: %w", err)
	}
	return &Book{file, archive}, nil
}

// otherKinds are the archives that are taken for workbooks, each known by one of its parts.
var otherKinds = map[string]string{
	"content.xml":        "an OpenDocument file, such as .ods",
	"Index/Document.iwa": "a file of Numbers or Pages",
	"xl/workbook.bin":    "a binary workbook (.xlsb)",
	"word/document.xml":  "a Word document",
}

func checkKind(archive *zip.Reader) error {
	for _, file := range archive.File {
		if kind, known := otherKinds[file.Name]; known {
			return fmt.Errorf("this is %s; save its table as .xlsx or CSV", kind)
		}
	}
	return nil
}

// blameDamage turns a panic into an error, since the library trusts some of the numbers in a file.
func blameDamage(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("the workbook is damaged: %v", fault)
	}
}

// Tabs names the sheets, with the hidden ones.
func (b *Book) Tabs() []string { return b.file.GetSheetList() }

// Read reads one of the Tabs.
func (b *Book) Read(tab string) (s *Sheet, err error) {
	defer blameDamage(&err)
	return readTab(b.file, b.archive, tab)
}

// Close releases the workbook.
func (b *Book) Close() { _ = b.file.Close() } // it was only read

// ReadTabs reads a workbook's visible sheets whose names pass a test, also the empty ones.
func ReadTabs(data []byte, keep func(name string) bool) (sheets []*Sheet, err error) {
	b, err := OpenBook(data, maxUnpacked)
	if err != nil {
		return nil, err
	}
	defer b.Close()
	for _, tab := range b.Tabs() {
		if visible, _ := b.file.GetSheetVisible(tab); !visible || !keep(tab) {
			continue
		}
		s, err := b.Read(tab)
		if err != nil {
			return nil, fmt.Errorf("the sheet %q: %w", tab, err)
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}
