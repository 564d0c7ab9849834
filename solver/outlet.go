package solver

import (
	"io"
	"sync"
)

// An outlet is a search's way to the caller's writers and functions. It is shut when Solve stops waiting for it.
type outlet struct {
	mutex  sync.Mutex
	isShut bool
}

// pass does nothing once the outlet is shut.
func (o *outlet) pass(call func()) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if !o.isShut {
		call()
	}
}

// shut waits for a call that is under way, so a trace ends with a whole line.
func (o *outlet) shut() { o.pass(func() { o.isShut = true }) }

type outletWriter struct {
	outlet *outlet
	out    io.Writer
}

func (w outletWriter) Write(data []byte) (written int, err error) {
	err = io.ErrClosedPipe
	w.outlet.pass(func() { written, err = w.out.Write(data) })
	return written, err
}
