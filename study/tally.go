package study

import "github.com/wcfg-lcg/wcfg-lcg/internal/base/page"

// A histogram counts how often each whole number was seen.
type histogram []int

func (h *histogram) add(value, times int) {
	for len(*h) <= value {
		*h = append(*h, 0)
	}
	(*h)[value] += times
}

func (h *histogram) merge(other histogram) {
	for value, times := range other {
		h.add(value, times)
	}
}

func (h histogram) count() (count int) {
	for _, times := range h {
		count += times
	}
	return count
}

func (h histogram) mean() float64 {
	sum := 0
	for value, times := range h {
		sum += value * times
	}
	return ratio(sum, h.count())
}

// cumulative returns, for each value, the percentage that is at most it.
func (h histogram) cumulative() (points []page.Point) {
	below, count := 0, h.count()
	for value, times := range h {
		below += times
		points = append(points, page.Point{X: float64(value), Y: ratio(100*below, count)})
	}
	return points
}

func (h histogram) percentile(percent float64) float64 {
	for _, p := range h.cumulative() {
		if p.Y >= percent {
			return p.X
		}
	}
	return 0
}

// ratio is 0 where there is nothing to measure.
func ratio[N int | float64](part, whole N) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// A tally holds the measures that add up over runs.
type tally struct {
	seconds, explaining                       float64
	sampled, droppable                        int // literals
	lengths, nogoods, lbds, backjumps, reuses histogram
	unsampled                                 bool
	runs, nodeLiterals                        int
	learnt, used                              census // the literals of nogoods; in used, once for each use
}

func (t *tally) merge(other *tally) {
	t.seconds += other.seconds
	t.explaining += other.explaining
	t.sampled += other.sampled
	t.droppable += other.droppable
	t.lengths.merge(other.lengths)
	t.nogoods.merge(other.nogoods)
	t.lbds.merge(other.lbds)
	t.backjumps.merge(other.backjumps)
	t.reuses.merge(other.reuses)
	t.unsampled = t.unsampled || other.unsampled
	t.runs += other.runs
	t.nodeLiterals += other.nodeLiterals
	t.learnt.merge(&other.learnt)
	t.used.merge(&other.used)
}

func (t *tally) figures(c Contender) []figure {
	explanations := t.explanationFigures()
	if c.Decomposition {
		explanations = blank(explanations)
	}
	return append(explanations, t.nogoodFigures()...)
}

func (t *tally) explanationFigures() []figure {
	return []figure{
		{"explanations", "explanations", float64(t.lengths.count())},
		{"length_mean", "length, mean", t.lengths.mean()},
		{"length_p50", "length, median", t.lengths.percentile(50)},
		{"length_p90", "length, 90th percentile", t.lengths.percentile(90)},
		{"length_p99", "length, 99th percentile", t.lengths.percentile(99)},
		{"droppable_percent", "droppable literals, %", t.droppablePercent()},
		{"explaining_percent", "time explaining, %", 100 * ratio(t.explaining, t.seconds)},
		{"explanation_microseconds", "µs an explanation", 1e6 * ratio(t.explaining, float64(t.lengths.count()))},
	}
}

// droppablePercent is absent for a strategy that names nodes, which gives no sample.
func (t *tally) droppablePercent() float64 {
	if t.unsampled {
		return absent
	}
	return 100 * ratio(t.droppable, t.sampled)
}

func (t *tally) nogoodFigures() []figure {
	reused := t.reuses[min(1, len(t.reuses)):].count()
	return []figure{
		{"nogood_length_mean", "nogood length, mean", t.nogoods.mean()},
		{"nogood_lbd_mean", "nogood LBD, mean", t.lbds.mean()},
		{"backjump_mean", "backjump, mean levels", t.backjumps.mean()},
		{"nogood_reuses_mean", "later uses of a nogood, mean", t.reuses.mean()},
		{"nogoods_reused_percent", "nogoods used again, %", 100 * ratio(reused, t.reuses.count())},
		{"node_literals", "node literals made, mean", ratio(t.nodeLiterals, t.runs)},
		{"nogood_node_percent", "nogood literals of nodes, %", t.learnt.percent(ofNode)},
		{"nogood_slot_percent", "  of slots, %", t.learnt.percent(ofSlot)},
		{"nogood_sum_percent", "  of sums and helpers, %", t.learnt.percent(ofSum)},
		{"used_node_percent", "  of nodes, in later uses, %", t.used.percent(ofNode)},
	}
}
