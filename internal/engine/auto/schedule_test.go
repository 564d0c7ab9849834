package auto

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

func addEvenly(s *schedule, work func(*worker)) {
	s.add(board.New(0, func(board.Standing) {}), func() bool { return false }, func() float64 { return 1 }, work)
}

func TestAJobGetsAllThreads(*testing.T) {
	const threads = 4
	s := newSchedule(1)
	addEvenly(s, func(*worker) {
		var begun sync.WaitGroup
		begun.Add(threads)
		s.spread(threads, func(int) { // no part ends before all have begun
			begun.Done()
			begun.Wait()
		})
	})
	s.run(threads)
}

func TestEachPartIsDoneOnceWithinTheThreads(t *testing.T) {
	const tasks, jobs, parts = 3, 50, 7
	for threads := int64(1); threads <= 4; threads++ {
		s := newSchedule(1)
		var busy atomic.Int64
		for range tasks {
			addEvenly(s, func(w *worker) {
				var done [parts]int
				for job := 1; job <= jobs && w.spend(1); job++ {
					s.spread(parts, func(part int) {
						if now := busy.Add(1); now > threads {
							t.Errorf("%d parts run on %d threads", now, threads)
						}
						runtime.Gosched()
						done[part]++
						busy.Add(-1)
					})
					if done != [parts]int{job, job, job, job, job, job, job} {
						t.Errorf("after job %d, the parts were done %v times", job, done)
					}
				}
			})
		}
		s.run(int(threads))
	}
}
