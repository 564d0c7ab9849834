package solver

import (
	"context"
	"encoding/binary"
	"runtime"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A trial verifies some rows of a roster, to learn how long all would take.
type trial struct {
	model  *roster.Model
	groups []roster.Group // of one each
	rows   roster.Roster  // distinct, since repeats take little time
}

func newTrial(m *roster.Model, r roster.Roster) *trial {
	t := &trial{model: m}
	seen := map[string]bool{}
	var key []byte
	for _, g := range m.Groups {
		rows := r[:g.Count]
		r = r[g.Count:]
		for member, row := range rows {
			key = binary.AppendUvarint(key[:0], uint64(g.Start))
			for _, symbol := range row {
				key = binary.AppendUvarint(key, uint64(symbol))
			}
			if !seen[string(key)] {
				seen[string(key)] = true
				alone := g
				alone.Count, alone.Continues = 1, false
				if g.Past != nil {
					alone.Past = []roster.Row{g.PastOf(member)}
				}
				t.groups = append(t.groups, alone)
				t.rows = append(t.rows, row)
			}
		}
	}
	return t
}

// sample returns so many of the rows, evenly spread, with a model of just their rules.
func (t *trial) sample(size int) (*roster.Model, roster.Roster) {
	m := *t.model
	m.Groups, m.Demand, m.Cover, m.Together = nil, nil, nil, nil
	var rows roster.Roster
	for i := range size {
		at := i * len(t.rows) / size
		m.Groups = append(m.Groups, t.groups[at])
		rows = append(rows, t.rows[at])
	}
	return &m, rows
}

// estimate takes larger samples until one is long enough to time.
func (t *trial) estimate(ctx context.Context) time.Duration {
	const longEnough, growth = 200 * time.Millisecond, 4
	timeOf := func(size int) time.Duration {
		m, rows := t.sample(size)
		began := time.Now()
		_, _ = roster.Verify(ctx, m, rows) // only its time matters
		return time.Since(began)
	}
	setUp := timeOf(0)
	for size := runtime.GOMAXPROCS(0); size < len(t.rows) && ctx.Err() == nil; size *= growth {
		if took := timeOf(size) - setUp; took > max(longEnough, setUp) {
			return setUp + took/time.Duration(size)*time.Duration(len(t.rows))
		}
	}
	return timeOf(len(t.rows))
}
