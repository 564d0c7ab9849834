// Package lcg is a conflict-driven clause-learning solver with lazy clause generation.
//
// A problem is made of Boolean literals ([Lit]), integers whose order literals appear on demand
// ([Int]), clauses, and constraints of your own ([Propagator]). A propagator states its inferences
// at once, and gives their reasons only when conflict analysis asks.
//
// A Solver is for one goroutine. It is incremental: constraints may be added between calls of Solve.
package lcg
