package auto

import (
	"iter"
	"slices"
	"sync"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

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
	turn  int // the effort after which a task lets the others go
	mutex sync.Mutex
	tasks []*task
	now   float64 // what the last task to start had used
	jobs  []*job  // those with parts that no thread has taken

	changed sync.Cond // a task or a job has come or ended
}

// A job is work that a task shares out. The threads take up its parts before they start another turn.
type job struct {
	do                     func(part int)
	parts, taken, finished int
}

func newSchedule(turn int) *schedule {
	s := &schedule{turn: turn}
	s.changed.L = &s.mutex
	return s
}

// A worker is how a task tells the schedule of its effort, and the board of its time.
type worker struct {
	board       *board.Board // for the search that it is running
	since       time.Time
	over        func() bool
	yield       func(effort int) bool
	turn, spent int
	effort      int // of all its turns
	goOn        bool
}

// spend is a board.Pace.
func (w *worker) spend(effort int) (goOn bool) {
	w.effort += effort
	w.spent += effort
	if w.spent >= w.turn && w.goOn {
		w.clock()
		w.yield(w.spent)
		w.since, w.spent, w.goOn = time.Now(), 0, !w.over()
	}
	return w.goOn
}

// turnTo begins another search, and returns its board.
func (w *worker) turnTo(search string) *board.Board {
	w.clock()
	w.board = w.board.For(search)
	return w.board
}

func (w *worker) clock() {
	began := w.since
	w.since = time.Now()
	w.board.Credit(func(work *board.Work) { work.Time += w.since.Sub(began) })
}

// add may also be called by a task. The task is told to stop once it is over.
func (s *schedule) add(b *board.Board, over func() bool, share func() float64, work func(*worker)) {
	resume, _ := iter.Pull(func(yield func(int) bool) { // run resumes every task until it ends
		w := &worker{board: b, since: time.Now(), over: over, turn: s.turn, yield: yield, goOn: !over()}
		work(w)
		w.clock()
	})
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.tasks = append(s.tasks, &task{share: share, resume: resume, used: s.now})
	s.changed.Broadcast()
}

// spread is a board.Spread for tasks.
func (s *schedule) spread(parts int, do func(part int)) {
	if parts <= 1 {
		board.InTurn(parts, do)
		return
	}
	j := &job{do: do, parts: parts}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.jobs = append(s.jobs, j)
	s.changed.Broadcast()
	for j.taken < j.parts {
		s.doPart(j)
	}
	for j.finished < j.parts {
		s.changed.Wait()
	}
}

func (s *schedule) run(threads int) {
	var group sync.WaitGroup
	for range threads {
		group.Go(s.work)
	}
	group.Wait()
}

// work is one thread. It stays until all tasks are done, since any of them may yet post a job.
func (s *schedule) work() {
	s.mutex.Lock() // a deferred Unlock would hide a task's panic
	for slices.ContainsFunc(s.tasks, func(t *task) bool { return !t.done }) {
		switch next := s.furthestBehind(); {
		case len(s.jobs) > 0:
			s.doPart(s.jobs[0])
		case next != nil:
			s.takeTurn(next)
		default:
			s.changed.Wait()
		}
	}
	s.mutex.Unlock()
}

// furthestBehind returns nil if no task waits for a turn.
func (s *schedule) furthestBehind() (next *task) {
	for _, t := range s.tasks {
		if !t.running && !t.done && (next == nil || t.used < next.used) {
			next = t
		}
	}
	return next
}

// takeTurn is called with the mutex held, and lets go of it meanwhile.
func (s *schedule) takeTurn(t *task) {
	t.running = true
	s.now = t.used
	s.mutex.Unlock()
	effort, more := t.resume()
	s.mutex.Lock()
	t.running = false
	t.done = !more
	t.used += float64(effort) / t.share()
	if t.done {
		s.changed.Broadcast()
	}
}

// doPart is like takeTurn, for the next part of a job.
func (s *schedule) doPart(j *job) {
	part := j.taken
	j.taken++
	if j.taken == j.parts {
		s.jobs = slices.DeleteFunc(s.jobs, func(other *job) bool { return other == j })
	}
	s.mutex.Unlock()
	j.do(part)
	s.mutex.Lock()
	j.finished++
	if j.finished == j.parts {
		s.changed.Broadcast()
	}
}
