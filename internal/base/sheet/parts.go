package sheet

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"path"
	"strings"
)

// The workbook library tells a cell's style, formula and merged range only by a search of the sheet for each cell,
// and never whether a formula has a stored result. This file reads those marks from the sheet's XML in one pass.

// The marks of a sheet are what its cells have besides their values.
type marks struct {
	Rows []struct {
		Number int          `xml:"r,attr"`
		Hidden bool         `xml:"hidden,attr"`
		Cells  []markedCell `xml:"c"`
	} `xml:"sheetData>row"`
	Merged []struct {
		Range string `xml:"ref,attr"`
	} `xml:"mergeCells>mergeCell"`

	// zerosStandIn is set if the file asks to be calculated and all its results are 0, as some libraries write it.
	zerosStandIn bool
}

type markedCell struct {
	Name    string  `xml:"r,attr"`
	Style   int     `xml:"s,attr"`
	Type    string  `xml:"t,attr"`
	Formula *string `xml:"f"`
	Value   *string `xml:"v"`
}

func (m *marks) lacksResult(c markedCell) bool {
	switch {
	case c.Formula == nil || c.Type == "inlineStr":
		return false
	case c.Value == nil || m.zerosStandIn:
		return true
	}
	return *c.Value == "" && c.Type != "str" // the empty text is a result
}

func readMarks(archive *zip.Reader, tab string) (*marks, error) {
	var book struct {
		Tabs []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	bookPart, err := linkedPart(archive, "", func(l link) bool { return path.Base(l.Type) == "officeDocument" })
	if err != nil {
		return nil, err
	}
	if err := decodePart(archive, bookPart, &book); err != nil {
		return nil, err
	}
	var id string
	for _, t := range book.Tabs {
		if t.Name == tab {
			id = t.ID
		}
	}
	tabPart, err := linkedPart(archive, bookPart, func(l link) bool { return l.ID == id })
	if err != nil {
		return nil, err
	}
	m := &marks{}
	if err := decodePart(archive, tabPart, m); err != nil {
		return nil, err
	}
	m.zerosStandIn = book.Calculation.OnLoad && m.allResultsAreZero()
	return m, nil
}

func (m *marks) allResultsAreZero() bool {
	for _, row := range m.Rows {
		for _, c := range row.Cells {
			if c.Formula != nil && c.Value != nil && *c.Value != "0" {
				return false
			}
		}
	}
	return true
}

type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// linkedPart follows a link from a part of the archive, or from its root if that is "".
func linkedPart(archive *zip.Reader, from string, isWanted func(link) bool) (string, error) {
	var list struct {
		Links []link `xml:"Relationship"`
	}
	folder, name := path.Split(from)
	if err := decodePart(archive, folder+"_rels/"+name+".rels", &list); err != nil {
		return "", err
	}
	for _, l := range list.Links {
		if !isWanted(l) {
			continue
		}
		if absolute, ok := strings.CutPrefix(l.Target, "/"); ok {
			return absolute, nil
		}
		return path.Join(folder, l.Target), nil
	}
	return "", fmt.Errorf("a link from %q is missing", from)
}

func decodePart[T any](archive *zip.Reader, name string, into *T) error {
	for _, file := range archive.File {
		if !strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			continue
		}
		part, err := file.Open()
		if err != nil {
			return err
		}
		defer part.Close()
		return xml.NewDecoder(part).Decode(into)
	}
	return fmt.Errorf("the part %q is missing", name)
}
