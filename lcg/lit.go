package lcg

// A Lit is a Boolean variable or its negation.
type Lit uint32

// The constant literals. Their variable is 0.
const (
	True Lit = iota
	False
)

// Not returns the negation.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the number of the variable. Variables count from 1 in the order of their making.
func (l Lit) Var() int { return int(l >> 1) }

// Negative reports whether the literal is the negation of its variable.
func (l Lit) Negative() bool { return l&1 == 1 }

// Signed returns the literal as DIMACS numbers it.
func (l Lit) Signed() int {
	if l.Negative() {
		return -l.Var()
	}
	return l.Var()
}

// Positive returns the literal that is true when the variable is.
func Positive(variable int) Lit { return Lit(variable) << 1 }

// A Role says whether search must settle a variable.
type Role uint8

const (
	// Decision variables all have a value in a solution.
	Decision Role = iota
	// Auxiliary variables are never branched on. The constraints must make sure that they can be
	// completed whenever propagation ends without conflict and all decision variables have values.
	Auxiliary
	// Optional variables are Auxiliary ones that are branched on all the same.
	// Of an integer, only the order literals that propagation has made are.
	Optional
)

type truth int8

const (
	unset truth = iota
	isTrue
	isFalse
)
