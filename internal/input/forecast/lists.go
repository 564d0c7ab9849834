package forecast

// only returns the things that pass a test, or nil.
func only[T any](things []T, test func(T) bool) (kept []T) {
	for _, thing := range things {
		if test(thing) {
			kept = append(kept, thing)
		}
	}
	return kept
}

func without[T any](things []T, test func(T) bool) []T {
	return only(things, func(thing T) bool { return !test(thing) })
}
