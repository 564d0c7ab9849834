// Package propagator holds the constraints of the rostering model, for the solver in package lcg:
// the weighted grammar constraint, cardinality, sums of literals, sums of integers and lexicographic order.
// All explain their inferences lazily, from the values that held at the time.
package propagator
