package lcg

// VSIDS: each conflict adds an increment to the activity of its variables, and the increment grows, so that old
// conflicts fade. A binary heap keeps the most active on top. A variable with a value leaves the heap only when
// it reaches the top, and comes back on backtracking.

// A variableOrder picks decisions by activity (VSIDS), and remembers the value that each variable last had.
type variableOrder struct {
	entries   []orderEntry // of each variable
	heap      []int32      // holds at least the unset variables to branch on, most active first
	increment float64
}

type orderEntry struct {
	activity float64
	place    int32 // in the heap, or -1
	role     Role
	positive bool
}

func (o *variableOrder) grow() { o.entries = append(o.entries, orderEntry{place: -1}) }

func (o *variableOrder) enrol(v int, role Role, activity float64) {
	e := &o.entries[v]
	e.role = role
	e.activity = max(e.activity, activity)
	if e.place >= 0 {
		o.up(int(e.place))
	}
	o.insert(v)
}

func (o *variableOrder) release(lit Lit) {
	o.entries[lit.Var()].positive = !lit.Negative()
	o.insert(lit.Var())
}

func (o *variableOrder) insert(v int) {
	if e := &o.entries[v]; e.place < 0 && e.role != Auxiliary {
		o.heap = append(o.heap, int32(v))
		o.up(len(o.heap) - 1)
	}
}

func (o *variableOrder) bump(v int) {
	e := &o.entries[v]
	e.activity += o.increment
	if e.place >= 0 {
		o.up(int(e.place))
	}
}

func (o *variableOrder) decay() {
	const retained = 0.92
	const ceiling = 1e100 // keeps activities from overflowing
	o.increment /= retained
	if o.increment > ceiling {
		for i := range o.entries {
			o.entries[i].activity /= ceiling
		}
		o.increment /= ceiling
	}
}

// next returns the most active unset variable to branch on, with its last value.
func (o *variableOrder) next(values []truth) (Lit, bool) {
	for len(o.heap) > 0 {
		v := int(o.heap[0])
		if e := o.entries[v]; values[Positive(v)] == unset && e.role != Auxiliary {
			if e.positive {
				return Positive(v), true
			}
			return Positive(v).Not(), true
		}
		o.pop()
	}
	return False, false
}

func (o *variableOrder) put(at int, v int32) {
	o.heap[at] = v
	o.entries[v].place = int32(at)
}

func (o *variableOrder) activityAt(at int) float64 { return o.entries[o.heap[at]].activity }

func (o *variableOrder) up(at int) {
	v, activity := o.heap[at], o.activityAt(at)
	for at > 0 {
		parent := (at - 1) / 2
		if o.activityAt(parent) >= activity {
			break
		}
		o.put(at, o.heap[parent])
		at = parent
	}
	o.put(at, v)
}

func (o *variableOrder) pop() {
	size := len(o.heap) - 1
	top := o.heap[0]
	last, activity := o.heap[size], o.activityAt(size)
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && o.activityAt(child+1) > o.activityAt(child) {
			child++
		}
		if o.activityAt(child) <= activity {
			break
		}
		o.put(at, o.heap[child])
		at = child
	}
	o.put(at, last)
	o.heap = o.heap[:size]
	o.entries[top].place = -1
}
