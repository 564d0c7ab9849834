// Package roster defines an instance ([Model]), a solution ([Roster]) and the check between them ([Verify]).
//
// Verify parses each row against the rules as they were written. It shares no code with the
// compiler or the engines, so it catches their faults.
package roster
