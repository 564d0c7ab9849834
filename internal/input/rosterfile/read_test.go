package rosterfile_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func FuzzRead(f *testing.F) {
	m := testkit.Parse(f, `{slots: 2, clock: {minutes: 60}, symbols: [a, "=b"], grammar: S -> a*,
		staff: [{name: Kim}, {name: "007"}]}`)
	f.Add("name,00:00,01:00\nKim,a,'=b\n7,a,a\n")
	f.Add(`{"rows": [{"name": "Kim", "symbols": ["a", "a"]}, {"symbols": ["a", "=b"]}]}`)
	f.Fuzz(func(t *testing.T, file string) {
		if r, _, err := rosterfile.Read(m, "file", []byte(file)); err == nil {
			if _, err := roster.Verify(t.Context(), m, r); err != nil {
				t.Errorf("a roster of the wrong shape was read: %v", err)
			}
		}
	})
}
