package solver

import (
	"strings"
	"testing"
)

func TestNothingIsWrittenThroughAShutOutlet(t *testing.T) {
	var written strings.Builder
	w := outletWriter{&outlet{}, &written}
	_, before := w.Write([]byte("in time"))
	w.outlet.shut()
	_, after := w.Write([]byte("late"))
	if before != nil || after == nil || written.String() != "in time" {
		t.Errorf("wrote %q, with %v and then %v", written.String(), before, after)
	}
}
