package report

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/poster"
)

func (s *Solution) writeHTML(w io.Writer) error {
	p := poster.Poster{Name: text.Line(s.Name), Changes: s.Changes}
	p.Office = poster.Office{Summary: s.Summary() + " (" + s.effort() + ")", Verdict: s.Verdict()}
	if s.Name == "" && s.Model != nil && s.Model.Source != "standard input" {
		file := filepath.Base(s.Model.Source)
		p.Name = text.Line(strings.TrimSuffix(file, filepath.Ext(file)))
	}
	if s.Report != nil {
		p.Rota = s.Rota()
		p.RollOut = s.rolledOutOrLap()
		p.Glyphs = s.glyphs()
		tables := []text.Table{s.costTable(), s.weightTable(), s.shortfallTable(), s.penaltyTable()}
		p.Office.Tables = slices.DeleteFunc(tables, func(t text.Table) bool { return t.Rows == nil })
		p.Office.Departures = s.edits()
		p.Office.Convergence = s.convergence()
	}
	return p.Write(w)
}
