package workbook

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A look is a kind of cell.
type look int

const (
	titleLook look = iota
	subtitleLook
	headLook
	leftHeadLook
	uprightHeadLook // over a narrow slot
	nameLook
	textLook
	continuedLook // the times of a shift that goes on from the past
	pastLook
	numberLook
	slotLook
	hourLook // a slot that begins on the hour
	countLook
	missedLook
	looks
)

const (
	fontName   = "Calibri"
	textFormat = 49 // keeps a spreadsheet from reading a typed 9-17 as a date
	lineColour = "BFBFBF"
	inkColour  = "404040"
)

// palette alternates light and dark, so that neighbours differ in grey too. Black text reads on all.
var palette = []string{"FFE699", "8FB8E0", "9B8AC4", "C6E0B4", "F4A672", "DDEBF7", "6FB7A8", "F8CBDD"}

func fill(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func (k look) style() *excelize.Style {
	s := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: 11},
		Alignment: &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true},
		NumFmt:    textFormat,
	}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		s.Border = append(s.Border, excelize.Border{Type: side, Color: lineColour, Style: 1})
	}
	switch k {
	case titleLook, subtitleLook, leftHeadLook, nameLook:
		s.Alignment.Horizontal = "left"
	case uprightHeadLook, slotLook, hourLook, countLook, missedLook:
		s.Alignment.WrapText = false
		s.Font.Size = 9
	}
	switch k {
	case titleLook:
		s.Font.Size = 16
		s.Font.Bold = true
		s.Border = nil
	case subtitleLook:
		s.Border = nil
	case headLook, leftHeadLook:
		s.Font.Bold = true
		s.Fill = fill("E7E6E6")
	case uprightHeadLook:
		s.Alignment.TextRotation = 90
		s.Fill = fill("E7E6E6")
	case continuedLook:
		s.Font.Italic = true
	case pastLook:
		s.Font.Color = "595959"
		s.Fill = fill("F2F2F2")
	case numberLook, countLook:
		s.NumFmt = 0
	case hourLook:
		s.Border[0].Color = inkColour
	case missedLook:
		s.NumFmt = 0
		s.Font.Bold = true
		s.Font.Color = "FFFFFF"
		s.Fill = fill("A61C1C")
	}
	return s
}

func (w *writer) defineStyles() (err error) {
	for k := range looks {
		w.styles[k], err = w.file.NewStyle(k.style())
		if err != nil {
			return err
		}
	}
	w.faint, err = w.file.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Color: "808080"}})
	if err != nil {
		return err
	}
	w.fills = make([]int, len(palette))
	for i, colour := range palette {
		w.fills[i], err = w.file.NewConditionalStyle(&excelize.Style{Fill: fill(colour)})
		if err != nil {
			return err
		}
	}
	return nil
}

// colours fills the cells that hold work, given each symbol's text. They are rules, so that they follow edits.
// A pause stays white, and reads as a gap.
func (w *writer) colours(labels []string) (rules []excelize.ConditionalFormatOptions) {
	const mostRules, longestLabel = 64, 200 // past these, spreadsheets refuse the file
	worked := 0
	for symbol, label := range labels {
		switch {
		case label == "" || len(label) > longestLabel || len(rules) == mostRules:
		case grammar.Symbol(symbol) == w.Off:
			rules = append(rules, whereEqual(label, w.faint))
		case w.IsWork[symbol]:
			rules = append(rules, whereEqual(label, w.fills[worked%len(w.fills)]))
			worked++
		}
	}
	return rules
}

func whereEqual(label string, style int) excelize.ConditionalFormatOptions {
	quoted := `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	return excelize.ConditionalFormatOptions{Type: "cell", Criteria: "==", Value: quoted, Format: &style}
}
