package calendar

import (
	"archive/zip"
	"cmp"
	"io"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// WriteFolder writes a file for each person. Other files in the folder are left as they are.
func (c Calendars) WriteFolder(folder string) error {
	ids := c.identities()
	for person, name := range c.fileNames() {
		file, err := output.Create(filepath.Join(folder, name))
		if err != nil {
			return err
		}
		if err := c.writePerson(file, person, ids[person]); err != nil {
			file.Discard()
			return err
		}
		if err := file.Commit(); err != nil {
			return err
		}
	}
	return nil
}

// WriteZip writes an archive with a file for each person.
func (c Calendars) WriteZip(w io.Writer) error {
	archive := zip.NewWriter(w)
	ids := c.identities()
	for person, name := range c.fileNames() {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: c.Issued})
		if err != nil {
			return err
		}
		if err := c.writePerson(file, person, ids[person]); err != nil {
			return err
		}
	}
	return archive.Close()
}

// fileNames differ even where a file system ignores letter case.
func (c Calendars) fileNames() (names []string) {
	device := regexp.MustCompile(`(?i)^(con|prn|aux|nul|(com|lpt)\pN)$`) // Windows reserves these
	isTaken := map[string]bool{}
	for _, person := range c.People {
		stem := safeStem(person.Name)
		name := stem
		for number := 2; isTaken[sheet.Fold(strings.ToUpper(name))] || device.MatchString(name); number++ {
			name = stem + "-" + strconv.Itoa(number)
		}
		isTaken[sheet.Fold(strings.ToUpper(name))] = true
		names = append(names, name+".ics")
	}
	return names
}

// safeStem keeps a name's letters and digits, and joins its words with hyphens.
func safeStem(name string) string {
	const mostRunes = 50 // of up to four bytes, in a file name of 255
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
	stem := []rune(strings.Join(words, "-"))
	return cmp.Or(string(stem[:min(len(stem), mostRunes)]), "person")
}
