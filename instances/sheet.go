package instances

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// A staffSheet is a sheet that has been read.
type staffSheet struct {
	path      string
	contracts []staff.Contract
}

// namesSheet tells a file's name from a head count, even a wrong one.
func namesSheet(n *yaml.Node) bool {
	if n.Kind != yaml.ScalarNode {
		for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
			if slices.Contains([]string{"file", "sheet"}, n.Content[i].Value) {
				return true
			}
		}
		return false
	}
	written := strings.TrimSpace(n.Value)
	_, notWhole := strconv.ParseInt(written, 0, 64)
	return notWhole != nil && strings.Trim(written, "0123456789.,+-eE") != ""
}

func (r *reader) readSheet(n *yaml.Node) {
	fields := map[string]*yaml.Node{"file": n}
	if n.Kind == yaml.MappingNode {
		fields = r.fields(n, "staff", "file", "sheet", "max_hours", "under", "from")
	}
	if fields["file"] == nil {
		r.fail(n, "staff: the key file is missing")
		return
	}
	path, tab := r.path(fields["file"], "staff: file"), ""
	terms := staff.Terms{Under: r.optionalNumber(fields["under"], "staff: under")}
	if hours := fields["max_hours"]; hours != nil {
		terms.MaxMinutes = new(r.minutes(hours, "staff: max_hours"))
	}
	if from := fields["from"]; from != nil {
		slot, err := r.rowScope().ParseFirstSlot(r.scalar(from, "staff: from"))
		r.check(from, "staff: from", err)
		terms.From = slot
	}
	if name := fields["sheet"]; name != nil {
		tab = r.scalar(name, "staff: sheet")
	}
	data, err := readInput(path, sheet.MaxFileSize)
	if !r.check(n, "staff must be a whole number, a list of groups or a file", err) {
		return
	}
	if err := r.employ(path, data, tab, terms); err != nil {
		located := &Error{File: path, Cause: err.Error()}
		if fault, ok := errors.AsType[*table.Error](err); ok {
			located.Line = fault.Row
		}
		r.fault = located
	}
}

func (r *reader) employ(path string, data []byte, tab string, terms staff.Terms) error {
	people, err := staff.Read(data, tab)
	if err != nil {
		return err
	}
	contracts, notes, err := people.Contracts(r.model, terms)
	for _, note := range people.Notes {
		r.notes = append(r.notes, path+": "+note)
	}
	for _, note := range notes {
		r.notes = append(r.notes, fmt.Sprintf("%s:%d: %s", path, note.Row, note.Text))
	}
	for _, c := range contracts {
		r.model.Groups = append(r.model.Groups, c.Group)
	}
	r.sheet = &staffSheet{path, contracts}
	return err
}
