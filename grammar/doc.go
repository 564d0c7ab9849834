// Package grammar reads weighted context-free grammars and compiles them, for rows of one length,
// to the AND/OR DAG on which every engine works.
//
// The stages are [Parse] (text to rules) and [Compile] (rules to a binary normal form, then to a
// trimmed [DAG]). Every context-free grammar is allowed: ambiguous, left-recursive, with empty
// rules, unit rules and cycles of them. A [Spec] may let the regular parts of a large one become automata.
//
// # Syntax
//
//	Name -> A B | C     sequence and choice; → and ::= also mean ->
//	(A | B)  ()         a group; the empty word
//	A? A* A+            repetition
//	A{4} A{4,} A{4,8}   counted repetition
//	[weight 2.5]        paid each time the alternative is used
//	[len 13..24]        the slots that it covers; with a clock also 3h15m..6h
//	[start 32..40]      its first slot; with a clock also 08:00..10:00
//	[end ..80]          its last slot; with a clock also the time at which it ends
//	# comment
//
// Brackets close an alternative, and combine: [len 4.., weight 1]. A line without an arrow
// continues the rule above. A name is letters, digits and _, or any text in double quotes,
// where "" stands for one quote. The first rule is the start.
//
// A [Scope] adds sets of symbols, reads patterns, and gives the grammar that allows every row.
// If the clock has a [Day], start and end may name days: [start Mon..Fri 08:00..10:00].
package grammar
