package poster

import (
	"fmt"
	"html/template"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// A look is how a symbol is drawn.
type look struct {
	Name, Glyph string
	Times       string // of a shift that a symbol stands for
	IsOff       bool
	Style       template.CSS // never holds a user's text
	fill        string
}

const (
	darkInk  = "#16202c"
	lightInk = "#fff"
	slate    = "#9aa8b8"
)

// Neighbours in the palette differ in lightness, so that they can be told apart in grey.
var palette = []struct{ fill, ink string }{
	{"#fbdc96", darkInk}, {"#86b9e6", darkInk}, {"#2b4a75", lightInk}, {"#b5e3cd", darkInk},
	{"#8d4f80", lightInk}, {"#ee9f7c", darkInk}, {"#3f7354", lightInk},
}

var greys = []string{"#e1e4e9", "#fff", "#c3c9d1"}

// looksOf gives colours to work and to what is in demand. Pauses are pale.
func looksOf(r *rota.Rota, glyphs []rune) (looks []look) {
	wanted := r.Wanted()
	coloured, pale := 0, 0
	for i, name := range r.Model.Grammar.Symbols {
		symbol := grammar.Symbol(i)
		l := look{Name: text.Line(name), Glyph: string(glyphs[i]), IsOff: symbol == r.Off, fill: slate}
		if shift, exists := r.Model.Shifts[symbol]; exists {
			clock := grammar.Clock{Start: shift.Start, Minutes: shift.Length}
			l.Times = clock.Time(0) + "–" + clock.Time(1)
		}
		switch {
		case l.IsOff:
		case r.IsWork[i] || wanted[i]:
			colour := palette[coloured%len(palette)]
			l.fill = colour.fill
			l.Style = paint(colour.fill, colour.ink, "#fff5", coloured/len(palette))
			coloured++
		default:
			l.Style = paint(greys[pale%len(greys)], darkInk, "#0002", pale/len(greys))
			pale++
		}
		looks = append(looks, l)
	}
	return looks
}

// paint adds stripes, at an angle of their own, for each turn after turn 0. They are slow to print, so they come last.
func paint(fill, ink, stripe string, turn int) template.CSS {
	stripes := ""
	if turn > 0 {
		stripes = fmt.Sprintf("repeating-linear-gradient(%ddeg, %s 0 2px, #fff0 2px 5px), ", 45*turn, stripe)
	}
	return template.CSS(fmt.Sprintf("background: %s%s; color: %s;", stripes, fill, ink))
}
