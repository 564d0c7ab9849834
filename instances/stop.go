package instances

import (
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
)

// A Stop says when a roster is good enough to end the search without a proof. A zero field never ends it.
type Stop struct {
	Gap  float64       // (cost - bound) / cost
	Time time.Duration // after which any roster will do
}

func (r *reader) readStop(fields map[string]*yaml.Node) {
	if fields["stop"] == nil {
		return
	}
	keys := r.fields(fields["stop"], "stop", "gap", "time")
	var err error
	if n := keys["gap"]; n != nil {
		r.stop.Gap, err = measure.ParseGap(r.scalar(n, "stop: gap"))
		r.check(n, "stop: gap", err)
	}
	if n := keys["time"]; n != nil {
		r.stop.Time, err = measure.ParseLimit(r.scalar(n, "stop: time"))
		r.check(n, "stop: time", err)
	}
}
