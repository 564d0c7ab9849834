package calendar

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// WriteAll writes one calendar, whose events begin with each person's name. It is to replace one that was held.
func (c Calendars) WriteAll(w io.Writer, held []byte) error {
	all := parse(held)
	if all == nil {
		all = &file{}
	}
	e := c.newEdition([]*file{all})
	all.title = cmp.Or(text.Line(c.Name), "Rota")
	all.id = "everyone"
	for _, o := range c.owners() {
		all.fresh = append(all.fresh, e.eventsOf(o, text.Line(o.Name)+": ")...)
	}
	e.revise([]*file{all})
	return all.write(w, c.Issued)
}

// WriteFolder writes a file for each person, all or none. Files that are not its calendars are left as they are.
func (c Calendars) WriteFolder(folder string) error {
	held, err := readFolder(os.DirFS(folder))
	if err != nil {
		return fmt.Errorf("cannot tell what %s holds: %w", folder, err)
	}
	var drafts []*output.File
	defer func() { output.DiscardAll(drafts) }()
	for _, f := range c.files(held) {
		if !f.isRevised {
			continue
		}
		draft, err := output.Create(filepath.Join(folder, f.name))
		if err != nil {
			return err
		}
		drafts = append(drafts, draft)
		if err := f.write(draft, c.Issued); err != nil {
			return err
		}
		if err := draft.Finish(); err != nil {
			return err
		}
	}
	return output.CommitAll(drafts)
}

// WriteZip writes an archive with a file for each person. It is to replace one that was held.
func (c Calendars) WriteZip(w io.Writer, held []byte) error {
	var earlier []*file
	if old, err := zip.NewReader(bytes.NewReader(held), int64(len(held))); err == nil {
		if earlier, err = readFolder(old); err != nil {
			return fmt.Errorf("cannot tell what the archive held: %w", err)
		}
	}
	archive := zip.NewWriter(w)
	for _, f := range c.files(slices.DeleteFunc(earlier, func(f *file) bool { return f.isForeign })) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: c.Issued})
		if err != nil {
			return err
		}
		if err := f.write(entry, c.Issued); err != nil {
			return err
		}
	}
	return archive.Close()
}

func readFolder(folder fs.FS) (files []*file, err error) {
	entries, err := fs.ReadDir(folder, ".")
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name := entry.Name()
		info, err := fs.Stat(folder, name)
		if err != nil || !info.Mode().IsRegular() || !strings.EqualFold(filepath.Ext(name), extension) {
			continue
		}
		var data []byte
		if info.Size() <= MaxSize {
			if data, err = fs.ReadFile(folder, name); err != nil {
				return nil, err
			}
		}
		f := cmp.Or(parse(data), &file{isForeign: true})
		f.name = name
		files = append(files, f)
	}
	return files, nil
}

const extension = ".ics"

// files returns the held files and the new ones, revised. Each person keeps their file, and gets no one else's.
func (c Calendars) files(held []*file) []*file {
	e := c.newEdition(held)
	files := held
	named := map[string]*file{}
	for _, f := range held {
		named[nameKey(f.name)] = f
	}
	tried := map[string]int{} // by title, so that namesakes do not try the same names again
	for _, o := range c.owners() {
		var f *file
		for f == nil || f.isRevised || f.title != o.title() {
			tried[o.title()]++
			name := fileName(o.Name, tried[o.title()])
			if f = named[nameKey(name)]; f == nil && !device().MatchString(name) {
				f = &file{name: name, title: o.title()}
				named[nameKey(name)] = f
				files = append(files, f)
			}
		}
		f.id, f.fresh, f.isRevised = o.id, e.eventsOf(o, ""), true
	}
	e.revise(files)
	return files
}

// device matches the names that Windows reserves.
var device = text.Pattern(`(?i)^(con|prn|aux|nul|(com|lpt)\pN)\.`)

// nameKey is the same for names that a file system may take for one.
func nameKey(name string) string { return sheet.Fold(strings.ToUpper(name)) }

func fileName(person string, attempt int) string {
	if attempt == 1 {
		return safeStem(person) + extension
	}
	return safeStem(person) + "-" + strconv.Itoa(attempt) + extension
}

// safeStem keeps a name's letters and digits, and joins its words with hyphens.
func safeStem(name string) string {
	const mostRunes = 50 // of up to four bytes, in a file name of 255
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
	stem := []rune(strings.Join(words, "-"))
	return cmp.Or(string(stem[:min(len(stem), mostRunes)]), "person")
}
