// Package spare keeps scratch space for the parts of a job, so that there is only as much as is in use at once.
package spare

import "sync"

// Slices is safe for concurrent use. The zero value holds none.
type Slices[T any] struct {
	mutex sync.Mutex
	free  [][]T
}

// Take returns a slice that may hold anything.
func (s *Slices[T]) Take(length int) (taken []T) {
	s.mutex.Lock()
	if last := len(s.free) - 1; last >= 0 {
		taken, s.free = s.free[last], s.free[:last]
	}
	s.mutex.Unlock()
	if cap(taken) < length {
		return make([]T, length)
	}
	return taken[:length]
}

// Return hands back what was taken.
func (s *Slices[T]) Return(taken []T) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.free = append(s.free, taken)
}
