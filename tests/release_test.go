package tests

import (
	"strings"
	"testing"
)

// TestFilesOfTheReleaseKeepTheirMeaning opens files that must never be written again. The release's init and
// generate wrote the instances, but for keys.yaml and plain.json; its solve wrote the rosters and found the costs.
func TestFilesOfTheReleaseKeepTheirMeaning(t *testing.T) {
	const dir = "testdata/release"
	for instance, cost := range map[string]string{
		"generate.yaml":    "15",
		"personal.yaml":    "256",
		"init.yaml":        "15",
		"init-inline.yaml": "15",
		"keys.yaml":        "29.75",
		"plain.json":       "9",
	} {
		t.Run(instance, func(t *testing.T) {
			solved := shell(t, dir, "wcfg-lcg solve "+instance)
			if !strings.Contains(solved, "optimal: cost "+cost+" (") {
				t.Errorf("want the cost %s, got\n%s", cost, solved)
			}
			stem, _, _ := strings.Cut(instance, ".")
			for _, roster := range []string{stem + ".roster.json", stem + ".roster.csv"} {
				verified := shell(t, dir, "wcfg-lcg verify "+instance+" "+roster)
				// A note on the roster would mean that a name or a heading is no longer known.
				if !strings.HasSuffix(verified, "valid: cost "+cost+"\n") || strings.Contains(verified, roster) {
					t.Errorf("%s: want the cost %s, got\n%s", roster, cost, verified)
				}
			}
		})
	}
}
