package board

// A Spread does the parts of a job, on other threads too if some are allowed, and returns when all are done.
// The parts may run in any order, and must not call a Pace.
type Spread func(parts int, do func(part int))

// InTurn is the Spread of one thread.
func InTurn(parts int, do func(part int)) {
	for part := range parts {
		do(part)
	}
}
