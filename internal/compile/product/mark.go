package product

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A Mark stands for what a derivation adds to some sums by passing through a node, such as a run that begins there.
// 0 is no mark. It is kept in the node's Span, as a Rule below -1, so it outlives whatever cuts the DAG down.
type Mark int32

// MarkOf returns the mark of the node that has the span.
func MarkOf(span grammar.Span) Mark { return Mark(max(-1-span.Rule, 0)) }

func (m Mark) span(start, end int32) grammar.Span {
	return grammar.Span{Start: start, End: end, Rule: -1 - int32(m)}
}

func unmarked(span grammar.Span) grammar.Span {
	span.Rule = max(span.Rule, -1)
	return span
}
