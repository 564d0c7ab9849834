package grammar

// A stack is what is left to derive at a boundary. Where no rule embeds itself, stacks are of bounded depth, so they
// are the states of an automaton. Equal stacks have one number.

// A stack is a number in a stackTable.
type stack int32

const (
	finished stack = 0  // nothing is left
	stuck    stack = -1 // the rest cannot fit the row
)

type taskKind uint8

const (
	derive taskKind = iota // a variable
	climb                  // from a variable that has been derived to a left-recursive goal that begins with it
	check                  // that a restricted alternative may end here
)

const (
	noOwner  = -1
	noOrigin = -1
)

// A task is the top of a stack.
type task struct {
	kind     taskKind
	variable variable
	owner    int32 // the component of the variable that left it behind

	goal   variable // of a climb
	origin int32    // where the goal began, or noOrigin if no restriction asks

	first, last int32        // the boundaries that a check allows
	guard       *Alternative // whose End it also tests, or nil

	below stack
}

// loops reports whether the task is any number of further rounds of a left recursion, wherever that began.
func (t *task) loops() bool { return t.kind == climb && t.variable == t.goal && t.origin == noOrigin }

// A stackEntry has a task, and what follows from it and those below.
type stackEntry struct {
	task
	earliest, latest int32 // the boundaries from which the stack may fill the row
	ripe             int32 // the first boundary at which a check loses its lower end
}

type stackTable struct {
	lengths []Range
	slots   int32
	entries []stackEntry
	numbers map[task]stack
}

func newStackTable(lengths []Range, slots int) *stackTable {
	end := int32(slots)
	bottom := stackEntry{task: task{owner: noOwner}, earliest: end, latest: end, ripe: Unbounded}
	return &stackTable{lengths, end, []stackEntry{bottom}, map[task]stack{}}
}

// push returns the stack that has a task on top of another.
func (s *stackTable) push(t task, below stack) stack {
	if below == stuck {
		return stuck
	}
	t.below = below
	if known, ok := s.numbers[t]; ok {
		return known
	}
	e := s.entries[below]
	e.task = t
	switch t.kind {
	case derive:
		e.earliest = max(e.earliest-int32(s.lengths[t.variable].Max), 0)
		e.latest -= int32(s.lengths[t.variable].Min)
	case climb:
		e.earliest = 0
	case check:
		e.earliest = max(e.earliest, t.first)
		e.latest = min(e.latest, t.last)
		if t.first > 0 {
			e.ripe = min(e.ripe, t.first)
		}
	}
	if e.earliest > e.latest {
		return stuck
	}
	s.numbers[t] = stack(len(s.entries))
	s.entries = append(s.entries, e)
	return s.numbers[t]
}

// pushCheck is push for a check at a boundary. It leaves out what cannot fail, so that more stacks are equal, and
// joins checks that meet, so that recursion under a restriction does not deepen the stack.
func (s *stackTable) pushCheck(t task, below stack, boundary int32) stack {
	if below == stuck {
		return stuck
	}
	if top := s.entries[below]; top.kind == check && (top.guard == nil || top.guard == t.guard) {
		t.first = max(t.first, top.first)
		t.last = min(t.last, top.last)
		below = top.below
	}
	if t.first <= max(boundary, s.entries[below].earliest) {
		t.first = 0
	}
	if t.last >= s.entries[below].latest {
		t.last = s.slots
	}
	if t.first == 0 && t.last == s.slots && t.guard == nil {
		return below
	}
	return s.push(t, below)
}

// aged returns a stack without the lower ends that a boundary has reached.
func (s *stackTable) aged(old stack, boundary int32) stack {
	e := s.entries[old]
	if e.ripe > boundary {
		return old
	}
	below := s.aged(e.below, boundary)
	if e.kind == check {
		return s.pushCheck(e.task, below, boundary)
	}
	return s.push(e.task, below)
}

// fits reports whether the lengths allow a stack to fill the row from a boundary.
func (s *stackTable) fits(rest stack, boundary int32) bool {
	return rest != stuck && s.entries[rest].earliest <= boundary && boundary <= s.entries[rest].latest
}
