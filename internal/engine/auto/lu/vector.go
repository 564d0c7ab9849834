package lu

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/dense"
)

// An Entry is a coefficient with its row or column.
type Entry struct {
	Index int32
	Value float64
}

// A vector is a row or column of a factor. A full one is stored without indices, for vector instructions.
type vector struct {
	sparse []Entry
	dense  []float64
	first  int // the index of dense[0]
}

// zero is the size below which a number is taken for a rounding error.
const zero = 1e-13

func (v *vector) dot(x []float64) (sum float64) {
	if len(v.dense) > 0 {
		return dense.Dot(v.dense, x[v.first:][:len(v.dense)])
	}
	for _, e := range v.sparse {
		sum += e.Value * x[e.Index]
	}
	return sum
}

// subtractFrom takes a multiple of the vector from x.
func (v *vector) subtractFrom(x []float64, times float64) {
	if len(v.dense) > 0 {
		dense.AddScaled(x[v.first:][:len(v.dense)], -times, v.dense)
		return
	}
	for _, e := range v.sparse {
		x[e.Index] -= times * e.Value
	}
}

// effort is that of one dot or subtractFrom, in about nanoseconds.
func (v *vector) effort() int { return len(v.sparse) + dense.Effort(len(v.dense)) }

// A store holds the entries of many vectors, so that they lie together and are freed at once.
type store struct {
	entries []Entry
	values  []float64
}

func (s *store) clear() { s.entries, s.values = s.entries[:0], s.values[:0] }

// pack copies some values in the form that is quicker. The first has the given index.
func (s *store) pack(values []float64, first int) vector {
	filled := 0
	for _, value := range values {
		if math.Abs(value) > zero {
			filled++
		}
	}
	if filled*dense.Speed > len(values) {
		start := len(s.values)
		s.values = append(s.values, values...)
		return vector{dense: s.values[start:], first: first}
	}
	start := len(s.entries)
	for i, value := range values {
		if math.Abs(value) > zero {
			s.entries = append(s.entries, Entry{int32(first + i), value})
		}
	}
	return vector{sparse: s.entries[start:]}
}
