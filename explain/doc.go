// Package explain turns an inference of the WCFG propagator into a clause, and checks and measures such clauses.
//
// Prunings, conflicts and bounds all come down to one claim, stated by an [Event]: with these
// values removed, every derivation weighs more than a limit. A [Strategy] answers with a [Reason],
// the part of the removals that is enough. A [NodeStrategy] may also name the bounds of OR nodes.
package explain
