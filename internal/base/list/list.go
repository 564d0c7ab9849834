// Package list has what the package slices lacks. Nothing here changes its argument.
package list

import "slices"

// Only returns the things that pass a test, or nil.
func Only[T any](things []T, test func(T) bool) (kept []T) {
	for _, thing := range things {
		if test(thing) {
			kept = append(kept, thing)
		}
	}
	return kept
}

// Without returns the things that fail a test, or nil.
func Without[T any](things []T, test func(T) bool) []T {
	return Only(things, func(thing T) bool { return !test(thing) })
}

// Prefer returns the things that pass a test, or all if none does.
func Prefer[T any](things []T, test func(T) bool) []T {
	if kept := Only(things, test); kept != nil {
		return kept
	}
	return things
}

// Count counts the things that pass a test.
func Count[T any](things []T, test func(T) bool) (n int) {
	for _, thing := range things {
		if test(thing) {
			n++
		}
	}
	return n
}

// All reports whether there are things, and each passes a test.
func All[T any](things []T, test func(T) bool) bool {
	for _, thing := range things {
		if !test(thing) {
			return false
		}
	}
	return len(things) > 0
}

// First returns the first thing that passes a test, or the zero value.
func First[T any](things []T, test func(T) bool) (first T) {
	for _, thing := range things {
		if test(thing) {
			return thing
		}
	}
	return first
}

// Map returns what a function makes of each thing.
func Map[T, U any](things []T, change func(T) U) (changed []U) {
	changed = slices.Grow(changed, len(things))
	for _, thing := range things {
		changed = append(changed, change(thing))
	}
	return changed
}

// Distinct returns each thing once, in the order in which they first come.
func Distinct[T comparable](things []T) []T {
	seen := map[T]bool{}
	return Only(things, func(thing T) bool {
		isNew := !seen[thing]
		seen[thing] = true
		return isNew
	})
}

// UpTo returns the numbers from 0, without the end.
func UpTo(end int) []int {
	numbers := make([]int, end)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// FirstRepeat returns the places of the first two things that have the same key.
func FirstRepeat[T any, K comparable](things []T, key func(T) K) (first, second int, found bool) {
	seen := make(map[K]int, len(things))
	for i, thing := range things {
		k := key(thing)
		if earlier, twice := seen[k]; twice {
			return earlier, i, true
		}
		seen[k] = i
	}
	return 0, 0, false
}

// Places groups the places of the things that have the same key.
func Places[T any, K comparable](things []T, key func(T) K) map[K][]int {
	groups := map[K][]int{}
	for i, thing := range things {
		k := key(thing)
		groups[k] = append(groups[k], i)
	}
	return groups
}

// Groups puts the things that have one key together, in the order in which the keys first come.
func Groups[T any, K comparable](things []T, key func(T) K) (groups [][]T) {
	places := map[K]int{}
	for _, thing := range things {
		k := key(thing)
		if _, known := places[k]; !known {
			places[k] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[k]] = append(groups[places[k]], thing)
	}
	return groups
}

// Sum adds up some numbers.
func Sum[N int | int64 | float64](numbers []N) (sum N) {
	for _, n := range numbers {
		sum += n
	}
	return sum
}
