// Package encode turns a model into clauses by the paper's decomposition, and into files for other solvers.
//
// Each DAG node gets order literals [l ≥ v] and [u < v], for just the weights v that it can attain.
// Every clause only ever forces such literals true, so the formula stays correct whatever a solver
// branches on, and unit propagation alone prunes what the native propagator prunes.
//
// [New] plans and counts an [Encoding], which streams into any [Sink]. [Export] writes DIMACS, WCNF,
// OPB or LP, and [Decode] reads a solver's answer back.
package encode
