package measure_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
)

func TestMeansLeaveTheirValuesAlone(t *testing.T) {
	for _, c := range []struct {
		values            []float64
		geometric, median float64
	}{
		{[]float64{7}, 7, 7}, {[]float64{8, 2}, 4, 5}, {[]float64{9, 1, 3}, 3, 3},
		{[]float64{1e300, 1, 1e300, 1}, 1e150, 5e299},
	} {
		values := slices.Clone(c.values)
		geometric, median := measure.GeometricMean(values), measure.Median(values)
		if math.Abs(geometric/c.geometric-1) > 1e-9 || median != c.median || !slices.Equal(values, c.values) {
			t.Errorf("%v: got %v and %v, and the values are now %v", c, geometric, median, values)
		}
	}
}

func TestFiguresHaveThreeDigits(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 0.012345: "0.0123", 1.5: "1.5", 999.4: "999", 999.5: "1000", 1234567.8: "1234568",
	} {
		if got := measure.Number(value); got != want {
			t.Errorf("%v is written %s, want %s", value, got, want)
		}
	}
	for c, want := range map[struct{ cost, bound int64 }]string{
		{0, 0}: "0%", {7, 7}: "0%", {3, 2}: "33.3%", {5, 0}: "100%", {100000, 99999}: "0.001%",
	} {
		if got := measure.Gap(c.cost, c.bound); got != want {
			t.Errorf("%+v has the gap %s, want %s", c, got, want)
		}
	}
}

func TestAGapIsAShare(t *testing.T) {
	for written, want := range map[string]float64{"0": 0, "1": 1, "0.25": 0.25, "1%": 0.01, "50 %": 0.5, "100%": 1} {
		if got, err := measure.ParseGap(written); err != nil || got != want {
			t.Errorf("%s: got %v, %v", written, got, err)
		}
	}
	for _, written := range []string{"", "%", "5", "-0.1", "101%", "NaN", "1%%", "0,5"} {
		if got, err := measure.ParseGap(written); err == nil {
			t.Errorf("%q is read as %v", written, got)
		}
	}
}

func TestALimitIsATimeOrSeconds(t *testing.T) {
	for written, want := range map[string]time.Duration{
		"0": 0, "10": 10 * time.Second, "0.5": 500 * time.Millisecond, "2m": 2 * time.Minute, "1h30m": 90 * time.Minute,
	} {
		if got, err := measure.ParseLimit(written); err != nil || got != want {
			t.Errorf("%s: got %v, %v", written, got, err)
		}
	}
	for _, written := range []string{"", "-1", "-1s", "soon", "1d", "1:30"} {
		if got, err := measure.ParseLimit(written); err == nil {
			t.Errorf("%q is read as %v", written, got)
		}
	}
}
