package instances

import (
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) slotIsDay() bool {
	return r.model.Clock != nil && r.model.Clock.Minutes == minutesPerDay
}

func (r *reader) readShifts(fields map[string]*yaml.Node) {
	n := fields["shifts"]
	if n == nil {
		return
	}
	if !r.slotIsDay() {
		r.fail(n, "shifts needs a clock with a slot for each day, such as clock: {day: Mon}")
	}
	r.model.Shifts = map[grammar.Symbol]roster.Shift{}
	for _, p := range r.pairs(n, "shifts") {
		if _, isSet := r.sets[p.key.Value]; isSet {
			r.fail(p.key, fmt.Sprintf("shifts is for single symbols, and %q is a set", p.key.Value))
		}
		r.model.Shifts[r.symbol(p.key, "shifts")] = r.shift(p.value, "shifts: "+p.key.Value)
	}
}

func (r *reader) shift(n *yaml.Node, key string) (shift roster.Shift) {
	fields := map[string]*yaml.Node{"time": n}
	if n.Kind == yaml.MappingNode {
		fields = r.fields(n, key, "time", "hours")
	}
	if fields["time"] == nil {
		r.fail(n, key+` needs a time, such as "07:00-15:00"`)
		return shift
	}
	written := r.scalar(fields["time"], key)
	first, second, _ := strings.Cut(strings.ReplaceAll(written, "–", "-"), "-")
	start, startErr := grammar.ParseTime(strings.TrimSpace(first))
	end, endErr := grammar.ParseTime(strings.TrimSpace(second))
	if startErr != nil || endErr != nil {
		r.fail(fields["time"], fmt.Sprintf(`%s: %q is not a period such as "07:00-15:00"`, key, written))
	}
	shift.Start = start % minutesPerDay
	shift.Length = when.Until(start, end)
	shift.Worked = shift.Length
	if hours := fields["hours"]; hours != nil {
		shift.Worked = r.minutes(hours, key+": hours")
		if shift.Worked > shift.Length {
			r.fail(hours, fmt.Sprintf("%s: hours, %s, is more than the %s of %s",
				key, hours.Value, text.Duration(shift.Length), written))
		}
	}
	return shift
}

// minutes reads a number of hours.
func (r *reader) minutes(n *yaml.Node, key string) int {
	minutes, err := staff.Minutes(r.scalar(n, key))
	r.check(n, key, err)
	return minutes
}
