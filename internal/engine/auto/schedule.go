package auto

import (
	"iter"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// turn is the effort after which a task lets the others go.
const turn = 2_000_000

// A task is a search that runs as a coroutine.
type task struct {
	share   func() float64 // of the effort, relative to the other tasks; it may change
	resume  func() (effort int, more bool)
	used    float64 // effort, over share
	running bool
	done    bool
}

// A schedule gives turns to the task that has had the least. Effort is counted, not timed,
// so with one thread every run is the same.
type schedule struct {
	over  func() bool
	mutex sync.Mutex
	tasks []*task
	now   float64 // what the last task to start had used
}

// add may also be called by a task.
func (s *schedule) add(share func() float64, work func(board.Pace)) { s.addUntil(s.over, share, work) }

// addUntil is for a task with an end of its own.
func (s *schedule) addUntil(over func() bool, share func() float64, work func(board.Pace)) {
	resume, _ := iter.Pull(func(yield func(int) bool) { // run resumes every task until it ends
		spent := 0
		goOn := !over()
		work(func(effort int) bool {
			spent += effort
			if spent >= turn && goOn {
				yield(spent)
				spent = 0
				goOn = !over()
			}
			return goOn
		})
	})
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.tasks = append(s.tasks, &task{share: share, resume: resume, used: s.now})
}

func (s *schedule) run(threads int) {
	var group sync.WaitGroup
	for range threads {
		group.Go(func() {
			for t := s.next(nil, 0, false); t != nil; {
				effort, more := t.resume()
				t = s.next(t, effort, more)
			}
		})
	}
	group.Wait()
}

// next books a turn and starts another. It returns nil if the other threads are enough for the tasks that are left.
func (s *schedule) next(last *task, effort int, more bool) (next *task) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if last != nil {
		last.running = false
		last.done = !more
		last.used += float64(effort) / last.share()
	}
	for _, t := range s.tasks {
		if !t.running && !t.done && (next == nil || t.used < next.used) {
			next = t
		}
	}
	if next != nil {
		next.running = true
		s.now = next.used
	}
	return next
}
