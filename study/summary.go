package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// runsOf relies on each round holding the contenders in order.
func (r *Report) runsOf(contender int) (runs []*run, total *tally) {
	total = &tally{}
	for i := contender; i < len(r.runs); i += len(r.contenders) {
		runs = append(runs, r.runs[i])
		total.merge(&r.runs[i].tally)
	}
	return runs, total
}

func conflictsOf(r *run) float64 { return float64(max(r.conflicts, 1)) }
func secondsOf(r *run) float64   { return max(r.seconds, 1e-6) }

// spread gives the geometric mean over all runs, and the least and greatest of those over one seed's.
func spread(key, label string, runs []*run, of func(*run) float64) []figure {
	var all []float64
	bySeed := map[uint64][]float64{}
	for _, r := range runs {
		all = append(all, of(r))
		bySeed[r.seed] = append(bySeed[r.seed], of(r))
	}
	least, most := math.Inf(1), 0.0
	for _, values := range bySeed {
		mean := measure.GeometricMean(values)
		least = min(least, mean)
		most = max(most, mean)
	}
	return []figure{
		{key, label + ", geometric mean", measure.GeometricMean(all)},
		{key + "_best_seed", "  with the best seed", least},
		{key + "_worst_seed", "  with the worst seed", most},
	}
}

func (r *Report) search(contender int) []figure {
	runs, total := r.runsOf(contender)
	proved := slices.DeleteFunc(slices.Clone(runs), func(r *run) bool { return !r.proved() })
	return slices.Concat(
		[]figure{{"runs", "runs", float64(len(runs))}, {"proved", "proved", float64(len(proved))}},
		spread("conflicts", "conflicts", runs, conflictsOf),
		spread("seconds", "seconds", runs, secondsOf),
		total.figures(),
	)
}

func (r *Report) sideBySide(title, note string, figures func(contender int) []figure) text.Table {
	t := text.Table{Title: title, Note: note, Header: append([]string{""}, r.contenders...)}
	for contender := range r.contenders {
		for i, f := range figures(contender) {
			if contender == 0 {
				t.Rows = append(t.Rows, []string{f.label})
			}
			t.Rows[i] = append(t.Rows[i], measure.Number(f.value))
		}
	}
	return t
}

func (r *Report) byInstance(title string, of func(*run) float64) text.Table {
	t := text.Table{
		Title:  title,
		Note:   "Median (least-most) over the seeds; * if a run had no proof.",
		Header: append([]string{""}, r.contenders...),
	}
	for _, first := range r.runs {
		if slices.ContainsFunc(t.Rows, func(row []string) bool { return row[0] == first.instance }) {
			continue
		}
		row := []string{first.instance}
		for contender := range r.contenders {
			runs, _ := r.runsOf(contender)
			row = append(row, overSeeds(runs, first.instance, of))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// overSeeds writes the median and the range of a measure over the runs on one instance.
func overSeeds(runs []*run, instance string, of func(*run) float64) string {
	var values []float64
	mark := ""
	for _, one := range runs {
		if one.instance != instance {
			continue
		}
		values = append(values, of(one))
		if !one.proved() {
			mark = "*"
		}
	}
	least, most := measure.Number(slices.Min(values)), measure.Number(slices.Max(values))
	return fmt.Sprintf("%s%s (%s-%s)", mark, measure.Number(measure.Median(values)), least, most)
}

func (r *Report) tables() []text.Table {
	note := "A run without a proof counts with what it had spent at the limit."
	if r.cutShort {
		note += " The study was stopped early."
	}
	pairwise := text.Table{Title: "Pairwise on those events", Header: []string{"", "shorter", "equal", "longer"}}
	for _, p := range r.pairs() {
		pairwise.Rows = append(pairwise.Rows, []string{
			p.First + " against " + p.Second, strconv.Itoa(p.Shorter), strconv.Itoa(p.Equal), strconv.Itoa(p.Longer),
		})
	}
	return []text.Table{
		r.sideBySide("Each in its own search", note, r.search),
		r.sideBySide("All on the same sampled events", "", func(contender int) []figure {
			figures, _ := r.sameEvents(contender)
			return figures
		}),
		pairwise, r.byInstance("Conflicts", conflictsOf), r.byInstance("Seconds", secondsOf),
	}
}
