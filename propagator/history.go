package propagator

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A history reads a node's past bounds off the trail of nodeBounds, by linking the entries of each node.
type history struct {
	bounds *nodeBounds
	latest []int32 // for each node, its last entry counted from 1, or 0
	links  []link  // for each entry
}

type link struct {
	earlier int32 // the node's entry before this one, as in latest
	time    int32 // of the solver, when the run that made the entry began
	oldest  int32 // the node's first entry, counted from 0
}

// catchUp links the entries of a run that began at that time, and returns them.
func (h *history) catchUp(time int) []savedNode {
	entries := h.bounds.trail[len(h.links):]
	for _, entry := range entries {
		l := link{h.latest[entry.at], int32(time), int32(len(h.links))}
		if l.earlier > 0 {
			l.oldest = h.links[l.earlier-1].oldest
		}
		h.links = append(h.links, l)
		h.latest[entry.at] = int32(len(h.links))
	}
	return entries
}

// rewind forgets the entries that nodeBounds is about to restore.
func (h *history) rewind() {
	kept := h.bounds.checkpoints[len(h.bounds.checkpoints)-1].trail
	for i, l := range slices.Backward(h.links[kept:]) {
		h.latest[h.bounds.trail[kept+i].at] = l.earlier
	}
	h.links = h.links[:kept]
}

// at returns a node's bounds after the runs that began by that time.
func (h *history) at(n grammar.Node, time int) explain.Weights {
	then := &h.bounds.nodes[n]
	for entry := h.latest[n]; entry > 0 && int(h.links[entry-1].time) > time; entry = h.links[entry-1].earlier {
		then = &h.bounds.trail[entry-1].was
	}
	return explain.Weights{then.lower, then.outside}
}

// atRoot returns a node's bounds before any decision.
func (h *history) atRoot(n grammar.Node) explain.Weights {
	then := &h.bounds.nodes[n]
	if entry := h.latest[n]; entry > 0 {
		then = &h.bounds.trail[h.links[entry-1].oldest].was
	}
	return explain.Weights{then.lower, then.outside}
}
