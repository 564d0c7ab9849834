// Package graph finds strongly connected components.
package graph

// This is Tarjan's algorithm. A depth-first walk stacks the vertices, and a vertex's place on the stack serves as
// its number. A vertex that reaches nothing lower on the stack is the root of a component: itself and all above it.

// Components labels each vertex so that two have the same label exactly when each reaches the other.
func Components(successors [][]int32) []int32 {
	const unlabelled = -1
	label := make([]int32, len(successors))
	for v := range label {
		label[v] = unlabelled
	}
	place := make([]int, len(successors)) // from 1; 0 until visited
	var stack []int32
	var visit func(v int32) int
	visit = func(v int32) int {
		stack = append(stack, v)
		place[v] = len(stack)
		lowest := place[v]
		for _, w := range successors[v] {
			switch {
			case place[w] == 0:
				lowest = min(lowest, visit(w))
			case label[w] == unlabelled:
				lowest = min(lowest, place[w])
			}
		}
		if lowest == place[v] {
			for _, member := range stack[lowest-1:] {
				label[member] = v
			}
			stack = stack[:lowest-1]
		}
		return lowest
	}
	for v := range successors {
		if place[v] == 0 {
			visit(int32(v))
		}
	}
	return label
}
