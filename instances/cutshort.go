package instances

import (
	"cmp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// checkTotalsWithPasts does for each total what had to wait until everyone's past was known.
func (r *reader) checkTotalsWithPasts(map[string]*yaml.Node) {
	if r.reach == 0 {
		return
	}
	m := r.model
	for i, entries := range r.totalEntries {
		totals, groups := m.Totals, m.Groups
		if i > 0 {
			totals, groups = m.Groups[i-1].Totals, m.Groups[i-1:i]
		}
		lengths := pastLengths(groups)
		for k, entry := range entries {
			r.checkTotal(entry, &totals[k], lengths)
		}
	}
}

// checkTotal checks a total that holds after pasts of some lengths.
func (r *reader) checkTotal(entry *yaml.Node, t *roster.Total, pasts []int) {
	if !r.check(entry, "totals", r.model.CheckTotal(t)) {
		return
	}
	if t.Min == nil || *t.Min == 0 || t.Periods.Length == 0 || r.model.Cycle != roster.NoCycle {
		return
	}
	per := r.fields(entry, "an entry of totals", totalKeys...)["per"]
	for _, past := range pasts {
		if remark := r.cutShort(t.Periods, past); remark != "" {
			if past == 0 && slices.Max(pasts) > 0 {
				remark += ", for those without a past"
			}
			r.note(per, "totals: "+remark)
		}
	}
}

// cutShort tells of the periods in which min does not hold. It is silent if whole periods contain them all.
func (r *reader) cutShort(periods roster.Periods, past int) string {
	slots, step := r.model.Slots, cmp.Or(periods.Step, periods.Length)
	firstWhole := number.Mod(periods.From+past, step) - past
	lastWhole := firstWhole + number.Floor(slots-periods.Length-firstWhole, step)*step
	if lastWhole < firstWhole || lastWhole+periods.Length <= 0 {
		if past > 0 {
			return "a past is too short to fill a period that ends in the row, so min holds nowhere after it"
		}
		return "the row is too short for a whole period, so min holds nowhere"
	}
	var ends []string
	atStart := firstWhole > -past && firstWhole-step+periods.Length > 0
	if atStart && past == 0 {
		ends = append(ends, "start")
	}
	if lastWhole+periods.Length < slots && lastWhole+step < slots {
		ends = append(ends, "end")
	}
	var causes []string
	if atStart && past > 0 {
		causes = append(causes, "the start of a past")
	}
	if ends != nil {
		causes = append(causes, "the row's "+strings.Join(ends, " or "))
	}
	if causes == nil {
		return ""
	}
	return "min does not hold in a period that is cut short by " + strings.Join(causes, " or ")
}
