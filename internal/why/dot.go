package why

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/page"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const dotHead = `digraph dag {
  graph [fontname=sans, fontsize=10, ranksep=0.35, nodesep=0.2]
  node [shape=box, fontname=sans, fontsize=10, height=0.2]
  edge [arrowsize=0.5]
`

const dotGrey = `, color=grey70, fontcolor=grey50`

// dotText keeps a name from closing its string or becoming an escape or an entity.
var dotText = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "<", "&lt;", ">", "&gt;")

// WriteDOT draws the view for Graphviz: boxes are OR nodes, dots are AND nodes, and ovals are leaves.
func (v *View) WriteDOT(w io.Writer) error {
	var out strings.Builder
	out.WriteString(dotHead)
	fmt.Fprintf(&out, "  label=\"\\n%s\"\n", v.legend())
	d := v.dag
	var leaves []string
	for n := d.Root(); n >= 0; n-- {
		used := n == d.Root() || n == v.asked || len(d.Parents().Of(n)) > 0
		if !used || v.repeatsParent(n) {
			continue
		}
		name := dotText.Replace(text.Line(v.name(n)))
		fmt.Fprintf(&out, "  n%d [label=\"%s\\n%s\"%s]\n", n, name, v.bounds(n)+v.nodeCut[n], v.style(n))
		v.writeAnds(&out, n, n, 0)
		if n < d.Empty() {
			leaves = append(leaves, fmt.Sprintf("n%d", n))
		}
	}
	slices.Reverse(leaves) // they stand at the foot, in the order of the row
	fmt.Fprintf(&out, "  {rank=sink; edge [style=invis]; %s}\n", strings.Join(leaves, " -> "))
	_, err := io.WriteString(w, out.String()+"}\n")
	return err
}

func (v *View) legend() string {
	legend := "bold: supports l    grey: entailed, l > u"
	if v.cut != nil && len(v.cut.Removed) > 0 {
		legend += "    orange: the cut"
	}
	if v.asked != grammar.None {
		legend += "    blue: the value asked about"
	}
	if v.lacksRing {
		legend += `\nforbid, runs and totals with per run on round the ring, and cannot be drawn for one row`
	}
	return legend
}

// repeatsParent reports whether a node only holds some alternatives of its one parent, under the same name.
// The normal form makes many such. They are drawn as part of the parent, unless the cut falls on them.
func (v *View) repeatsParent(n grammar.Node) bool {
	d := v.dag
	parents := d.Parents().Of(n)
	return n > d.Empty() && len(parents) == 1 && d.Span(parents[0].Parent) == d.Span(n) && v.nodeCut[n] == ""
}

// writeAnds hangs the Ands of n, with some more weight, from a box: that of n, or of the node that n repeats.
func (v *View) writeAnds(out *strings.Builder, box, n grammar.Node, more int64) {
	for i, and := range v.dag.Ands(n) {
		and.Weight += more
		if v.repeatsParent(and.Left) {
			v.writeAnds(out, box, and.Left, and.Weight)
			continue
		}
		id := v.dag.FirstAnd(n) + i
		var style, label string
		if weight := and.Weight + v.lower[and.Left] + v.lower[and.Right]; weight+v.outside[box] > v.limit {
			style = dotGrey
		} else if weight == v.lower[box] {
			style = ", penwidth=2"
		}
		if and.Weight > 0 {
			label = fmt.Sprintf(`, xlabel="+%v"`, v.decimal(and.Weight))
		}
		fmt.Fprintf(out, "  a%d [shape=point, height=0.07%s%s]\n", id, label, style)
		fmt.Fprintf(out, "  n%d -> a%d [dir=none, weight=4%s]\n", box, id, style)
		for _, child := range []grammar.Node{and.Left, and.Right} {
			if child != v.dag.Empty() {
				fmt.Fprintf(out, "  a%d -> n%d [dir=forward%s]\n", id, child, style)
			}
		}
	}
}

func (v *View) name(n grammar.Node) string {
	g := v.model.Grammar
	span := v.dag.Span(n)
	switch {
	case n < v.dag.Empty():
		return fmt.Sprintf("%s %d", g.Symbols[v.dag.Symbol(n)], span.Start)
	case span.Rule >= 0:
		return fmt.Sprintf("%s %d..%d", g.Rules[span.Rule].Name, span.Start, span.End-1)
	}
	return fmt.Sprintf("%d..%d", span.Start, span.End-1)
}

func (v *View) bounds(n grammar.Node) string {
	lower, upper := v.decimal(v.lower[n]).String(), v.decimal(v.limit-v.outside[n]).String()
	if v.lower[n] >= grammar.Infinite {
		lower = "∞"
	}
	if v.outside[n] >= grammar.Infinite {
		upper = "-∞"
	} else if v.limit == grammar.MaxWeight {
		upper = "∞"
	}
	return "l=" + lower + " u=" + upper
}

func (v *View) style(n grammar.Node) (style string) {
	if n < v.dag.Empty() {
		style = ", shape=oval"
	}
	const blue, orange = 4, 1
	switch {
	case n == v.asked:
		style += fmt.Sprintf(", style=filled, fillcolor=%q", page.Colour(blue))
	case v.cut != nil && slices.Contains(v.cut.Removed, n):
		style += fmt.Sprintf(", style=filled, peripheries=2, fillcolor=%q", page.Colour(orange))
	case v.lower[n]+v.outside[n] > v.limit:
		style += dotGrey
	}
	return style
}
