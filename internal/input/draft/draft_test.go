package draft_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/draft"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// model returns nil if the table is refused. Otherwise its instance must be readable.
func model(t *testing.T, table string, inline bool) *roster.Model {
	t.Helper()
	d, dir := draft.Request{Data: []byte(table), Staff: draft.Staff{Count: 5}}, t.TempDir()
	if !inline {
		d.Path = "table"
		if os.WriteFile(filepath.Join(dir, d.Path), []byte(table), 0o600) != nil {
			t.Fatal("cannot write the table")
		}
	}
	written, err := draft.New(d)
	if err != nil {
		return nil
	}
	text := written.Text()
	instance, err := instances.Read(strings.NewReader(text), "draft.yaml", dir)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return instance.Model
}

func TestDraftsCoverTheirTables(t *testing.T) {
	for _, c := range []struct{ minutes, opens int }{{5, 9 * 60}, {15, 9*60 + 15}, {30, 21 * 60}, {60, 0}} {
		table := "branch code,time,no,\"Work: \"\"a\"\"\",total\n"
		for at := c.opens; at < c.opens+6*60; at += c.minutes {
			table += fmt.Sprintf("1042,%02d:%02d,7,1,1\n", at/60%24, at%60)
		}
		m := model(t, table, false)
		if m == nil || m.Clock.Minutes != c.minutes || len(m.Demand) != 1 || m.Grammar.Symbols[0] != `Work: "a"` {
			t.Fatalf("%+v: %+v", c, m)
		}
		first := slices.Index(m.Demand[0].Rows, 1)
		if m.Time(first) != fmt.Sprintf("%02d:%02d", c.opens/60, c.opens%60) {
			t.Errorf("%+v: demand begins at %s", c, m.Time(first))
		}
		result, err := solver.Solve(t.Context(), m, solver.Options{Gap: 0.2})
		if err != nil || result.Report.Under > 0 {
			t.Errorf("%+v: %+v, %v", c, result, err)
		}
	}
}

// FuzzDraft covers the readers of tables. What init infers must be what solve then reads.
func FuzzDraft(f *testing.F) {
	for _, seed := range []string{
		"time,till,rest\n08:00,1,2\n08:30,2,\nTotal,3,2\n",
		"Shop\n;8:00 AM;9:00 AM;sum\nDay;1,5;2;3,5\nlunch;0;1;1\n",
		"date\ttime\ttask\tstaff\n2024-04-22\t23:00-23:30\ta\t1\n2024-04-23\t00:00-00:30\tb\t2\n",
		"1 24\n" + strings.Repeat("1\n", 24),
		"hour,id,a\n8,1,1\n9,2,3\n", "from,to,a\n2024-04-22T08:00:00Z,09:00,1\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, table string) {
		linked, inline := model(t, table, false), model(t, table, true)
		if linked != nil && fmt.Sprint(linked.Demand) != fmt.Sprint(inline.Demand) {
			t.Errorf("solve reads %v, but init read %v", linked.Demand, inline.Demand)
		}
	})
}
