package roster

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// A task is a row to parse from a start rule.
type task struct {
	start  int
	row    Row
	result derivation
}

// parseAll returns the derivation of each row. Parsing is most of a verification, and comes after the time limit,
// so it takes all cores. Large teams repeat their rows, which are parsed once.
func (m *Model) parseAll(ctx context.Context, r Roster) ([]*derivation, error) {
	tasks, derivations := m.listTasks(r)
	network := newNetwork(m.Grammar, m.Soft)
	var taken atomic.Int64
	var stopped atomic.Bool
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(tasks)) {
		workers.Go(func() {
			for next := taken.Add(1); int(next) <= len(tasks) && !stopped.Load(); next = taken.Add(1) {
				t := tasks[next-1]
				var err error
				t.result, err = network.parse(ctx, t.start, t.row)
				if err != nil {
					stopped.Store(true)
				}
			}
		})
	}
	workers.Wait()
	if stopped.Load() {
		return nil, ctx.Err()
	}
	return derivations, nil
}

// listTasks returns the distinct tasks, and where each row's result will be.
func (m *Model) listTasks(r Roster) (tasks []*task, results []*derivation) {
	type key struct {
		start int
		row   string
	}
	known := map[key]*task{}
	letters := make([]rune, m.Slots)
	for i := range m.Groups {
		for range m.Groups[i].Count {
			row := r[len(results)]
			for slot, symbol := range row {
				letters[slot] = rune(symbol)
			}
			k := key{m.Groups[i].Start, string(letters)}
			t := known[k]
			if t == nil {
				t = &task{start: k.start, row: row}
				known[k] = t
				tasks = append(tasks, t)
			}
			results = append(results, &t.result)
		}
	}
	return tasks, results
}
