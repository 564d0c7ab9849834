package grammar

// Compilation is a memoised top-down CYK parse of all rows at once. The OR node of a variable on a span has
// one And for each production and split whose two sides can be derived. A node is appended after its children,
// and one that would only repeat its child is left out. Last, trim drops what the root does not reach.

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// A Spec says which rows a DAG is to hold.
type Spec struct {
	Slots   int
	Start   int // an index into the grammar's Rules
	Soft    Soft
	Allowed []bool // for each leaf; nil allows all
	// Unit is what 1 stands for in the DAG's weights. It must divide every weight. 0 means a millionth.
	Unit Weight
	// CompactAbove, unless it is 0, lets a DAG of more AND nodes give way to a smaller one in which regular parts are
	// automata. That has the same rows with the same least weights, but not all derivations or the names of all rules.
	CompactAbove int
}

// The limits of Compile. The spans tried bound its memory, and the splits tried its time.
const (
	maxAnds   = 12_000_000
	maxSpans  = 4_000_000
	maxSplits = 400_000_000
	maxDepth  = 600_000
	// Even a DAG that is linear in the slots takes some hundreds of spans in each, so a long row may try more.
	spansPerSlot, maxLongSpans = 500, 20_000_000
	// The Ands of wide nodes grow faster than the nodes' length. So if they have taken more than
	// their share of maxAnds at a fraction of the row, the refusal need not wait.
	wideNode, fewWideAnds = 128, 200_000
)

// ErrNoRow is Compile's answer if the start rule derives no row that the Spec allows.
var ErrNoRow = errors.New("the grammar derives no such row")

// ErrTooLarge is wrapped by Compile's answer if the DAG would pass a limit.
var ErrTooLarge = errors.New("the grammar is too large for rows of this length")

// Compile returns the DAG of the rows that the Spec asks for. Unless it is compacted, that has all their derivations.
func Compile(ctx context.Context, g *Grammar, spec Spec) (*DAG, error) {
	if spec.Slots < 1 {
		return nil, ErrNoRow
	}
	if spec.Slots*max(len(g.Symbols), 1) > maxSpans {
		return nil, fmt.Errorf("%w: more than %d leaves", ErrTooLarge, maxSpans)
	}
	spec.Unit = max(spec.Unit, 1)
	if spec.CompactAbove > 0 {
		return compact(ctx, normalise(g, spec), spec)
	}
	return newCompiler(ctx, normalise(g, spec), spec).compile()
}

func (c *compiler) compile() (*DAG, error) {
	root := c.node(c.form.start, 0, c.dag.Slots)
	if c.err != nil {
		return nil, c.err
	}
	if root == None {
		return nil, ErrNoRow
	}
	if root != c.dag.Root() || root < c.dag.Empty() {
		c.out.Add(Span{0, int32(c.dag.Slots), c.startRule}, And{root, c.dag.Empty(), 0})
	}
	return c.out.DAG(), nil
}

// A compiler finds nodes from the top down, so it tries only the spans that lengths allow.
type compiler struct {
	form    *normalForm
	ctx     context.Context
	allowed []bool
	out     *Builder
	dag     *DAG // the nodes that out has so far

	startRule int32
	mostAnds  int

	uses       [][]use
	lengths    []Range
	positional bool      // whether the weight of an empty word can depend on where it is
	emptyAt    [][]int64 // emptyWeights of each boundary, once asked for
	cycle      []int32   // see unitCycles
	nodes      []memo    // by start, which keeps look-ups close in memory
	fans       map[fanKey]fan
	fanned     int   // their entries
	pending    []And // a stack: the Ands of the nodes under way

	depth, spans, splits int
	longest, wideAnds    int // the most slots of a finished node; the Ands of wide ones
	err                  error
}

// A nodeKey names a variable and where it ends; with proper set, only the derivations that leave its unit cycle.
type nodeKey uint64

func keyOf(v variable, j int, proper bool) nodeKey {
	const properBit = 1 << 63
	key := nodeKey(v)<<32 | nodeKey(j)
	if proper {
		return key | properBit
	}
	return key
}

func newCompiler(ctx context.Context, f *normalForm, spec Spec) *compiler {
	out := NewBuilder(spec.Slots, int(f.empty))
	c := &compiler{
		form:    f,
		ctx:     ctx,
		allowed: spec.Allowed,
		out:     out,
		dag:     out.dag,
		longest: 1,
		uses:    f.uses(),
		fans:    map[fanKey]fan{},
		emptyAt: make([][]int64, spec.Slots+1),
		nodes:   make([]memo, spec.Slots),

		startRule: int32(spec.Start),
		mostAnds:  maxAnds,
	}
	c.lengths = f.lengths(c.uses, spec.Slots)
	c.cycle = f.unitCycles(c.lengths)
	c.positional = slices.ContainsFunc(f.productions, func(productions []production) bool {
		return slices.ContainsFunc(productions, c.emptyByPosition)
	})
	return c
}

// emptyByPosition reports whether the production may derive the empty word at some boundaries only.
func (c *compiler) emptyByPosition(p production) bool {
	placed := p.guard != nil && (p.guard.Start != nil || p.guard.End != nil)
	return placed && c.lengths[p.left].Min == 0 && c.lengths[p.right].Min == 0
}

// node returns the node that derives the slots from i up to j, at least one, or None.
func (c *compiler) node(v variable, i, j int) Node {
	if !c.lengths[v].Has(j - i) {
		return None
	}
	if v < c.form.empty {
		if leaf := c.dag.Leaf(i, Symbol(v)); c.allowed == nil || c.allowed[leaf] {
			return leaf
		}
		return None
	}
	return c.memoised(v, i, j, c.cycle[v] == noCycle)
}

func (c *compiler) memoised(v variable, i, j int, proper bool) Node {
	key := keyOf(v, j, proper)
	if n, ok := c.nodes[i].find(key); ok {
		return n
	}
	c.spend(1)
	c.checkLimits()
	if c.err != nil {
		return None
	}
	c.depth++
	c.spans++
	first := len(c.pending)
	if proper {
		c.expand(v, i, j)
	} else {
		c.closeCycle(v, i, j)
	}
	c.depth--
	n := c.popNode(first, Span{int32(i), int32(j), c.form.rules[v]})
	c.nodes[i].add(key, n)
	return n
}

// popNode makes a node of the pending Ands from the first on, and notes for checkLimits where the DAG is heading.
func (c *compiler) popNode(first int, span Span) Node {
	ands := c.pending[first:]
	c.pending = c.pending[:first]
	switch {
	case len(ands) == 0:
		return None
	case len(ands) == 1 && ands[0].Right == c.dag.Empty() && ands[0].Weight == 0:
		return ands[0].Left
	case len(ands) >= wideNode:
		c.wideAnds += len(ands)
	}
	c.longest = max(c.longest, int(span.End-span.Start))
	return c.out.Add(span, ands...)
}

// expand pushes the Ands of a variable on a span, except those that stay within its unit cycle.
func (c *compiler) expand(v variable, i, j int) {
	for k := range c.form.productions[v] {
		p := &c.form.productions[v][k]
		if !p.fits(i, j) {
			continue
		}
		for _, u := range c.units(p, i, j) {
			if u.weight >= Infinite || c.sameCycle(v, u.variable) {
				continue
			}
			if child := c.node(u.variable, i, j); child != None {
				c.pending = append(c.pending, And{child, c.dag.Empty(), u.weight})
			}
		}
		left, right := c.lengths[p.left], c.lengths[p.right]
		first := max(i+max(left.Min, 1), j-right.Max)
		last := min(i+left.Max, j-max(right.Min, 1))
		if first <= last {
			c.split(p, i, j, Range{first, last})
		}
	}
}

// split pushes an And for each of some boundaries at which both sides of a production can be derived.
func (c *compiler) split(p *production, i, j int, boundaries Range) {
	splits := boundaries.Max - boundaries.Min + 1
	c.spend(splits)
	lefts, rights := c.fansFor(p, i, j, splits)
	for split := boundaries.Min; split <= boundaries.Max && c.err == nil; split++ {
		if lefts.lacks(split-i) || lefts.has(split-i) && rights.lacks(j-split) {
			continue
		}
		if p.right < c.form.empty && c.node(p.right, split, j) == None {
			continue // a leaf is the cheaper test
		}
		if left := c.nodeIn(lefts, p.left, i, split); left != None {
			if right := c.nodeIn(rights, p.right, split, j); right != None {
				c.pending = append(c.pending, And{left, right, p.weight})
			}
		}
	}
}

// spend counts work, and now and then looks at the context.
func (c *compiler) spend(steps int) {
	const pollBits = 12
	before := c.splits
	c.splits += steps
	due := before>>pollBits != c.splits>>pollBits
	if !due || c.err != nil {
		return
	}
	c.err = c.ctx.Err()
	if c.err == nil && c.splits > maxSplits {
		c.err = fmt.Errorf("%w: more than %d splits to try", ErrTooLarge, maxSplits)
	}
}

// checkLimits sets err if the DAG has grown too large.
func (c *compiler) checkLimits() {
	mostSpans := min(max(maxSpans, spansPerSlot*c.dag.Slots), maxLongSpans)
	switch {
	case c.err != nil:
	case c.out.ands.size > c.mostAnds:
		c.err = fmt.Errorf("%w: its DAG has more than %d AND nodes", ErrTooLarge, c.mostAnds)
	case c.wideAnds > fewWideAnds && c.wideAnds/c.longest > maxAnds/c.dag.Slots:
		c.err = fmt.Errorf("%w: its DAG is on course for more than %d AND nodes", ErrTooLarge, maxAnds)
	case c.spans > mostSpans:
		c.err = fmt.Errorf("%w: more than %d spans to try", ErrTooLarge, mostSpans)
	case c.depth > maxDepth:
		c.err = fmt.Errorf("%w: derivations are more than %d steps deep", ErrTooLarge, maxDepth)
	}
}
