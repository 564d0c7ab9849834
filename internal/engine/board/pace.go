package board

// A Pace is told of each bit of work, in steps of about a nanosecond that are the same in every run.
// It may let other searches go first, and returns false when the caller is to stop.
type Pace func(effort int) (goOn bool)
