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
		if !r.runs[i].refused() {
			total.merge(&r.runs[i].tally)
		}
	}
	return runs, total
}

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
	var proved, refused, linearTotals float64
	var ands []float64
	for _, one := range runs {
		if one.proved() {
			proved++
		}
		if one.refused() {
			refused++
		}
		linearTotals += one.measured(one.linearTotals)
		ands = append(ands, andsOf(one))
	}
	count := float64(len(runs))
	tallied := total.figures(r.contenders[contender])
	if refused == count {
		tallied = blank(tallied)
	}
	return slices.Concat(
		[]figure{{"runs", "runs", count}, {"proved", "proved", proved}, {"too_large", "too large to run", refused}},
		spread("conflicts", "conflicts", runs, conflictsOf),
		spread("seconds", "seconds", runs, secondsOf),
		tallied,
		[]figure{
			{"dag_ands", "AND nodes, geometric mean", measure.GeometricMean(ands)},
			{"linear_totals", "sums beside the DAG, mean", linearTotals / count},
		},
	)
}

func (r *Report) header() []string {
	header := []string{""}
	for _, c := range r.contenders {
		header = append(header, c.Name)
	}
	return header
}

// instances lists each name once, in the order of the plan.
func (r *Report) instances() (names []string) {
	for _, one := range r.runs {
		if !slices.Contains(names, one.instance) {
			names = append(names, one.instance)
		}
	}
	return names
}

func (r *Report) runsOn(instance string, contender int) []*run {
	runs, _ := r.runsOf(contender)
	return slices.DeleteFunc(runs, func(one *run) bool { return one.instance != instance })
}

// notes says why runs were refused.
func (r *Report) notes() (notes []string) {
	for _, one := range r.runs {
		note := fmt.Sprintf("%s, %s: %s", one.instance, one.contender, one.refusal)
		if one.refused() && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

func (r *Report) sideBySide(title, note string, figures func(contender int) []figure) text.Table {
	t := text.Table{Title: title, Note: note, Header: r.header()}
	for contender := range r.contenders {
		for i, f := range figures(contender) {
			if contender == 0 {
				t.Rows = append(t.Rows, []string{f.label})
			}
			t.Rows[i] = append(t.Rows[i], cell(f.value))
		}
	}
	return t
}

func (r *Report) byInstance(title string, of func(*run) float64) text.Table {
	t := text.Table{
		Title:  title,
		Note:   "Median (least-most) over the seeds; * if a run had no proof.",
		Header: r.header(),
	}
	for _, instance := range r.instances() {
		row := []string{instance}
		for contender := range r.contenders {
			row = append(row, overSeeds(r.runsOn(instance, contender), of))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// overSeeds writes the median and the range of a measure over the runs on one instance.
func overSeeds(runs []*run, of func(*run) float64) string {
	var values []float64
	mark := ""
	for _, one := range runs {
		if value := of(one); !isAbsent(value) {
			values = append(values, value)
		}
		if !one.proved() {
			mark = "*"
		}
	}
	if len(values) == 0 {
		return mark + cell(absent)
	}
	least, most := cell(slices.Min(values)), cell(slices.Max(values))
	return fmt.Sprintf("%s%s (%s-%s)", mark, cell(measure.Median(values)), least, most)
}

func (r *Report) sizes() text.Table {
	t := text.Table{Title: "AND nodes of all rows' DAGs", Header: r.header()}
	for _, instance := range r.instances() {
		row := []string{instance}
		for contender := range r.contenders {
			first := r.runsOn(instance, contender)[0]
			row = append(row, cell(first.measured(first.ands)))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (r *Report) tables() []text.Table {
	note := "A run without a proof counts with what it had spent at the limit."
	if len(r.notes()) > 0 {
		note += " One too large to run leaves no mean over all runs."
	}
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
		r.byInstance("Nogood length", nogoodLengthOf), r.sizes(),
	}
}
