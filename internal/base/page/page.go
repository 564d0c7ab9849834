// Package page holds what the self-contained HTML pages share: their frame, colours and charts.
package page

import (
	"embed"
	"html/template"
)

//go:embed frame.html
var frame embed.FS

// New returns a template for a page. The text defines "title", "style" and "body",
// and may call "table", "chart", "strip" and "scatter".
func New(text string) *template.Template {
	return template.Must(template.Must(template.ParseFS(frame, "frame.html")).Parse(text))
}

// Colour returns the i-th colour of Okabe and Ito's palette, which colour-blind readers can tell apart.
// They repeat after Colours.
func Colour(i int) string {
	return [Colours]string{"#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442"}[i%Colours]
}

// Colours is the size of the palette.
const Colours = 7
