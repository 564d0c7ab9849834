package auto_test

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/spine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A fuse is a context that ends after so many looks at it.
type fuse struct {
	context.Context
	length int64
	looks  atomic.Int64
}

func (f *fuse) Err() error {
	if f.looks.Add(1) > f.length {
		return context.Canceled
	}
	return nil
}

// Each stage must look at the context in step with its work, here at least once a slot, and give up when it ends.
func TestEachStageOfTheSetUpHeedsItsContext(t *testing.T) {
	const slots = 200
	m := testkit.Parse(t, `{slots: 200, symbols: [work, rest], forbid: ["work{5}"], demand: {work: 1}, cost: {work: 1},
  staff: 2, totals: [{of: work, max: 120}, {of: work, count: runs, max: 70}]}`)
	p, err := compile.Compile(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	rows := roster.Roster{make(roster.Row, slots), make(roster.Row, slots)}
	for name, stage := range map[string]func(context.Context) error{
		"compile": func(ctx context.Context) error { return errorOf(compile.Compile(ctx, m)) },
		"fold":    func(ctx context.Context) error { return errorOf(p.FoldWithin(ctx, 200_000)) },
		"relax":   func(ctx context.Context) error { return errorOf(pricing.Relax(ctx, p)) },
		"spine":   func(ctx context.Context) error { return errorOf(spine.NewTeams(ctx, p)) },
		"flow":    func(ctx context.Context) error { return errorOf(flow.BuildUnfolded(ctx, p, nil)) },
		"verify":  func(ctx context.Context) error { return errorOf(roster.Verify(ctx, m, rows)) },
	} {
		whole := &fuse{Context: t.Context(), length: 1 << 60}
		if err := stage(whole); err != nil || whole.looks.Load() < slots {
			t.Fatalf("%s looked %d times, and gave %v", name, whole.looks.Load(), err)
		}
		const parts, afterwards = 12, 10
		for part := range int64(parts + 1) {
			f := &fuse{Context: t.Context(), length: (whole.looks.Load() - 1) * part / parts}
			if err := stage(f); !errors.Is(err, context.Canceled) || f.looks.Load() > f.length+afterwards {
				t.Errorf("%s, stopped after %d looks, went on to %d and gave %v", name, f.length, f.looks.Load(), err)
			}
		}
	}
}

func errorOf[Result any](_ Result, err error) error { return err }
