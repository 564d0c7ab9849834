package bench

// This file holds one solver's costs and bounds against the published ones.

import (
	"fmt"
	"io"
	"path"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const blank = "-"

// gap is the share of the cost that is not proved to be needed.
func (a answer) gap() float64 { return float64(a.cost-a.bound) / float64(max(a.cost, 1)) }

// excess is how far the cost is above the published one, in percent.
func (o *outcome) excess() (percent float64, ok bool) {
	switch {
	case o.cost == grammar.Infinite || o.published.cost == grammar.Infinite:
		return 0, false
	case o.published.cost == 0:
		return 0, o.cost == 0
	}
	return 100 * float64(o.cost-o.published.cost) / float64(o.published.cost), true
}

func writeRecords(w io.Writer, outcomes []outcome) error {
	records := text.Table{Header: []string{
		"instance", "status", "cost", "bound", "gap", "published", "vs published", "first roster", "seconds", "MB",
	}}
	var folders []string
	tallies := map[string]*tally{}
	for _, o := range outcomes {
		records.Rows = append(records.Rows, o.record())
		folder := path.Dir(o.day) + "/"
		if tallies[folder] == nil {
			folders = append(folders, folder)
			tallies[folder] = &tally{}
		}
		tallies[folder].add(&o)
	}
	summary := text.Table{
		Note: "Costs against the published ones. The means are over the open instances that got a roster.",
		Header: []string{
			"folder", "instances", "rosters", "proved", "above", "equal", "below", "open", "vs published", "gap",
		},
	}
	for _, folder := range folders {
		summary.Rows = append(summary.Rows, tallies[folder].row(folder))
	}
	_, err := io.WriteString(w, records.String()+"\n"+summary.String())
	return err
}

func (o *outcome) record() []string {
	gap, excess, firstRoster := blank, blank, blank
	if o.cost < grammar.Infinite {
		gap = measure.Gap(o.cost, o.bound)
	}
	if percent, ok := o.excess(); ok {
		excess = signedPercent(percent)
	}
	if o.firstRoster > 0 {
		firstRoster = fmt.Sprintf("%.2f", o.firstRoster)
	}
	published := finite(o.published.cost)
	if o.published.bound == grammar.Infinite {
		published = "infeasible"
	}
	return []string{
		o.day, o.status(), finite(o.cost), finite(o.bound), gap, published, excess,
		firstRoster, fmt.Sprintf("%.2f", o.seconds), o.megabytes(),
	}
}

func finite(cost roster.Cost) string {
	if cost == grammar.Infinite {
		return blank
	}
	return cost.String()
}

func signedPercent(percent float64) string {
	if percent == 0 {
		return "0.00%"
	}
	return fmt.Sprintf("%+.2f%%", percent)
}

// A tally sums up a folder. Wrong answers count only as instances.
type tally struct {
	instances, rosters, proved int
	above, equal, below        int
	open                       int // have a published cost, but no published proof

	measured     int     // of the open ones
	excess, gaps float64 // summed over those, in percent
}

func (t *tally) add(o *outcome) {
	t.instances++
	isOpen := o.published.cost < grammar.Infinite && !o.published.closed()
	if isOpen {
		t.open++
	}
	if o.proved() {
		t.proved++
	}
	if o.wrong || o.cost == grammar.Infinite {
		return
	}
	t.rosters++
	switch {
	case o.published.cost == grammar.Infinite:
	case o.cost > o.published.cost:
		t.above++
	case o.cost < o.published.cost:
		t.below++
	default:
		t.equal++
	}
	if excess, ok := o.excess(); ok && isOpen {
		t.measured++
		t.excess += excess
		t.gaps += 100 * o.gap()
	}
}

func (t *tally) row(folder string) []string {
	row := []string{folder}
	for _, count := range []int{t.instances, t.rosters, t.proved, t.above, t.equal, t.below, t.open} {
		row = append(row, strconv.Itoa(count))
	}
	if t.measured == 0 {
		return append(row, blank, blank)
	}
	measured := float64(t.measured)
	return append(row, signedPercent(t.excess/measured), fmt.Sprintf("%.2f%%", t.gaps/measured))
}
