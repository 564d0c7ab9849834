package bench

import (
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Results has an outcome for each day and solver.
type Results struct {
	plan   *Plan
	days   [][]outcome
	unkept []error // for each roster that could not be written
}

func (o *outcome) status() string {
	switch {
	case errors.Is(o.fault, errUnsuited):
		return "unsuited"
	case o.fault != nil:
		return "failed"
	case o.wrong:
		return "wrong"
	case o.closed() && o.cost == grammar.Infinite:
		return "infeasible"
	case o.closed():
		return "optimal"
	case o.cost < grammar.Infinite:
		return "feasible"
	}
	return "unknown"
}

func (o *outcome) proved() bool { return o.status() == "optimal" || o.status() == "infeasible" }

func (o *outcome) megabytes() string { return strconv.FormatInt(o.peak>>20, 10) }

func (o *outcome) cell() string {
	switch o.status() {
	case "unsuited":
		return "-"
	case "optimal", "infeasible":
		return measure.Number(o.seconds)
	case "feasible":
		return fmt.Sprintf("(%v, gap %s)", o.cost, measure.Gap(o.cost, o.bound))
	case "unknown":
		return "(no roster)"
	}
	return o.status()
}

func (o *outcome) summary() string {
	if o.fault != nil {
		return fmt.Sprintf("%s, %s: %v", o.day, o.solver, o.fault)
	}
	summary := fmt.Sprintf("%s, %s: %s after %.2fs", o.day, o.solver, o.status(), o.seconds)
	if o.cost < grammar.Infinite && !o.closed() {
		summary += fmt.Sprintf(", cost %v, bound %v", o.cost, o.bound)
	}
	return summary
}

// Faults names each answer that contradicts the table of optima, and each roster that was not kept.
func (r *Results) Faults() error {
	faults := slices.Clone(r.unkept)
	for _, o := range slices.Concat(r.days...) {
		if o.wrong {
			faults = append(faults, fmt.Errorf("%s on %s contradicts the known answer", o.solver, o.day))
		}
	}
	return errors.Join(faults...)
}

// ratio divides the time of the fastest other solver by that of the first.
// If no other has a proof, it is only a least value.
func (r *Results) ratio(day []outcome) (ratio float64, atLeast, ok bool) {
	fastest := math.Inf(1)
	atLeast = true
	for _, o := range day[1:] {
		if o.proved() {
			fastest = min(fastest, o.seconds)
			atLeast = false
		} else if o.fault == nil && !o.wrong {
			fastest = min(fastest, r.plan.TimeLimit.Seconds())
		}
	}
	return fastest / day[0].seconds, atLeast, day[0].proved() && !math.IsInf(fastest, 1)
}

// Write writes "text" or "csv".
func (r *Results) Write(w io.Writer, format string) error {
	if format == "csv" {
		return r.writeCSV(w)
	}
	if len(r.plan.Solvers) == 1 {
		return writeRecords(w, slices.Concat(r.days...))
	}
	table := text.Table{
		Note:   "Seconds to a proof, or the state at the limit; peak MB; the fastest other's time over the first's.",
		Header: []string{"day"},
	}
	for _, solver := range r.plan.Solvers {
		table.Header = append(table.Header, solver, "MB")
	}
	table.Header = append(table.Header, "ratio")
	for _, day := range r.days {
		table.Rows = append(table.Rows, r.row(day))
	}
	_, err := io.WriteString(w, table.String()+r.means())
	return err
}

func (r *Results) row(day []outcome) []string {
	row := []string{day[0].day}
	for _, o := range day {
		row = append(row, o.cell(), o.megabytes())
	}
	switch ratio, atLeast, ok := r.ratio(day); {
	case !ok:
		return row
	case atLeast:
		return append(row, ">"+measure.Number(ratio))
	default:
		return append(row, measure.Number(ratio))
	}
}

// means sums up the ratios of each folder, and of all. It is empty if there are none.
func (r *Results) means() string {
	var folders []string
	ratios := map[string][]float64{}
	for _, day := range r.days {
		ratio, _, ok := r.ratio(day)
		if !ok {
			continue
		}
		folder := path.Dir(day[0].day) + "/"
		if ratios[folder] == nil {
			folders = append(folders, folder)
		}
		ratios[folder] = append(ratios[folder], ratio)
		ratios["all"] = append(ratios["all"], ratio)
	}
	if len(folders) == 0 {
		return ""
	}
	table := text.Table{Header: []string{"ratios", "days", "geometric mean", "least"}}
	for _, folder := range append(folders, "all") {
		all := ratios[folder]
		mean, least := measure.Number(measure.GeometricMean(all)), measure.Number(slices.Min(all))
		table.Rows = append(table.Rows, []string{folder, strconv.Itoa(len(all)), mean, least})
	}
	return "\n" + table.String()
}

func (r *Results) writeCSV(w io.Writer) error {
	records := [][]string{{
		"instance", "solver", "status", "cost", "bound", "gap", "seconds", "peak_mb", "ratio",
		"published", "vs_published_percent", "first_roster_seconds",
	}}
	for _, day := range r.days {
		for _, o := range day {
			var cost, bound, gap, ratio, published, excess, firstRoster string
			if o.bound < grammar.Infinite {
				bound = o.bound.String()
			}
			if o.cost < grammar.Infinite {
				cost = o.cost.String()
				gap = fmt.Sprintf("%.6f", o.gap())
			}
			if o.proved() && day[0].proved() {
				ratio = measure.Number(o.seconds / day[0].seconds)
			}
			if o.published.cost < grammar.Infinite {
				published = o.published.cost.String()
			}
			if percent, ok := o.excess(); ok {
				excess = fmt.Sprintf("%.4f", percent)
			}
			if o.firstRoster > 0 {
				firstRoster = fmt.Sprintf("%.4f", o.firstRoster)
			}
			seconds := fmt.Sprintf("%.4f", o.seconds)
			records = append(records, []string{
				o.day, o.solver, o.status(), cost, bound, gap, seconds, o.megabytes(), ratio,
				published, excess, firstRoster,
			})
		}
	}
	return sheet.WriteCSV(w, records, "vs_published_percent")
}
